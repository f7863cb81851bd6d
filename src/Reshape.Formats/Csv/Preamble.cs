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
        scanner.Fill(16);
        var declared = Declared(scanner.Buffer.Text);
        SkipLines(scanner, Math.Max(declared is null ? 0 : 1, options.SkipRows ?? 0));
        var isPartial = scanner.Fill(scanner.Next.Position + SampleBytes);
        var rest = scanner.Buffer.Bytes.AsSpan(scanner.Next.Position..scanner.Buffer.End);
        var start = ScanBuffer.Of(rest[..Math.Min(rest.Length, SampleBytes)]);
        isPartial |= rest.Length > SampleBytes;
        var shape = (options.Delimiter ?? declared) is { } known
            ? Try(known)
            : Choose([.. Delimiters.Select(Try)], format.UsualDelimiter, warnings, scanner.Next.Line);
        (scanner.Delimiter, scanner.Trims) = (shape.Delimiter, !options.RawCells);
        if (shape.TitleLines > 0)
            warnings.Add(
                scanner.Next.Line + shape.TitleLines,
                "this line is taken for the header, and the title above it is skipped (--skip-rows says how many lines to skip)"
            );
        SkipLines(scanner, shape.TitleLines);

        TableShape Try(char delimiter) =>
            new(start, isPartial, delimiter, findsTitles: options is { SkipRows: null, NoHeader: false });
    }

    private static char? Declared(ReadOnlySpan<byte> text) =>
        text switch
        {
            [_, _, _, _, var delimiter, .. [] or [(byte)'\r' or (byte)'\n', ..]]
                when System.Text.Ascii.EqualsIgnoreCase(text[..4], "sep="u8)
                    && CsvOptions.IsDelimiter((char)delimiter) => (char)delimiter,
            _ => null,
        };

    private static TableShape Choose(TableShape[] shapes, char usual, Warnings warnings, long line)
    {
        var expected = Array.Find(shapes, shape => shape.Delimiter == usual)!;
        var best = shapes.MaxBy(shape => shape.Fit)!;
        // TSV says what its delimiter is, so that another is never more than a doubt.
        var chosen =
            best.Fit.Width == 0 || usual == '\t' || (best.Fit.Share <= 0.5 && best.Fit.Rows < 2 && best != expected)
                ? expected
                : best;
        var rival = Array.Find(shapes, shape =>
            shape != chosen
            && shape.Fit.Share >= 1
            && (usual == '\t' ? chosen.Fit.Width == 0 : shape.Fit.Rows == chosen.Fit.Rows)
        );
        if (rival is not null)
            warnings.Add(
                line,
                $"cells are split at {Warnings.Show($"{chosen.Delimiter}")}, but {Warnings.Show($"{rival.Delimiter}")} would fit too (--delimiter says which)"
            );
        return chosen;
    }

    private static void SkipLines(CsvScanner scanner, int count)
    {
        var buffer = scanner.Buffer;
        while (count > 0)
        {
            var (position, line) = scanner.Next;
            var rest = buffer.Bytes.AsSpan(position..buffer.End);
            var end = rest.IndexOfAny((byte)'\r', (byte)'\n');
            if (end < 0 || end + 1 == rest.Length)
            {
                var length = buffer.Length;
                scanner.Fill(length + rest.Length + 1);
                if (buffer.Length > length)
                    continue;
                scanner.Next = (buffer.End, line + 1);
                return;
            }

            (scanner.Next, count) = (
                (position + end + (rest[end..].StartsWith("\r\n"u8) ? 2 : 1), line + 1),
                count - 1
            );
        }
    }
}
