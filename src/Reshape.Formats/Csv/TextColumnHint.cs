using System.Text;
using Reshape.Formats.Text;

namespace Reshape.Formats.Csv;

/// <summary>
/// Explains an error such as "sum needs numbers" on a column of numbers that one cell, often far away, made text.
/// </summary>
internal static class TextColumnHint
{
    /// <summary>The cell at fault and the cure, or null if the error is not about such a column.</summary>
    public static string? For(ReshapeDataException error, Column[] columns)
    {
        var wantedNumber =
            error.Reason.Contains("number", StringComparison.Ordinal)
            && error.Reason.Contains("string", StringComparison.Ordinal);
        if (!wantedNumber)
            return null;
        var column = Array.Find(columns, column => IsAt(error, column.Name));
        if (column is not { Type: ColumnType.Text } || !column.Has(CellKind.Numbers | CellKind.Formatted))
            return null;
        if ((column.FirstUntyped ?? column.FirstWithSeparator) is not var (line, cell))
            return null;
        var name = column.Name;
        var isWord = !char.IsAsciiDigit(name[0]) && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');
        var field = isWord ? $".{name}" : $".[{PathText.Quote(name)}]";
        // The error may come from following the first cure, on a cell that a column of numbers would have as null.
        var isAtEmptyCell = error.Reason.Contains("the string \"\"", StringComparison.Ordinal);
        var cure = isAtEmptyCell ? $"leave its empty cells out with filter({field} != \"\")" : CureFor(field, cell);
        return FormattableString.Invariant(
            $"the column {Warnings.Show(name)} is text because of {Warnings.Show(cell)} on line {line}; {cure}"
        );
    }

    // After a verb such as sort, the place is one in that verb's result.
    private static bool IsAt(ReshapeDataException error, string key) =>
        error.PlaceInResult is { } place
            ? place.Contains($".{PathText.Print([key])} in ", StringComparison.Ordinal)
            : error.Parts is [.., var last] && last.Key == key;

    private static string CureFor(string field, string cell)
    {
        var kind = CellKinds.Of(Encoding.UTF8.GetBytes(cell));
        if (kind is CellKind.Text or CellKind.Boolean)
            return $"leave such rows out with filter({field} != {Warnings.Show(cell)}), and then use {field}.number()";
        if (kind is CellKind.Code or CellKind.Point or CellKind.PointOrGroup)
            return $"{field}.number() reads it as a number";

        var mark = DecimalMarkOf(cell);
        var cure = new StringBuilder(field);
        foreach (
            var extra in cell.Where(c => !char.IsAsciiDigit(c) && c is not ('-' or 'e' or 'E' or '+') && c != mark)
                .Distinct()
        )
            cure.Append(".replaceAll(").Append(PathText.Quote($"{extra}")).Append(", \"\")");
        if (mark == ',')
            cure.Append(".replaceAll(\",\", \".\")");
        var condition = kind == CellKind.CommaOrGroup ? "if the comma separates thousands, " : "";
        return $"{condition}{cure}.number() reads it as a number";
    }

    /// <summary>The point or the comma, whichever comes before the cell's fraction, or would if it had one.</summary>
    private static char DecimalMarkOf(string cell)
    {
        var last = cell.LastIndexOfAny(['.', ',']);
        if (last < 0)
            return '.';
        var mark = cell[last];
        var other = mark == '.' ? ',' : '.';
        if (cell.Contains(other, StringComparison.Ordinal))
            return mark;
        var isRepeated = cell.IndexOf(mark, StringComparison.Ordinal) < last;
        var startsGroup = mark == ',' && cell.Skip(last + 1).TakeWhile(char.IsAsciiDigit).Count() == 3;
        return isRepeated || startsGroup ? other : mark;
    }
}
