using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>The names of a table's columns, from its first row that is not empty. No two are the same.</summary>
internal sealed class Header
{
    private const int MostNamesShown = 10;

    // The names as the file has them.
    private readonly string[] _written;
    private readonly long _line;

    public Header(CsvScanner scanner, bool isRaw)
    {
        while (Cells.Length == 0 && scanner.ReadRow())
        {
            _line = scanner.Line;
            if (!scanner.IsRowEmpty())
                Cells = scanner.Cells.ToArray();
        }

        _written = Array.ConvertAll(Cells, cell => CellValues.Text(scanner.Buffer.Bytes, cell, isRaw).AsString());
        Names = Distinct(_written);
    }

    public Cell[] Cells { get; } = [];

    public string[] Names { get; }

    /// <summary>
    /// Gives a blank name its column's number, and a repeated one a count: <c>a,,a</c> becomes <c>a,column2,a_2</c>.
    /// </summary>
    public static string[] Distinct(string[] written)
    {
        // A name that is made up must not be one that a later column has.
        var taken = written.ToHashSet();
        var seen = new HashSet<string>();
        var counts = new Dictionary<string, int>();
        var names = new string[written.Length];
        for (var i = 0; i < names.Length; i++)
        {
            var isBlank = written[i].Length == 0;
            var stem = isBlank ? FormattableString.Invariant($"column{i + 1}") : written[i];
            names[i] = stem;
            if (!isBlank && seen.Add(stem))
                continue;
            while (!taken.Add(names[i]))
            {
                var count = counts.GetValueOrDefault(stem, 1) + 1;
                counts[stem] = count;
                names[i] = FormattableString.Invariant($"{stem}_{count}");
            }
        }

        return names;
    }

    /// <summary>
    /// The header for a table that was made of this one. A name that was made up gets its old text again, so a blank or
    /// repeated name survives an edit of other columns.
    /// </summary>
    public string[] Restore(string[] keys)
    {
        var restored = (string[])keys.Clone();
        var places = keys.Index().DistinctBy(key => key.Item).ToDictionary(key => key.Item, key => key.Index);
        for (var i = 0; i < Names.Length; i++)
        {
            if (!places.TryGetValue(Names[i], out var place))
                continue;
            // A reader gives a repeated name to the first column that has it, so a_2 cannot be "a" ahead of a.
            if (places.GetValueOrDefault(_written[i], -1) <= place)
                restored[place] = _written[i];
        }

        var losesEveryName = restored.All(name => name.Length == 0) && _written.Any(name => name.Length > 0);
        return losesEveryName ? keys : restored;
    }

    /// <summary>
    /// Drops the last columns if they have no name and no content, as when each line ends in a delimiter. Gives the
    /// keys of the rest, and warns of those that were made up.
    /// </summary>
    public KeyLayout FinishColumns(List<Column> columns, Warnings warnings)
    {
        while (columns is [_, .., { FilledCount: 0 }] && _written[columns.Count - 1].Length == 0)
            columns.RemoveAt(columns.Count - 1);
        var renamed = Enumerable
            .Range(0, columns.Count)
            .Where(i => Names[i] != _written[i])
            .Select(i => Warnings.Show(Names[i]))
            .ToList();
        if (renamed.Count > 0)
        {
            var shown = string.Join(", ", renamed.Take(MostNamesShown));
            var more = renamed.Count > MostNamesShown ? " and so on" : "";
            warnings.Add(_line, $"the header has blank or repeated names, which become {shown}{more}");
        }

        return LayoutCache.Of(Names.AsSpan(0, columns.Count));
    }
}
