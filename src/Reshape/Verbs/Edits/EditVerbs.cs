using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// The verbs that work through paths. An edit whose path starts with a key runs on each item of an array.
/// </summary>
internal static class EditVerbs
{
    public static Stage Get(PathSource path, Func<Value, Value>? fallback = null) =>
        path.Fixed is { } route && fallback is null
            ? ReadStage.Of(route)
            : Stage.Of("get", subject =>
                path.For(subject).Read(subject) is { IsMissing: false } found
                    ? found
                    : fallback?.Invoke(subject) ?? default(Value)
            );

    public static Stage Has(PathSource path) => Stage.Of("has", subject => path.For(subject).Has(subject));

    public static Stage Require(PathSource path) => Stage.Of("require", subject => path.For(subject).Require(subject));

    public static Stage Locate(PathSource path) => Stage.Of("locate", subject =>
        {
            var layout = LayoutCache.Of(["path", "value"]);
            return Container.ListOf([
                .. path.For(subject)
                    .Locate(subject)
                    .Select(found => Container.ObjectOf(layout, [found.Place.Path, found.Value])),
            ]);
        });

    /// <summary>Any write. <paramref name="change"/> gets the thing being edited.</summary>
    public static Stage Write(string name, PathSource path, Func<Value, Change> change) =>
        Edit(name, [path], subject => path.For(subject).Write(subject, change(subject)));

    /// <summary>
    /// Fills what is missing or null. Each value gets the thing being edited, with the earlier ones filled.
    /// </summary>
    public static Stage Default((PathSource Path, Func<Value, Value> Value)[] pairs)
    {
        var stages = Array.ConvertAll(pairs, pair => Write("default", pair.Path, subject =>
            {
                var value = pair.Value(subject);
                return Change.Update(old => old.IsNullOrMissing && !value.IsMissing ? value : old, creates: true);
            }));
        return stages.Length == 1
            ? stages[0]
            : Edit("default", [.. pairs.Select(pair => pair.Path)], subject =>
                stages.Aggregate(subject, (value, stage) => stage.Apply(value))
            );
    }

    public static Stage Remove(string name, PathSource[] paths, PathOptions? options = null)
    {
        var routes = RoutesOf(paths);
        return Edit(name, paths, subject => PlaceTree.Remove(subject, routes(subject), options));
    }

    public static Stage Pick(PathSource[] paths)
    {
        var routes = RoutesOf(paths);
        return Edit(
            "pick",
            paths,
            Array.TrueForAll(paths, path => path.Fixed?.Steps is [KeyStep])
                ? new KeyPicker(routes(default)).Pick
                : subject => PlaceTree.Pick(subject, routes(subject))
        );
    }

    public static Stage Derive(PathSource from, PathSource to, Func<Value, Value>? function)
    {
        var known =
            from.Fixed is { } source && to.Fixed is { } target ? new Derivation(source, target, function) : null;
        return Edit("derive", [to.Fixed?.Steps is [] ? from : to], subject =>
            (known ?? new Derivation(from.For(subject), to.For(subject), function)).Apply(subject)
        );
    }

    private static Func<Value, Route[]> RoutesOf(PathSource[] paths)
    {
        var known = Array.TrueForAll(paths, path => path.Fixed is not null)
            ? Array.ConvertAll(paths, path => path.Fixed!)
            : null;
        return subject => known ?? [.. paths.Select(path => path.For(subject))];
    }

    public static Stage Edit(string name, PathSource[] paths, Func<Value, Value> edit) =>
        Array.TrueForAll(paths, path => path.EditsRecords == true)
            ? new RecordStage(name, edit)
            : new WholeEdit(name, paths, edit);

    private sealed class WholeEdit(string name, PathSource[] paths, Func<Value, Value> edit) : Stage(name)
    {
        public override Value Apply(Value subject) =>
            subject.IsArray && paths.All(path => path.IsForItemsOf(subject))
                ? new RecordStage(Name, edit).Apply(subject)
                : edit(subject);

        public override ReshapeException TraceBack(ReshapeException error, Value input, Value output) =>
            input.Count == output.Count ? error : base.TraceBack(error, input, output);
    }

    // Picking top-level keys is the commonest pick, and needs no tree of marks.
    private sealed class KeyPicker(Route[] routes)
    {
        private readonly KeyStep[] _keys = [.. routes.Select(route => (KeyStep)route.Steps[0]).Distinct()];
        private readonly KeyLayout _layout = LayoutCache.Of([
            .. routes.Select(route => ((KeyStep)route.Steps[0]).Key).Distinct(),
        ]);

        public Value Pick(Value subject)
        {
            var values = new Value[_keys.Length];
            for (var i = 0; i < values.Length; i++)
            {
                if (!subject.IsObject || _keys[i].Find(subject.Container) is not (>= 0 and var slot))
                    return PlaceTree.Pick(subject, routes);
                values[i] = subject.Container.Child(slot);
            }

            return Sharing.Reuse(subject, Container.ObjectOf(_layout, values));
        }
    }
}
