using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>A step of a program that takes keys out of the reach of the steps after it.</summary>
/// <param name="reach">Those steps.</param>
/// <param name="explain">
/// Gets a key and an object that lacks it. It gives a hint if the step is the cause, and else null.
/// </param>
internal sealed class KeyLoss(ProgramSpan reach, Func<string, Container, string?> explain)
{
    public ProgramSpan Reach => reach;

    /// <summary>Null unless the text of the call shows which keys it loses.</summary>
    public static KeyLoss? Of(Node.Call step, ProgramSpan reach)
    {
        var name = step.Function.Text;
        return (name, step.Arguments) switch
        {
            ("map", [Node.Call inner]) => Of(inner, reach),
            ("map", [Node.Collection row]) => Keeping(name, KeysOf(row), reach),
            ("summarize", [Node.Collection by, Node.Collection fields]) => Keeping(
                name,
                KeysOf(by).Concat(KeysOf(fields)),
                reach
            ),
            ("pick", var paths) => Keeping(name, KeysOf(paths), reach),
            ("group", [_] or [_, _]) => Keeping(name, ["key", "value"], reach),
            ("remove" or "omit", var paths) => Removing(name, [.. KeysOf(paths)], reach),
            ("rename", [var path, Node.Literal { Value.IsString: true } to]) => Renaming(
                KeyOf(path),
                to.Value.AsString(),
                reach
            ),
            _ => null,
        };
    }

    /// <summary>For a step that puts the items inside an object, so their keys are one level down.</summary>
    public static KeyLoss OneLevelDown(string hint, ProgramSpan reach) =>
        new(reach, (key, found) => found.Count > 0 && new Route([new KeyStep(key)]).Has(found.Child(0)) ? hint : null);

    public string? Explain(string key, Container lacking) => explain(key, lacking);

    private static KeyLoss Keeping(string name, IEnumerable<string> keys, ProgramSpan reach)
    {
        string[] kept = [.. keys];
        return new(reach, (_, found) =>
        {
            var isMadeByStep = kept.Length > 0 && found.Layout.Keys.SequenceEqual(kept);
            return isMadeByStep ? $"{name} gives only {AbsentKey.Listed(kept)}" : null;
        });
    }

    private static KeyLoss Removing(string name, string[] removed, ProgramSpan reach) =>
        new(reach, (key, _) => removed.Contains(key) ? $"{name} has taken it out" : null);

    private static KeyLoss Renaming(string? from, string to, ProgramSpan reach) =>
        new(reach, (key, found) =>
            key == from && found.Layout.Find(to) >= 0 ? $"rename has made it {AbsentKey.AsStep(to)}" : null
        );

    private static IEnumerable<string> KeysOf(Node.Collection row) =>
        row.Members.Select(member => member.Key).OfType<Node.Literal>().Select(key => Strings.TextOf(key.Value));

    private static IEnumerable<string> KeysOf(Node[] paths) => paths.Select(KeyOf).OfType<string>();

    private static string? KeyOf(Node path) =>
        path is Node.Path { Subject: Node.Current, Steps: [StepNode.Fixed { Step: KeyStep step }] } ? step.Key : null;
}
