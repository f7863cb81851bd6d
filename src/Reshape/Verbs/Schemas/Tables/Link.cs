using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>A place in an entity that refers to one row of a table, or to an array of them.</summary>
internal sealed record Link(Route Route, string Table, bool IsMany)
{
    /// <summary>Replaces each reference that the value at this place holds.</summary>
    public Value Replace(Value held, Func<Value, Value> replace)
    {
        if (held.IsNullOrMissing)
            return held;
        if (!IsMany && !held.IsArray)
            return replace(held);
        if (IsMany && held.IsArray)
            return ReplaceEach(held, replace);
        var table = PathText.Quote(Table);
        var wanted = IsMany ? "an array" : "one";
        throw new ReshapeDataException($"expected {wanted} of {table}, but got {Description.Of(held)}")
        {
            Hint = $"in the relations, {table} is one and [{table}] is many",
        };
    }

    public static Value ReplaceEach(Value array, Func<Value, Value> replace)
    {
        var before = array.Container.Items;
        var after = new Value[array.Count];
        var i = 0;
        try
        {
            for (; i < before.Length; i++)
                after[i] = replace(before[i]);
        }
        catch (ReshapeDataException error) when (error.Under(i).PassOn())
        {
            throw;
        }

        return Sharing.Reuse(array, Container.ListOf(after));
    }
}
