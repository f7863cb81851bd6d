using Reshape.Paths;
using Reshape.Verbs.Schemas;

namespace Reshape.Cli;

/// <summary>
/// Reads the cells of a table as a schema means them. The reader gives a whole column one type, so that one bad cell
/// would make a fault of every good number beside it, and a blank in a column of text would pass as present.
/// </summary>
internal sealed class TableCells(Schema schema)
{
    private static readonly Route Everywhere = PathParser.Parse("..*");
    private static readonly Change BlankToNull = Change.Update(cell => cell == "" ? Value.Null : cell);

    private readonly (Route Route, Change Fit)[] _typed =
    [
        .. schema
            .Checks.Where(check => check.Constraints.Types.Length > 0)
            .Select(check => (check.Route, Change.Update(cell => Fit(cell, check.Constraints)))),
    ];

    public Value Read(Value row) =>
        _typed.Aggregate(Everywhere.Write(row, BlankToNull), (fitted, rule) => rule.Route.Write(fitted, rule.Fit));

    private static Value Fit(Value cell, Constraints rule) =>
        cell.IsNullOrMissing || cell.IsContainer || rule.HasType(cell) ? cell
        : OtherReading(cell) is { IsMissing: false } other && rule.HasType(other) ? other
        : cell;

    private static Value OtherReading(Value cell)
    {
        var text = cell.ToString();
        return !cell.IsString ? text
            : bool.TryParse(text, out var flag) ? flag
            : Value.TryParse(text, out var number) && number.IsNumber && number.ToJson() == text ? number
            : Value.Missing;
    }
}
