using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// The verbs that work through paths. An edit whose path starts with a key runs on each item of an array.
/// </summary>
internal static class EditVerbs
{
    public static Stage Get(PathSource path, Func<Value, Value>? fallback = null)
    {
        if (path.Fixed is { } route && fallback is null)
            return ReadStage.Of(route);
        return Stage.Of("get", subject =>
        {
            var found = path.For(subject).Read(subject);
            return found.IsMissing && fallback is not null ? fallback(subject) : found;
        });
    }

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
    /// Fills what is missing or null. The function of each pair gets the thing being edited, with the earlier pairs
    /// applied.
    /// </summary>
    public static Stage Default((PathSource Path, Func<Value, Value> Value)[] pairs)
    {
        var stages = Array.ConvertAll(pairs, pair => DefaultOne(pair.Path, pair.Value));
        if (stages.Length == 1)
            return stages[0];
        return Edit("default", [.. pairs.Select(pair => pair.Path)], subject =>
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
        if (Shortcuts.AreOn && Array.TrueForAll(paths, path => path.Fixed?.Steps is [KeyStep]))
        {
            var picker = new KeyPicker(routes(Value.Missing));
            return new RecordStage("pick", picker.Pick) { CreateColumn = picker.CreateColumn };
        }
        return Edit("pick", paths, subject => PlaceTree.Pick(subject, routes(subject)));
    }

    public static Stage Derive(PathSource from, PathSource to, Func<Value, Value>? function)
    {
        // With fixed paths it is worked out once, and else for each subject.
        Derivation? prepared = null;
        if (from.Fixed is { } source && to.Fixed is { } target)
            prepared = new Derivation(source, target, function);

        // The root says nothing of whether the edit is for each item, so then the other path decides.
        var decidingPath = to.Fixed?.Steps is [] ? from : to;
        return Edit("derive", [decidingPath], subject =>
        {
            var derivation = prepared ?? new Derivation(from.For(subject), to.For(subject), function);
            return derivation.Apply(subject);
        });
    }

    /// <summary>
    /// Makes the stage for an edit. If all its paths lead inside records, it takes them one at a time, and so can
    /// stream.
    /// </summary>
    public static Stage Edit(string name, PathSource[] paths, Func<Value, Value> edit) =>
        Array.TrueForAll(paths, path => path.EditsRecords == true)
            ? new RecordStage(name, edit)
            : new WholeEdit(name, paths, edit);

    private static Stage DefaultOne(PathSource path, Func<Value, Value> compute) => Write("default", path, subject =>
        {
            var value = compute(subject);
            return Change.Update(old => old.IsNullOrMissing && !value.IsMissing ? value : old, creates: true);
        });

    // Gives the routes for a subject. If all the paths are fixed, it gives the same array each time.
    private static Func<Value, Route[]> RoutesOf(PathSource[] paths)
    {
        var known = Array.TrueForAll(paths, path => path.Fixed is not null)
            ? Array.ConvertAll(paths, path => path.Fixed!)
            : null;
        return subject => known ?? [.. paths.Select(path => path.For(subject))];
    }

    /// <summary>
    /// An edit that needs its whole subject, though its computed paths may turn out to be for each item.
    /// </summary>
    private sealed class WholeEdit(string name, PathSource[] paths, Func<Value, Value> edit) : Stage(name)
    {
        public override Value Apply(Value subject) =>
            subject.IsArray && paths.All(path => path.IsForItemsOf(subject))
                ? new RecordStage(Name, edit).Apply(subject)
                : edit(subject);

        // If nothing was added or removed, the children are taken to be where they were.
        public override ReshapeException TraceBack(ReshapeException error, Value input, Value output) =>
            input.Count == output.Count ? error : base.TraceBack(error, input, output);
    }
}
