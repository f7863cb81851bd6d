using System.Collections.Concurrent;
using Reshape.Values;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// Reads one place in the rows of a table as a JSON Schema expects it. A cell is only text, so it takes the type that
/// the schema gives it if it can. A blank one is absent, or null where the schema both requires it and allows null.
/// </summary>
/// <param name="schemas">Every subschema that may apply at the place.</param>
/// <param name="isRequired">Whether any schema requires the place.</param>
/// <param name="otherReading">
/// Gives a number or boolean as text, and text as the number or boolean that it spells.
/// </param>
internal sealed class CellTypes(Subschema[] schemas, bool isRequired, Func<Value, Value> otherReading)
{
    private readonly Kinds _kinds = Outline.Union(
        schemas.Select(schema => schema.Outline.Kinds).Where(kinds => kinds != Kinds.All)
    );
    private readonly Keyword[] _keywords = [.. schemas.SelectMany(schema => schema.Outline.Keywords)];
    private readonly ConcurrentDictionary<PathPart, CellTypes> _children = [];

    /// <summary>Whether a cell is empty, or all the cells that make up a nested object are.</summary>
    public static bool IsBlank(Value cell) => cell.IsObject ? cell.All(IsBlank) : cell.IsNullOrMissing || cell == "";

    public Value Read(Value cell)
    {
        if (cell.IsArray)
            return Value.Array(cell.Select((item, index) => Child(index).Read(item)));
        if (cell.IsObject)
            return ReadObject(cell);
        if (_kinds.HasFlag(KindNames.Of(cell)))
            return cell;
        if (IsBlank(cell))
            return _kinds.HasFlag(Kinds.Null) ? Value.Null : cell;

        // A fraction where an integer is wanted is still best reported as the number that it is.
        var other = otherReading(cell);
        var otherKinds = other.IsNumber ? Kinds.Number : KindNames.Of(other);
        return !other.IsMissing && (_kinds & otherKinds) != 0 ? other : cell;
    }

    private Value ReadObject(Value cells)
    {
        var result = new ObjectBuilder();
        foreach (var (key, cell) in cells.Entries)
            result.Set(key, Child(key).ReadMember(cell));
        return result.Build();
    }

    private Value ReadMember(Value cell)
    {
        if (!IsBlank(cell))
            return Read(cell);
        return isRequired && _kinds.HasFlag(Kinds.Null) ? Value.Null : Value.Missing;
    }

    private CellTypes Child(PathPart part) =>
        _children.GetOrAdd(part, static (part, self) => self.CreateChild(part), this);

    private CellTypes CreateChild(PathPart part)
    {
        if (part.Key is not { } key)
            return new(
                [.. _keywords.OfType<Items>().Select(items => items.For((int)part.Index)).OfType<Subschema>()],
                isRequired: false,
                otherReading
            );
        return new(
            [.. _keywords.OfType<Properties>().SelectMany(properties => properties.For(key))],
            _keywords.OfType<RequiredKeys>().Any(required => required.Names.Contains(key)),
            otherReading
        );
    }
}
