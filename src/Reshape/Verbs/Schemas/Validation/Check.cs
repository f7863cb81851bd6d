using Reshape.Paths;

namespace Reshape.Verbs.Schemas;

/// <summary>A path and its rule. A compiled schema is a flat list of these.</summary>
/// <param name="Route">Where the rule applies.</param>
/// <param name="Constraints">What it asks.</param>
/// <param name="ClosedFrom">
/// The index of the first step that belongs to a closed schema (one that refuses undeclared keys), or
/// <see cref="Open"/> if none does.
/// </param>
internal sealed record Check(Route Route, Constraints Constraints, int ClosedFrom = Check.Open)
{
    public const int Open = int.MaxValue;

    /// <summary>
    /// The checks for a schema of an array's items: <c>pets: {each: {id: …}}</c> is <c>pets[].id</c>.
    /// </summary>
    public static IEnumerable<Check> ForItems(Route array, IReadOnlyList<Check> each, bool closed)
    {
        var items = array.Then(new([new AllStep(ValueKind.Array)]));
        // An empty schema still needs one check, which finds a value that is not an array.
        return each.DefaultIfEmpty(new(Route.Root, Constraints.None))
            .Select(check => new Check(items.Then(check.Route), check.Constraints, ClosedFromOf(check)));

        int ClosedFromOf(Check check)
        {
            if (closed)
                return items.Steps.Length;
            return check.ClosedFrom == Open ? Open : items.Steps.Length + check.ClosedFrom;
        }
    }
}
