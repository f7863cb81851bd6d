using System.Text;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Env;

/// <summary>
/// Reads a .env file. Nothing is expanded or run, and no message shows a value, since values are often secrets.
/// </summary>
internal sealed class EnvParser(SourceText source, Warnings warnings)
{
    private const string Export = "export";

    public Node Parse()
    {
        var nul = source.Text.IndexOf('\0');
        if (nul >= 0)
            throw source.Fault(
                "a .env file cannot hold a NUL character",
                nul,
                "if the file is UTF-16 or UTF-32, say so with --encoding"
            );
        var members = new List<Member>();
        var values = new ObjectBuilder();
        for (var position = source.SkipTrivia(0); position < source.Length; position = source.SkipTrivia(position))
        {
            var member = ReadLine(position);
            position = member?.End ?? source.LineEnd(position);
            if (member is null)
                continue;
            members.Add(member);
            values.Set(member.Key!, member.Node.Value);
        }

        var start = members is [var first, ..] ? source.LineStart(first.Start) : 0;
        var end = members is [.., var last] ? last.End : 0;
        return new(values.Build(), start, end) { Style = NodeStyle.Lines, Members = members };
    }

    /// <summary>Reads <c>NAME=value</c>, or gives null for a line that has only a name.</summary>
    private Member? ReadLine(int start)
    {
        var nameStart = SkipExport(start);
        var nameEnd = SkipName(nameStart);
        if (nameEnd == nameStart)
            throw source.Fault("expected NAME=value, but the line does not start with a name", start);
        var sign = source.SkipBlanks(nameEnd);
        if (source[sign] == '=')
        {
            var value = ReadValue(sign + 1);
            return new(source[nameStart, nameEnd], start, value)
            {
                KeyStart = nameStart,
                KeyEnd = nameEnd,
                End = source.LineEnd(value.End),
            };
        }

        if (!EndsLine(nameEnd))
            throw source.Fault(
                "expected = after the name",
                sign,
                "a line is NAME=value, and a value of several lines needs quotes"
            );
        warnings.Add(source.LineOf(start), "a name without = sets nothing, and is skipped");
        return null;
    }

    // In "export=1", the word is itself the name.
    private int SkipExport(int start)
    {
        var wordEnd = SkipName(start);
        if (source.Text.AsSpan(start, wordEnd - start) is not Export)
            return start;
        var next = source.SkipBlanks(wordEnd);
        return SkipName(next) > next ? next : start;
    }

    private int SkipName(int position)
    {
        while (EnvText.IsInName(source[position]))
            position++;
        return position;
    }

    /// <summary>Whether only blanks and a comment are left on the line. A comment needs a blank before it.</summary>
    private bool EndsLine(int position)
    {
        var next = source.SkipBlanks(position);
        var startsComment = source[next] == '#' && next > position;
        return next == source.Length || source[next] is '\r' or '\n' || startsComment;
    }

    private Node ReadValue(int afterSign)
    {
        if (EndsLine(afterSign))
            return new("", afterSign, afterSign);
        var start = source.SkipBlanks(afterSign);
        if (source[start] is '"' or '\'' or '`')
            return ReadQuoted(start);
        var end = start;
        while (!EndsLine(end))
            end = source.SkipBlanks(end) + 1;
        return new(source[start, end], start, end);
    }

    private Node ReadQuoted(int start)
    {
        var value = ReadToQuote(start, escapesSingleQuotes: false);
        // Compose takes \' for a quote inside the value, and a shell takes it for the end, as in 'C:\dir\'. Compose's
        // reading is followed if it is whole, unless it would swallow the lines below a value that is whole already.
        var endsInBackslash = source[start] == '\'' && value is not null && source[value.End - 2] == '\\';
        if (endsInBackslash && ReadToQuote(start, escapesSingleQuotes: true) is { } longer && EndsValue(longer.End))
        {
            if (!EndsValue(value!.End) || longer.End <= source.LineEnd(value.End))
                return longer;
        }

        if (value is null)
            throw source.Fault("a quoted value is never closed", start);
        CheckAfterQuote(start, value.End);
        return value;
    }

    /// <summary>The value up to its closing quote, or null if it has none.</summary>
    private Node? ReadToQuote(int start, bool escapesSingleQuotes)
    {
        var quote = source[start];
        var text = new StringBuilder();
        for (var i = start + 1; i < source.Length; i++)
        {
            var c = source[i];
            if (escapesSingleQuotes && c == '\\' && source[i + 1] is '\'' or '\\')
            {
                // Two backslashes both stay, and do not escape a quote after them.
                i++;
                text.Append(source[i] == '\'' ? "'" : @"\\");
            }
            else if (c == '\'' && quote == c && source.Text.AsSpan(i).StartsWith(@"'\''"))
            {
                // This is how a shell puts a quote between single quotes.
                text.Append(c);
                i += 3;
            }
            else if (c == quote)
            {
                return new(text.ToString(), start, i + 1);
            }
            else if (c == '\\' && quote == '"' && source[i + 1] is 'n' or 'r' or '\\' or '"' or '$' or '`')
            {
                i++;
                text.Append(
                    source[i] switch
                    {
                        'n' => '\n',
                        'r' => '\r',
                        var itself => itself,
                    }
                );
            }
            else if (c != '\r' || source[i + 1] != '\n')
            {
                // Every kind of line end is read as LF.
                text.Append(c == '\r' ? '\n' : c);
            }
        }

        return null;
    }

    // A comment may touch a closing quote.
    private bool EndsValue(int position) => EndsLine(position) || source[position] == '#';

    private void CheckAfterQuote(int start, int end)
    {
        if (EndsValue(end))
            return;
        throw source.Fault(
            FormattableString.Invariant(
                $"text follows the quote that closes the value from line {source.LineOf(start)}"
            ),
            end,
            "put the whole value in one pair of quotes"
        );
    }
}
