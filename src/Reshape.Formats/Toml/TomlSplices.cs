using System.Text;
using Reshape.Formats.Text;

namespace Reshape.Formats.Toml;

/// <summary>
/// A list of changes to TOML text, each at its place in the original, to be applied in one pass. The last line of the
/// text must be ended.
/// </summary>
internal sealed class TomlSplices(SourceText source)
{
    private readonly List<(int Start, int End, Kind Kind, string Text)> _splices = [];

    // Changes at one place are applied in this order: statements must come before a header, or they would fall into its
    // table.
    private enum Kind
    {
        Statements,
        Sections,
        Replacement,
        RemovedSection,
        Rename,
    }

    public void Replace(int start, int end, string text) => _splices.Add((start, end, Kind.Replacement, text));

    /// <summary>Replaces a key, unless the text around it is removed or replaced.</summary>
    public void Rename(int start, int end, string key) => _splices.Add((start, end, Kind.Rename, key));

    /// <summary>A new list for a stretch of the text, with the renames that have been made in it.</summary>
    public TomlSplices Within(int start, int end)
    {
        var inner = new TomlSplices(source);
        inner._splices.AddRange(
            _splices.Where(splice => splice.Kind == Kind.Rename && splice.Start >= start && splice.End <= end)
        );
        return inner;
    }

    public void AddStatements(int position, string lines) =>
        _splices.Add((position, position, Kind.Statements, source.WithOwnLineEnds(lines)));

    public void AddSections(int position, string lines) =>
        _splices.Add((position, position, Kind.Sections, source.WithOwnLineEnds(lines.TrimStart('\n'))));

    public void RemoveLines(int start, int end) => Replace(source.LineStart(start), source.NextLine(end), "");

    public void RemoveSection(TomlSection section) =>
        _splices.Add((source.LineStart(section.Start), source.NextLine(section.End), Kind.RemovedSection, ""));

    /// <summary>Where a section starts, with the comments that stand right above its header.</summary>
    public int StartWithComments(TomlSection section)
    {
        var start = source.LineStart(section.Start);
        while (start > 0)
        {
            var line = source.LineStart(start - 1);
            if (source[source.SkipBlanks(line)] != '#' || MayEndString(line))
                break;
            start = line;
        }

        return start;
    }

    /// <summary>The text between two places, with all the changes made.</summary>
    public string Apply(int position, int limit)
    {
        var text = new StringBuilder();
        foreach (var (start, end, kind, newText) in _splices.OrderBy(splice => (splice.Start, splice.Kind)))
        {
            if (kind == Kind.Rename && start < position)
                continue;
            text.Append(source.Text, position, Math.Max(0, start - position));
            position = Math.Max(position, end);

            // Sections are set apart by one blank line, whatever comes and goes.
            if (kind == Kind.Sections)
            {
                if (!EndsWithBlankLine(text))
                    text.Append(source.NewLine);
                text.Append(newText);
                if (position < limit && !IsBlank(position))
                    text.Append(source.NewLine);
            }
            else if (kind == Kind.RemovedSection && EndsWithBlankLine(text))
            {
                // Drop the blank line below the section, or the one above if nothing follows.
                if (position >= limit)
                    text.Length = Math.Max(0, text.Length - source.NewLine.Length);
                else if (IsBlank(position))
                    position = source.NextLine(position);
            }
            else
            {
                text.Append(newText);
            }
        }

        return text.Append(source.Text, position, Math.Max(0, limit - position)).ToString();
    }

    // A line that starts with # is no comment if it is the last line of a string.
    private bool MayEndString(int line)
    {
        var text = source[line, source.LineEnd(line)];
        return text.Contains("\"\"\"", StringComparison.Ordinal) || text.Contains("'''", StringComparison.Ordinal);
    }

    private bool IsBlank(int line) => source.SkipBlanks(line) == source.LineEnd(line);

    // The start of the text counts too, since it needs no blank line.
    private bool EndsWithBlankLine(StringBuilder text)
    {
        if (text.Length == 0)
            return true;
        var length = 2 * source.NewLine.Length;
        return text.Length >= length && text.ToString(text.Length - length, length) == source.NewLine + source.NewLine;
    }
}
