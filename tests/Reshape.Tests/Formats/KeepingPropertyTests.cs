using System.Text;
using System.Text.RegularExpressions;
using CsCheck;

namespace Reshape.Tests.Formats;

/// <summary>
/// Random programs of several edits run on random documents, and on a model of them in which each scalar carries its
/// text and comments. Scalars are often equal, so no guess by equality can pass.
/// </summary>
public class KeepingPropertyTests
{
    private static readonly Dictionary<string, string[]> Spellings = new()
    {
        ["yaml"] = ["1", "0x1", "01", "x", "'x'", "!Ref x", "!Sub x", "yes", "\"yes\"", "~", "True", "!If [1,  x]"],
        ["toml"] = ["1", "0x1", "+1", "'x'", "\"x\"", "true", "1979-05-27", "\"1979-05-27\"", "[1,  'x']"],
        ["json"] = ["1", "1.0", "1e0", "\"x\"", "\"\\u0078\"", "true", "null"],
    };

    [Theory]
    [InlineData("yaml")]
    [InlineData("toml")]
    [InlineData("json")]
    public void Every_untouched_value_has_its_text_tag_and_comments(string name) =>
        Gen.Int.Sample(
            seed =>
            {
                for (var i = 0; i < 400; i++)
                    new Trial(name, new Random(seed + i)).Run();
            },
            seed: "0N0XIzNsQ0O2",
            iter: 1
        );

    /// <summary>A scalar with its text, or an object or list with its children.</summary>
    private sealed record Model(int Id, string Key, string Text, List<Model> Children, bool IsList = false)
    {
        /// <summary>Whether it is as it was read, and has not been set.</summary>
        public bool IsOriginal { get; init; } = true;

        public Model Copy() => this with { Children = Children?.ConvertAll(child => child.Copy()) };

        public IEnumerable<(string Path, Model Node)> Walk(string path = "") =>
            (Children ?? []).SelectMany((child, i) => child.Walk(PathTo(path, i))).Prepend((path, this));

        public string PathTo(string path, int i) => IsList ? $"{path}[{i}]" : $"{path}.{Children[i].Key}";
    }

    /// <summary>One document and one program.</summary>
    private sealed class Trial(string name, Random random)
    {
        private readonly DataFormat _format = DataFormat.FromName(name);
        private readonly string _hash = name == "json" ? "//" : "#";
        private int _lastId;

        public void Run()
        {
            var root = NewObject(null, depth: 0);
            var text = $"{_hash} head\n\n" + Print(root);
            var program = string.Join(" | ", Enumerable.Range(0, random.Next(2, 6)).Select(_ => Edit(root)).ToList());
            var pipeline = Pipeline.Parse(program);
            string edited = null;
            var error = Record.Exception(() => edited = _format.Edit(text, pipeline.Run));
            var story = $"\n{text}\n{program}\n\n{edited}";
            Assert.True(error is null, error + story);
            Assert.True(pipeline.Run(_format.Parse(text)) == _format.Parse(edited), story);
            var scalars = root.Walk()
                .Select(found => found.Node)
                .Where(node => node.Text is not null && node.IsOriginal);
            foreach (var same in scalars.GroupBy(node => (node.Id, node.Key, node.Text)))
            {
                var (id, key, spelling) = same.Key;
                var label = key is null ? "^ *(- )*" : $"\\b{key}\"?( =|:) ";
                var lines = Regex.Count(
                    edited,
                    $"{label}{Regex.Escape(spelling)},? {_hash} c{id}$",
                    RegexOptions.Multiline
                );
                Assert.True(lines == same.Count(), $"c{id}{story}");
                Assert.True(edited.Contains($"{_hash} above {id}\n", StringComparison.Ordinal), $"above {id}{story}");
            }

            if (name != "json")
                Assert.Equal(edited, ToOutput(pipeline, text));
        }

        private string ToOutput(Pipeline pipeline, string text)
        {
            var output = new MemoryStream();
            pipeline
                .RunAsync(new MemoryStream(Encoding.UTF8.GetBytes(text)), output, new() { From = _format })
                .GetAwaiter()
                .GetResult();
            return Encoding.UTF8.GetString(output.ToArray());
        }

        private string NewKey() => $"k{++_lastId}";

        // A spelling in brackets stands for a scalar here, since no edit goes inside it.
        private Model NewScalar(string key) =>
            new(++_lastId, key, Spellings[name][random.Next(Spellings[name].Length)], null);

        private Model NewObject(string key, int depth)
        {
            var children = Enumerable.Range(0, random.Next(2, 4)).Select(_ => NewScalar(NewKey())).ToList();
            if (random.Next(2) == 0)
                children.Add(
                    new(++_lastId, NewKey(), null, [NewScalar(null), NewScalar(null), NewScalar(null)], IsList: true)
                );
            for (var i = random.Next(3 - depth); i > 0; i--)
                children.Add(NewObject(NewKey(), depth + 1));
            if (depth < 2 && random.Next(3) == 0)
                children.Add(new(++_lastId, NewKey(), null, [NewObject(null, 2), NewObject(null, 2)], IsList: true));
            return new(++_lastId, key, null, children);
        }

        /// <summary>Makes one edit to the model, and gives the same edit as a program.</summary>
        private string Edit(Model root)
        {
            var containers = root.Walk().Where(found => found.Node.Children is [_, _, ..]).ToList();
            if (containers.Count == 0)
                return ".";
            var (path, parent) = containers[random.Next(containers.Count)];
            var index = random.Next(parent.Children.Count);
            var child = parent.Children[index];
            var childPath = parent.PathTo(path, index);
            var key = NewKey();
            switch (random.Next(5))
            {
                case 0:
                    parent.Children.RemoveAt(index);
                    return $"remove({childPath})";
                case 1 when child.Text is not (null or [.., ']']):
                    parent.Children[index] = child with { IsOriginal = false };
                    return $"{childPath} = '{key}'";
                case 1 or 2 when parent.IsList:
                    parent.Children.Reverse();
                    return $"update({path}, reverse())";
                case 1 or 2:
                    parent.Children[index] = child with { Key = key };
                    return $"rename({childPath}, '{key}')";
                case var kind when !parent.IsList:
                    var targets = root.Walk()
                        .Where(found => found.Node is { Children: not null, IsList: false })
                        .ToList();
                    targets.RemoveAll(found => child.Walk().Any(inner => ReferenceEquals(inner.Node, found.Node)));
                    var (targetPath, target) = targets[random.Next(targets.Count)];
                    target.Children.Add(child.Copy() with { Key = key });
                    if (kind == 3)
                        return $"{targetPath}.{key} = {childPath}";
                    parent.Children.RemoveAt(index);
                    return $"{targetPath}.{key} = {childPath} | remove({childPath})";
                default:
                    parent.Children.Add(new(0, null, "", null) { IsOriginal = false });
                    if (child.Text is null)
                        parent.Children[^1] = new(0, null, null, []);
                    return child.Text is null ? $"{path} += [{{}}]" : $"{path} += ['{key}']";
            }
        }

        private string Print(Model root) =>
            name switch
            {
                "yaml" => Yaml(root, ""),
                "toml" => Toml(root, ""),
                _ => $"{{\n{Json(root, "  ")}}}\n",
            };

        private static string Yaml(Model parent, string indent) =>
            string.Concat(
                parent.Children.Select(child =>
                {
                    var label = indent + (child.Key is null ? "-" : child.Key + ":");
                    return child.Text is null
                        ? $"{label}\n{Yaml(child, indent + "  ")}"
                        : $"{indent}# above {child.Id}\n{label} {child.Text} # c{child.Id}\n";
                })
            );

        private static string Json(Model parent, string indent) =>
            string.Concat(
                parent.Children.Select(child =>
                {
                    var label = indent + (child.Key is null ? "" : $"\"{child.Key}\": ");
                    var brackets = child.IsList ? "[]" : "{}";
                    return child.Text is null
                        ? $"{label}{brackets[0]}\n{Json(child, indent + "  ")}{indent}{brackets[1]},\n"
                        : $"{indent}// above {child.Id}\n{label}{child.Text}, // c{child.Id}\n";
                })
            );

        private static string Toml(Model table, string prefix) =>
            string.Concat(
                table.Children.Select(child =>
                {
                    var path = prefix + child.Key;
                    if (child.Text is not null)
                        return $"# above {child.Id}\n{child.Key} = {child.Text} # c{child.Id}\n";
                    if (!child.IsList)
                        return $"\n[{path}]\n{Toml(child, path + ".")}";
                    if (child.Children[0].Text is null)
                        return string.Concat(child.Children.Select(item => $"\n[[{path}]]\n{Toml(item, path + ".")}"));
                    var items = child.Children.Select(item => $"  # above {item.Id}\n  {item.Text}, # c{item.Id}\n");
                    return $"{child.Key} = [\n{string.Concat(items)}]\n";
                })
            );
    }
}
