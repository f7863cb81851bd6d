using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Reshape.Drafts;
using Reshape.Paths;
using Reshape.Values.Interop;
using Reshape.Verbs;

namespace Reshape;

public static partial class ValueExtensions
{
    /// <summary>
    /// Puts a value wherever a path leads, and creates the absent or null parents. Setting missing removes.
    /// </summary>
    /// <exception cref="ReshapeDataException">
    /// A string, number or boolean is in the way, or an index is before the start.
    /// </exception>
    public static Value Set(this Value value, KeyPath path, Value to, PathOptions? options = null) =>
        Checked(path).Write(value, Change.Set(to, options));

    /// <summary>Puts a string, or null, wherever a path leads, and creates the absent or null parents.</summary>
    // A bare null could take any of several conversions to Value, and so needs an overload of its own.
    [OverloadResolutionPriority(1)]
    public static Value Set(this Value value, KeyPath path, string? to, PathOptions? options = null) =>
        value.Set(path, (Value)to, options);

    /// <summary>
    /// Puts an enum wherever a path leads, as <c>Value.From</c> writes it: as its number, unless its type has a
    /// <c>[JsonConverter]</c>.
    /// </summary>
    public static Value Set<TEnum>(this Value value, KeyPath path, TEnum to, PathOptions? options = null)
        where TEnum : struct, Enum => value.Set(path, Enums<TEnum>.Read(to), options);

    /// <summary>
    /// Replaces each value that a path leads to with what a function makes of it, and passes over what is absent. A
    /// missing result removes.
    /// </summary>
    public static Value Update(
        this Value value,
        KeyPath path,
        Func<Value, Value> update,
        PathOptions? options = null
    ) =>
        Checked(path)
            .Write(
                value,
                Change.Update(update ?? throw new ArgumentNullException(nameof(update)), creates: false, options)
            );

    /// <summary>
    /// Replaces each value that a path leads to, with a function that also gets its path and ancestors.
    /// </summary>
    public static Value Update(
        this Value value,
        KeyPath path,
        Func<Value, Place, Value> update,
        PathOptions? options = null
    ) =>
        Checked(path)
            .Write(
                value,
                Change.Update(update ?? throw new ArgumentNullException(nameof(update)), creates: false, options)
            );

    /// <summary>
    /// As <c>Update</c>, but the function also runs where the value is missing, and the absent parents are created.
    /// </summary>
    public static Value Upsert(
        this Value value,
        KeyPath path,
        Func<Value, Value> update,
        PathOptions? options = null
    ) =>
        Checked(path)
            .Write(
                value,
                Change.Update(update ?? throw new ArgumentNullException(nameof(update)), creates: true, options)
            );

    /// <summary>
    /// As <c>Update</c>, but the function also runs where the value is missing. It gets the path and the ancestors too.
    /// </summary>
    public static Value Upsert(
        this Value value,
        KeyPath path,
        Func<Value, Place, Value> update,
        PathOptions? options = null
    ) =>
        Checked(path)
            .Write(
                value,
                Change.Update(update ?? throw new ArgumentNullException(nameof(update)), creates: true, options)
            );

    /// <summary>
    /// Removes what a path leads to, and passes over what is absent. Later items of an array close up.
    /// </summary>
    public static Value Remove(this Value value, KeyPath path, PathOptions? options = null) =>
        Checked(path).Remove(value, options);

    /// <summary>Removes what several paths lead to. They all refer to the value as it was.</summary>
    public static Value Remove(this Value value, params ReadOnlySpan<KeyPath> paths) =>
        EditVerbs.Remove("remove", SourcesOf(paths)).Apply(value);

    /// <summary>
    /// Gives the key that a path leads to a new name. It keeps its place, and replaces any key that has that name.
    /// </summary>
    public static Value Rename(this Value value, KeyPath path, string name, PathOptions? options = null) =>
        Checked(path).Write(value, Change.Rename(name ?? throw new ArgumentNullException(nameof(name)), options));

    /// <summary>
    /// Changes a draft by assignment, and gives the result: <c>value.Edit(d => d["x"]["y"] = 1)</c>.
    /// Many writes cost one copy, and if they leave all as it was, the result is the same instance.
    /// </summary>
    public static Value Edit(this Value value, Action<Draft> edit) =>
        Draft.Edit(value, edit ?? throw new ArgumentNullException(nameof(edit)));

    /// <summary>
    /// As <see cref="Edit"/>, with keys written as members: <c>value.EditDynamic(d => d.x.y.z = 1)</c>.
    /// A string, boolean or number reads as a .NET one. Anything else can be indexed, cast, enumerated, compared with
    /// null, and given <c>Add</c> and <c>Remove</c>.
    /// </summary>
    [RequiresUnreferencedCode(DynamicPlace.NeedsBinder)]
    [RequiresDynamicCode(DynamicPlace.NeedsBinder)]
    public static Value EditDynamic(this Value value, Action<dynamic> edit)
    {
        ArgumentNullException.ThrowIfNull(edit);
        return Draft.Edit(value, draft => edit(DynamicPlace.Of(draft)));
    }

    internal static PathSource[] SourcesOf(ReadOnlySpan<KeyPath> paths) =>
        Array.ConvertAll(paths.ToArray(), static path => Checked(path).Source);
}
