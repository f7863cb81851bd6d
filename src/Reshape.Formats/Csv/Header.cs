using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>The first row that is not empty, as distinct names.</summary>
internal sealed class Header
{
    private readonly string[] _written = [];
    private readonly long _line;

    public Header(CsvScanner scanner, bool isRaw)
    {
        while (Cells.Length == 0 && scanner.ReadRow())
            (Cells, _line) = (scanner.IsRowEmpty() ? [] : scanner.Cells.ToArray(), scanner.Line);
        _written = Array.ConvertAll(Cells, cell => CellValues.Text(scanner.Buffer.Bytes, cell, isRaw).AsString());
        Names = Distinct(_written);
    }

    public Cell[] Cells { get; } = [];

    public string[] Names { get; }

    /// <summary>Gives a blank name its column's number, and a repeated one a count.</summary>
    public static string[] Distinct(string[] written)
    {
        var (taken, seen, counts) = (written.ToHashSet(), new HashSet<string>(), new Dictionary<string, int>());
        var names = new string[written.Length];
        for (var i = 0; i < names.Length; i++)
        {
            var stem = names[i] = written[i].Length > 0 ? written[i] : FormattableString.Invariant($"column{i + 1}");
            if (written[i].Length > 0 && seen.Add(stem))
                continue;
            while (!taken.Add(names[i]))
                names[i] = FormattableString.Invariant(
                    $"{stem}_{counts[stem] = counts.GetValueOrDefault(stem, 1) + 1}"
                );
        }

        return names;
    }

    /// <summary>
    /// Drops the columns that only a delimiter at the end of each line made, and gives the keys of the rest.
    /// </summary>
    public KeyLayout Settle(List<Column> columns, Warnings warnings)
    {
        while (columns is [_, .., { Filled: 0 }] && _written[columns.Count - 1].Length == 0)
            columns.RemoveAt(columns.Count - 1);
        var renamed = Enumerable
            .Range(0, columns.Count)
            .Where(i => Names[i] != _written[i])
            .Select(i => Warnings.Show(Names[i]))
            .ToList();
        if (renamed.Count > 0)
            warnings.Add(
                _line,
                $"the header has blank or repeated names, which become {string.Join(", ", renamed.Take(10))}{(renamed.Count > 10 ? " and so on" : "")}"
            );
        return LayoutCache.Of(Names.AsSpan(0, columns.Count));
    }
}
