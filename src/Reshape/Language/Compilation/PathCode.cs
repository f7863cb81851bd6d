using Reshape.Paths;

namespace Reshape.Language;

/// <summary>A compiled path, whose steps may depend on <c>.</c> and on parameters.</summary>
/// <param name="Make">Gives the steps for a current value and a scope.</param>
/// <param name="ReadsCurrent">Whether the current value matters to <paramref name="Make"/>.</param>
/// <param name="EditsRecords">As <see cref="Route.EditsRecords"/>, or null if that depends on the data.</param>
internal sealed record PathCode(Func<Value, Scope?, Route> Make, bool ReadsCurrent, bool? EditsRecords)
{
    /// <summary>The steps, if they depend on nothing.</summary>
    public Route? Fixed { get; private init; }

    public static PathCode Of(Route route) =>
        new((_, _) => route, ReadsCurrent: false, route.EditsRecords) { Fixed = route };

    /// <summary>A path of which nothing is known until there is data.</summary>
    public static PathCode FromData(Func<Value, Scope?, Route> make) =>
        new(make, ReadsCurrent: true, EditsRecords: null);

    /// <summary>The path of an edit, in which <c>.</c> is the thing being edited.</summary>
    public PathSource Bind(Scope? scope) =>
        ReadsCurrent ? new PathSource(subject => Make(subject, scope), EditsRecords) : Make(default, scope);
}
