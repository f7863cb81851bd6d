using System.Text;
using Reshape.Formats.Text;

namespace Reshape.Formats.Toml;

/// <summary>Changes to TOML text whose last line is ended, by their places in the original.</summary>
internal sealed class TomlSplices(SourceText source)
{
    private readonly List<(int Start, int End, Kind Kind, string Text)> _splices = [];

    // At one place, statements must come before a header, or they would fall into its table.
    private enum Kind
    {
        Statements,
        Sections,
        Replacement,
        RemovedSection,
    }

    public void Replace(int start, int end, string text) => _splices.Add((start, end, Kind.Replacement, text));

    public void AddStatements(int position, string lines) =>
        _splices.Add((position, position, Kind.Statements, source.WithOwnLineEnds(lines)));

    public void AddSections(int position, string lines) =>
        _splices.Add((position, position, Kind.Sections, source.WithOwnLineEnds(lines.TrimStart('\n'))));

    public void RemoveLines(int start, int end) => Replace(source.LineStart(start), source.NextLine(end), "");

    public void RemoveSection(TomlSection section) =>
        _splices.Add((source.LineStart(section.Start), source.NextLine(section.End), Kind.RemovedSection, ""));

    /// <summary>Where a section starts, with the comments that stand right above its header.</summary>
    public int Above(TomlSection section)
    {
        var start = source.LineStart(section.Start);
        while (
            start > 0
            && source.LineStart(start - 1) is var line
            && source[source.SkipBlanks(line)] == '#'
            && !EndsString(line)
        )
            start = line;
        return start;
    }

    public string Apply(int position, int limit)
    {
        var text = new StringBuilder();
        foreach (var (start, end, kind, own) in _splices.OrderBy(splice => (splice.Start, splice.Kind)))
        {
            text.Append(source.Text, position, Math.Max(0, start - position));
            position = Math.Max(position, end);
            // Sections are set apart by one blank line, whatever comes and goes.
            if (kind == Kind.Sections)
                text.Append(FollowsBlankLine(text) ? "" : source.NewLine)
                    .Append(own)
                    .Append(position < limit && !IsBlank(position) ? source.NewLine : "");
            else if (kind != Kind.RemovedSection || !FollowsBlankLine(text))
                text.Append(own);
            else if (position < limit && IsBlank(position))
                position = source.NextLine(position);
            else if (position >= limit)
                text.Length = Math.Max(0, text.Length - source.NewLine.Length);
        }

        return text.Append(source.Text, position, Math.Max(0, limit - position)).ToString();
    }

    private bool EndsString(int line) =>
        source[line, source.LineEnd(line)] is var text
        && (text.Contains("\"\"\"", StringComparison.Ordinal) || text.Contains("'''", StringComparison.Ordinal));

    private bool IsBlank(int line) => source.SkipBlanks(line) == source.LineEnd(line);

    private bool FollowsBlankLine(StringBuilder text) =>
        text.Length == 0
        || (
            text.Length >= 2 * source.NewLine.Length
            && text.ToString(text.Length - (2 * source.NewLine.Length), 2 * source.NewLine.Length)
                == source.NewLine + source.NewLine
        );
}
