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
        for (
            var start = Skip(container.Start + 1);
            start < container.End - 1;
            start = source[start] == ',' ? Skip(start + 1) : start
        )
        {
            var keyEnd = container.Value.IsObject ? EndOf(start) : start;
            var key =
                keyEnd == start ? null
                : source[start + 1, keyEnd - 1] is var plain && !plain.Contains('\\') ? plain
                : Value.Parse(source[start, keyEnd]).AsString();
            var node = key is null
                ? NodeAt(start, container.Value[members.Count])
                : NodeAt(Skip(keyEnd) + 1, container.Value[key]);
            members.Add(new(key, start, node) { KeyEnd = keyEnd });
            start = Skip(node.End);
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
            members.Add(new(null, node.Start, node) { End = source[rest] is '\r' or '\n' or '\0' ? rest : node.End });
        }

        var start = members is [var first, ..]
            ? source.StartsLine(first.Start)
                ? source.LineStart(first.Start)
                : first.Start
            : 0;
        return new(records, start, members is [.., var last] ? last.End : 0)
        {
            Style = NodeStyle.Lines,
            Members = members,
        };
    }

    private int Skip(int position) => source.SkipTrivia(position, slashes: true);

    private int EndOf(int position)
    {
        var text = source.Text.AsSpan();
        if (text[position] is not ('"' or '{' or '['))
            return text[position..].IndexOfAny(AfterWord) is >= 0 and var length ? position + length : text.Length;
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

    private static int EndOfString(ReadOnlySpan<char> text, int position)
    {
        while (text[position += text[position..].IndexOfAny('"', '\\')] == '\\')
            position += 2;
        return position + 1;
    }
}
