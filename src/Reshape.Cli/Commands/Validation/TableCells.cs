using Reshape.Paths;
using Reshape.Verbs.Schemas;

namespace Reshape.Cli;

/// <summary>
/// Gives the cells of a CSV row the types that a schema expects, and makes blank cells null. The CSV reader gives a
/// whole column one type. Without this, one bad cell would turn every good number in its column into text, and so into
/// a fault, and a blank in a column of text would count as present.
/// </summary>
internal sealed class TableCells(Schema schema)
{
    private static readonly Route Everywhere = PathParser.Parse("..*");
    private static readonly Change BlankToNull = Change.Update(cell => cell == "" ? Value.Null : cell);

    // One for each rule that names a type.
    private readonly (Route Route, Change Convert)[] _conversions =
    [
        .. schema
            .Checks.Where(check => check.Constraints.Types.Length > 0)
            .Select(check => (check.Route, Change.Update(cell => ToExpectedType(cell, check.Constraints)))),
    ];

    public Value Read(Value row)
    {
        row = Everywhere.Write(row, BlankToNull);
        foreach (var (route, convert) in _conversions)
            row = route.Write(row, convert);
        return row;
    }

    private static Value ToExpectedType(Value cell, Constraints rule)
    {
        if (cell.IsNullOrMissing || cell.IsContainer || rule.HasType(cell))
            return cell;
        var other = OtherReading(cell);
        return !other.IsMissing && rule.HasType(other) ? other : cell;
    }

    /// <summary>The text of a number or boolean, or the number or boolean that a text spells. Else missing.</summary>
    public static Value OtherReading(Value cell)
    {
        var text = cell.ToString();
        if (!cell.IsString)
            return text;
        if (bool.TryParse(text, out var flag))
            return flag;
        if (text is not [(>= '0' and <= '9') or '-', ..])
            return Value.Missing;
        if (Value.TryParse(text, out var number) && number.IsNumber && number.ToJson() == text)
            return number;
        return Value.Missing;
    }
}
