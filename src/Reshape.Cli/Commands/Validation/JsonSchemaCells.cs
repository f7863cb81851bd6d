using Reshape.Verbs.JsonSchemas;

namespace Reshape.Cli;

/// <summary>Checks a row of a table, or a .env file, against a JSON Schema. Neither has types of its own.</summary>
/// <param name="schema">A schema that was made from a JSON Schema.</param>
/// <param name="expectsDecimalCommas">Whether <c>1,5</c> is a number, as it is between semicolons.</param>
internal sealed class JsonSchemaCells(Schema schema, bool expectsDecimalCommas = false)
{
    private readonly CellTypes _types = new(
        [schema.JsonSchema!.Root],
        isRequired: false,
        expectsDecimalCommas ? OtherReadingWithCommas : TableCells.OtherReading
    );

    public FaultList CheckRow(Value row) => Check(row, _types.Read(row));

    public FaultList CheckVariables(Value variables) => Check(variables, _types.ReadVariables(variables));

    private static Value OtherReadingWithCommas(Value cell)
    {
        // Before three digits, a comma may separate thousands.
        if (!cell.IsString || cell.AsString().Split(',') is not [var whole, { Length: not 3 } fraction])
            return TableCells.OtherReading(cell);
        return TableCells.OtherReading($"{whole}.{fraction}");
    }

    // One branch of the schema may want a number where another wants text. Only a check tells which of them applies.
    private FaultList Check(Value cells, Value typed)
    {
        var faults = schema.Validate(typed);
        if (faults.Count == 0 || !typed.IsObject)
            return faults;
        var retyped = Value.Object([
            .. typed.Entries.Select(entry =>
                (entry.Key, IsBetterAsText(entry.Key, entry.Value, faults) ? cells[entry.Key].ToString() : entry.Value)
            ),
        ]);
        if (retyped == typed)
            return faults;
        var otherFaults = schema.Validate(retyped);
        return otherFaults.Count < faults.Count ? otherFaults : faults;
    }

    // A number that is out of range must not pass as text instead.
    private bool IsBetterAsText(string key, Value cell, FaultList faults) =>
        cell.Kind is ValueKind.Number or ValueKind.Boolean
        && _types.MayBeText(key)
        && faults.Any(fault => fault.Code != "range" && fault.Path == PathText.Child("", key));
}
