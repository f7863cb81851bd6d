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
    private readonly Kinds _kinds = KindsWanted(schemas);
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
        if (IsBlank(cell))
            return !_kinds.HasFlag(KindNames.Of(cell)) && _kinds.HasFlag(Kinds.Null) ? Value.Null : cell;
        if (_kinds == Kinds.String)
            return AsText(cell);

        // The type that the reader chose for the column depends on the other rows, so it must not decide.
        var typed = cell.IsString ? otherReading(cell) : cell;
        if (typed.IsMissing)
            return cell;
        if (_kinds == Kinds.None || _kinds.HasFlag(KindNames.Of(typed)))
            return typed;
        if (_kinds.HasFlag(Kinds.String))
            return AsText(cell);

        // A fraction where an integer is wanted is still best reported as the number that it is.
        return typed.IsNumber && _kinds.HasFlag(Kinds.Integer) ? typed : cell;
    }

    /// <summary>Reads the variables of a .env file. One that is set to nothing is still there.</summary>
    public Value ReadVariables(Value variables) =>
        Value.Object([.. variables.Entries.Select(entry => (entry.Key, Child(entry.Key).Read(entry.Value)))]);

    /// <summary>Whether any branch of the schema takes text under a key.</summary>
    public bool MayBeText(string key) => Child(key)._kinds.HasFlag(Kinds.String);

    /// <summary>The types that the schemas name, or else those that keywords such as minimum are about.</summary>
    private static Kinds KindsWanted(Subschema[] schemas)
    {
        var named = Outline.Union(schemas.Select(schema => schema.Outline.Kinds).Where(kinds => kinds != Kinds.All));
        if (named != Kinds.None)
            return named;
        var assertions = schemas.SelectMany(schema => schema.Outline.Keywords).OfType<Assertion>();
        return Outline.Union(assertions.Select(assertion => assertion.AppliesTo)) & (Kinds.String | Kinds.Number);
    }

    private Value AsText(Value cell) => cell.IsString ? cell : otherReading(cell);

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
