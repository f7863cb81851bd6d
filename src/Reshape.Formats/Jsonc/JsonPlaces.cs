using System.Buffers;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Jsonc;

/// <summary>
/// Finds the members of containers in JSON that has been checked. Only the containers that an edit reaches are taken
/// apart.
/// </summary>
internal sealed class JsonPlaces(SourceText source)
{
    private static readonly SearchValues<char> AfterWord = SearchValues.Create(",]}/ \t\r\n\"[{");
    private static readonly SearchValues<char> Structure = SearchValues.Create("\"/[]{}");

    /// <summary>The node of the next value from a position on, without its members.</summary>
    public Node NodeAt(int position, Value value)
    {
        var start = Skip(position);
        return new(value, start, EndOf(start))
        {
            Style = source[start] is '{' or '[' ? NodeStyle.Brackets : NodeStyle.Whole,
        };
    }

    public List<Member> MembersOf(Node container)
    {
        var members = new List<Member>();
        var start = Skip(container.Start + 1);
        while (start < container.End - 1)
        {
            var keyEnd = container.Value.IsObject ? EndOf(start) : start;
            var key = keyEnd == start ? null : KeyAt(start, keyEnd);
            var node = key is null
                ? NodeAt(start, container.Value[members.Count])
                : NodeAt(Skip(keyEnd) + 1, container.Value[key]);
            members.Add(new(key, start, node) { KeyEnd = keyEnd });
            start = Skip(node.End);
            if (source[start] == ',')
                start = Skip(start + 1);
        }

        return members;
    }

    /// <summary>All the records as one list of lines.</summary>
    public Node Records(Value records)
    {
        var members = new List<Member>(records.Count);
        foreach (var record in records)
        {
            var node = NodeAt(members is [.., var previous] ? previous.End : 0, record);
            var rest = source.SkipTrivia(node.End, slashes: true, withinLine: true);

            // A record takes in the comment on its line, unless another record follows there.
            var endsLine = source[rest] is '\r' or '\n' or '\0';
            members.Add(new(null, node.Start, node) { End = endsLine ? rest : node.End });
        }

        var start = 0;
        if (members is [var first, ..])
            start = source.StartsLine(first.Start) ? source.LineStart(first.Start) : first.Start;
        var end = members is [.., var last] ? last.End : 0;
        return new(records, start, end) { Style = NodeStyle.Lines, Members = members };
    }

    private int Skip(int position) => source.SkipTrivia(position, slashes: true);

    private string KeyAt(int start, int end)
    {
        var inside = source[start + 1, end - 1];
        return inside.Contains('\\') ? Value.Parse(source[start, end]).AsString() : inside;
    }

    /// <summary>Where the value that starts at a position ends.</summary>
    private int EndOf(int position)
    {
        var text = source.Text.AsSpan();
        if (text[position] is not ('"' or '{' or '['))
        {
            var length = text[position..].IndexOfAny(AfterWord);
            return length >= 0 ? position + length : text.Length;
        }

        // Jump from bracket to bracket, stepping over the strings and comments, which may hold brackets too.
        var depth = 0;
        do
        {
            position += text[position..].IndexOfAny(Structure);
            depth += text[position] switch
            {
                '[' or '{' => 1,
                ']' or '}' => -1,
                _ => 0,
            };
            position = text[position] switch
            {
                '"' => EndOfString(text, position + 1),
                '/' => Skip(position),
                _ => position + 1,
            };
        } while (depth > 0);
        return position;
    }

    /// <summary>Where a string ends, from a position inside it.</summary>
    public static int EndOfString(ReadOnlySpan<char> text, int position)
    {
        while (true)
        {
            position += text[position..].IndexOfAny('"', '\\');
            if (text[position] == '"')
                return position + 1;

            // Step over the backslash and the character that it escapes.
            position += 2;
        }
    }
}
