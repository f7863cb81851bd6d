using Reshape.Verbs.Changes;

namespace Reshape.Cli;

/// <summary>The lines that differ between two texts, in the form that <c>patch</c> and <c>git apply</c> read.</summary>
internal static class UnifiedDiff
{
    private const int Context = 3;

    // Finding the shortest diff takes this many comparisons a line. With more edits, a quicker guess is made.
    private const int MostEdits = 1000;

    /// <summary>The hunks, a line at a time and without LF. There are none if the texts are the same.</summary>
    public static IEnumerable<string> Hunks(string before, string after)
    {
        var oldLines = LinesOf(before);
        var newLines = LinesOf(after);
        var gaps = Subsequences.Gaps(Match(oldLines, newLines), newLines.Count);
        for (var first = 0; first < gaps.Count; )
        {
            // Changes whose context would touch share a hunk.
            var end = first + 1;
            while (end < gaps.Count && gaps[end].First - gaps[end - 1].First - gaps[end - 1].FirstCount <= 2 * Context)
                end++;
            foreach (var line in Hunk(oldLines, newLines, gaps[first..end]))
                yield return line;
            first = end;
        }
    }

    private static List<string> Hunk(
        List<string> oldLines,
        List<string> newLines,
        List<(int First, int FirstCount, int Second, int SecondCount)> gaps
    )
    {
        var above = Math.Min(Context, gaps[0].First);
        var oldStart = gaps[0].First - above;
        var oldEnd = Math.Min(oldLines.Count, gaps[^1].First + gaps[^1].FirstCount + Context);
        var newCount = oldEnd - oldStart + gaps.Sum(gap => gap.SecondCount - gap.FirstCount);
        List<string> hunk = [$"@@ -{Range(oldStart, oldEnd - oldStart)} +{Range(gaps[0].Second - above, newCount)} @@"];

        var next = oldStart;
        foreach (var gap in gaps)
        {
            AddLines(hunk, ' ', oldLines[next..gap.First]);
            AddLines(hunk, '-', oldLines.Slice(gap.First, gap.FirstCount));
            AddLines(hunk, '+', newLines.Slice(gap.Second, gap.SecondCount));
            next = gap.First + gap.FirstCount;
        }
        AddLines(hunk, ' ', oldLines[next..oldEnd]);
        return hunk;
    }

    private static void AddLines(List<string> hunk, char sign, List<string> lines)
    {
        foreach (var line in lines)
        {
            hunk.Add(sign + line.TrimEnd('\n'));
            if (!line.EndsWith('\n'))
                hunk.Add(@"\ No newline at end of file");
        }
    }

    // An empty range is named by the line above it.
    private static string Range(int start, int count) =>
        count switch
        {
            0 => $"{start},0",
            1 => $"{start + 1}",
            _ => $"{start + 1},{count}",
        };

    private static int[] Match(List<string> oldLines, List<string> newLines)
    {
        var encoder = new IntegerEncoder<string>();
        var oldCodes = encoder.Encode(oldLines.Count, i => oldLines[i]);
        var newCodes = encoder.Encode(newLines.Count, i => newLines[i]);
        return Subsequences.Longest(oldCodes.Length, newCodes.Length, (i, j) => oldCodes[i] == newCodes[j], MostEdits)
            ?? Subsequences.Uncrossed(Subsequences.PairInTurn(oldCodes, newCodes, encoder.Count));
    }

    /// <summary>Each line with its end, so that a change of the end alone shows too.</summary>
    private static List<string> LinesOf(string text)
    {
        var lines = new List<string>();
        for (var start = 0; start < text.Length; start += lines[^1].Length)
        {
            var lineBreak = text.IndexOf('\n', start);
            lines.Add(lineBreak < 0 ? text[start..] : text[start..(lineBreak + 1)]);
        }
        return lines;
    }
}
