using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>
/// Finds a table's delimiter, and steps over what stands above its header: a <c>sep=</c> line, titles, or the rows that
/// were to be skipped.
/// </summary>
internal static class Preamble
{
    /// <summary>
    /// The delimiters that are looked for. The earlier wins a tie, since the later is more often just text.
    /// </summary>
    public const string Delimiters = "\t;,|";

    private const int SampleBytes = 1 << 18;

    public static void Read(CsvScanner scanner, CsvFormat format, Warnings warnings)
    {
        var options = format.Options;
        // That is enough to see a sep= line.
        scanner.Fill(16);
        var declared = DeclaredDelimiter(scanner.Buffer.Text);
        var declaringLines = declared is null ? 0 : 1;
        SkipLines(scanner, Math.Max(declaringLines, options.SkipRows ?? 0));

        var mayHaveMore = scanner.Fill(scanner.Next.Position + SampleBytes);
        var rest = scanner.Buffer.Bytes.AsSpan(scanner.Next.Position..scanner.Buffer.End);
        var sample = ScanBuffer.Of(rest[..Math.Min(rest.Length, SampleBytes)]);
        var isPartial = mayHaveMore || rest.Length > SampleBytes;
        var known = options.Delimiter ?? declared;
        var shape = known is null
            ? Choose([.. Delimiters.Select(SplitAt)], format.UsualDelimiter, warnings, scanner.Next.Line)
            : SplitAt(known.Value);

        scanner.Delimiter = shape.Delimiter;
        scanner.Trims = !options.RawCells;
        if (shape.TitleLines > 0)
            warnings.Add(
                scanner.Next.Line + shape.TitleLines,
                "this line is taken for the header, and the title above it is skipped (--skip-rows says how many lines to skip)"
            );
        SkipLines(scanner, shape.TitleLines);

        TableShape SplitAt(char delimiter) =>
            new(sample, isPartial, delimiter, findsTitles: options is { SkipRows: null, NoHeader: false });
    }

    /// <summary>The delimiter that a first line such as <c>sep=;</c> names, or null.</summary>
    private static char? DeclaredDelimiter(ReadOnlySpan<byte> text)
    {
        if (text.Length < 5 || !System.Text.Ascii.EqualsIgnoreCase(text[..4], "sep="u8))
            return null;
        var delimiter = (char)text[4];
        var endsLine = text[5..] is [] or [(byte)'\r' or (byte)'\n', ..];
        return endsLine && CsvOptions.IsDelimiter(delimiter) ? delimiter : null;
    }

    /// <summary>Picks the delimiter that makes the most regular table, and warns if another would fit too.</summary>
    private static TableShape Choose(TableShape[] shapes, char usualDelimiter, Warnings warnings, long line)
    {
        var usual = Array.Find(shapes, shape => shape.Delimiter == usualDelimiter)!;
        var best = shapes.MaxBy(shape => shape.Fit)!;
        // TSV says what its delimiter is, so another one never gets more than a warning.
        var isTsv = usualDelimiter == '\t';
        var isUnconvincing = best.Fit.Width == 0 || best.Fit is { Share: <= 0.5, Rows: < 2 };
        var chosen = isTsv || isUnconvincing ? usual : best;
        if (Array.Find(shapes, IsRival) is { } rival)
        {
            var used = Warnings.Show($"{chosen.Delimiter}");
            var other = Warnings.Show($"{rival.Delimiter}");
            warnings.Add(line, $"cells are split at {used}, but {other} would fit too (--delimiter says which)");
        }

        return chosen;

        bool IsRival(TableShape shape)
        {
            if (shape == chosen || shape.Fit.Share < 1)
                return false;
            return isTsv ? chosen.Fit.Width == 0 : shape.Fit.Rows == chosen.Fit.Rows;
        }
    }

    // These are lines and not rows, since a title may have a quote that is never closed.
    private static void SkipLines(CsvScanner scanner, int count)
    {
        var buffer = scanner.Buffer;
        while (count > 0)
        {
            var (position, line) = scanner.Next;
            var rest = buffer.Bytes.AsSpan(position..buffer.End);
            var end = rest.IndexOfAny((byte)'\r', (byte)'\n');
            // It takes the byte after the line end to tell CR from CRLF.
            if (end < 0 || end + 1 == rest.Length)
            {
                var length = buffer.Length;
                scanner.Fill(length + rest.Length + 1);
                if (buffer.Length > length)
                    continue;
                scanner.Next = (buffer.End, line + 1);
                return;
            }

            var lineEndLength = rest[end..].StartsWith("\r\n"u8) ? 2 : 1;
            scanner.Next = (position + end + lineEndLength, line + 1);
            count--;
        }
    }
}
