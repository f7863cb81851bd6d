using System.Runtime.CompilerServices;
using Reshape.Paths;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape;

// On an array, an edit whose path starts with a key runs on each item, which is then "the thing being edited".
public sealed partial class Pipeline
{
    /// <summary>Reads a path, and gives the fallback if that is missing.</summary>
    public Pipeline Get(KeyPath path, Value fallback = default) =>
        Append(EditVerbs.Get(SourceOf(path), fallback.IsMissing ? null : _ => fallback));

    /// <summary>Gives whether a path leads to anything, null included.</summary>
    public Pipeline Has(KeyPath path) => Append(EditVerbs.Has(SourceOf(path)));

    /// <summary>Reads a path, or fails naming the first absent step.</summary>
    public Pipeline Require(KeyPath path) => Append(EditVerbs.Require(SourceOf(path)));

    /// <summary>Gives <c>[{path, value}]</c> for everything that a path leads to.</summary>
    public Pipeline Locate(KeyPath path) => Append(EditVerbs.Locate(SourceOf(path)));

    /// <summary>
    /// Puts a value wherever a path leads, and creates the absent or null parents. Setting missing removes.
    /// </summary>
    public Pipeline Set(KeyPath path, Value to, PathOptions? options = null) =>
        Write("set", path, Change.Set(to, options));

    /// <summary>Puts a string, or null, wherever a path leads. The string is data, and not an expression.</summary>
    [OverloadResolutionPriority(1)]
    public Pipeline Set(KeyPath path, string? to, PathOptions? options = null) => Set(path, (Value)to, options);

    /// <summary>
    /// Puts a value that is computed from the thing being edited: each item, if the path starts with a key and meets an
    /// array.
    /// </summary>
    public Pipeline Set(KeyPath path, Func<Value, Value> compute, PathOptions? options = null)
    {
        var valueOf = CallerCode.Guard(compute);
        return Append(EditVerbs.Write("set", SourceOf(path), subject => Change.Set(valueOf(subject), options)));
    }

    /// <summary>
    /// Replaces each value that a path leads to with what a function makes of it, and passes over what is absent. A
    /// missing result removes.
    /// </summary>
    public Pipeline Update(KeyPath path, Func<Value, Value> update, PathOptions? options = null) =>
        Write("update", path, Change.Update(CallerCode.Guard(update), creates: false, options));

    /// <summary>
    /// Replaces each value that a path leads to, with a function that also gets its place in the thing being edited.
    /// </summary>
    public Pipeline Update(KeyPath path, Func<Value, Place, Value> update, PathOptions? options = null) =>
        Write("update", path, Change.Update(CallerCode.Guard(update), creates: false, options));

    /// <summary>Runs another pipeline at a field: on each value that a path leads to.</summary>
    public Pipeline Update(KeyPath path, Pipeline update, PathOptions? options = null) =>
        Write("update", path, Change.Update(Given(update).Run, creates: false, options));

    /// <summary>
    /// As <c>Update</c>, but the function also runs where the value is missing, and the absent parents are created.
    /// </summary>
    public Pipeline Upsert(KeyPath path, Func<Value, Value> update, PathOptions? options = null) =>
        Write("upsert", path, Change.Update(CallerCode.Guard(update), creates: true, options));

    /// <summary>
    /// As <c>Update</c>, but the function also runs where the value is missing. It gets the place too.
    /// </summary>
    public Pipeline Upsert(KeyPath path, Func<Value, Place, Value> update, PathOptions? options = null) =>
        Write("upsert", path, Change.Update(CallerCode.Guard(update), creates: true, options));

    /// <summary>As <c>Update</c>, but the pipeline also runs where the value is missing.</summary>
    public Pipeline Upsert(KeyPath path, Pipeline update, PathOptions? options = null) =>
        Write("upsert", path, Change.Update(Given(update).Run, creates: true, options));

    /// <summary>Fills what is missing or null.</summary>
    public Pipeline Default(KeyPath path, Value value) => Append(EditVerbs.Default([(SourceOf(path), _ => value)]));

    /// <summary>Fills what is missing or null with a value that is computed from the thing being edited.</summary>
    public Pipeline Default(KeyPath path, Func<Value, Value> compute) =>
        Append(EditVerbs.Default([(SourceOf(path), CallerCode.Guard(compute))]));

    /// <summary>Removes what the paths lead to. They all refer to the value as it was.</summary>
    public Pipeline Remove(params ReadOnlySpan<KeyPath> paths) =>
        Append(EditVerbs.Remove("remove", ValueExtensions.SourcesOf(paths)));

    /// <summary>
    /// Removes what a path leads to. With <see cref="PathOptions.RequireParents"/>, an absent parent is an error.
    /// </summary>
    public Pipeline Remove(KeyPath path, PathOptions options) =>
        Append(EditVerbs.Remove("remove", [SourceOf(path)], options));

    /// <summary>The same as <see cref="Remove(ReadOnlySpan{KeyPath})"/>.</summary>
    public Pipeline Omit(params ReadOnlySpan<KeyPath> paths) => Remove(paths);

    /// <summary>Keeps only what the paths lead to, in the order named, and the containers on their way.</summary>
    public Pipeline Pick(params ReadOnlySpan<KeyPath> paths) =>
        Append(EditVerbs.Pick(ValueExtensions.SourcesOf(paths)));

    /// <summary>
    /// Gives the key that a path leads to a new name. It keeps its place, and replaces any key that has that name.
    /// </summary>
    public Pipeline Rename(KeyPath path, string name, PathOptions? options = null) =>
        Write("rename", path, Change.Rename(Given(name), options));

    /// <summary>
    /// Goes from field to field. It walks the steps that the two paths share, and in each item found there reads the
    /// rest of <paramref name="from"/>, applies the function if there is one, and sets the rest of
    /// <paramref name="to"/>. A missing result changes nothing.
    /// </summary>
    public Pipeline Derive(KeyPath from, KeyPath to, Func<Value, Value>? function = null) =>
        Append(EditVerbs.Derive(SourceOf(from), SourceOf(to), function is null ? null : CallerCode.Guard(function)));

    /// <summary>
    /// Runs another pipeline from field to field:
    /// <c>Derive("orders.items.price", "orders.total", Pipeline.Start.Sum())</c>.
    /// </summary>
    public Pipeline Derive(KeyPath from, KeyPath to, Pipeline pipeline) =>
        Append(EditVerbs.Derive(SourceOf(from), SourceOf(to), Given(pipeline).Run));

    private static T Given<T>(T argument, [CallerArgumentExpression(nameof(argument))] string? name = null)
        where T : class => argument ?? throw new ArgumentNullException(name);

    private static PathSource SourceOf(KeyPath path) => Given(path).Source;

    private Pipeline Write(string name, KeyPath path, Change change) =>
        Append(EditVerbs.Write(name, SourceOf(path), _ => change));
}
