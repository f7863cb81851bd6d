using System.Buffers;
using Reshape.Formats.Text;

namespace Reshape.Formats.Toml;

/// <summary>One part of a dotted key, and where it is spelt.</summary>
internal readonly record struct TomlKey(string Name, int Start, int End);

/// <summary>Steps through the tokens of TOML 1.1, and checks each. It knows nothing of tables.</summary>
internal sealed partial class TomlScanner(SourceText source)
{
    private const char EndOfText = '\0';

    private static readonly SearchValues<char> BareKey = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-"
    );

    // The characters of a number, a boolean or a date.
    private static readonly SearchValues<char> Word = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+.:"
    );

    // Every control character but the tab. The line ends are among them.
    private static readonly char[] Controls =
    [
        .. Enumerable.Range(0, ' ').Where(c => c != '\t').Select(c => (char)c),
        '\u007f',
    ];
    private static readonly SearchValues<char> CommentStops = SearchValues.Create(Controls);

    // A CR alone is no line end in TOML. The LF in its place keeps every position.
    private readonly string _text = source.NewLine == "\r" ? source.Text.Replace('\r', '\n') : source.Text;

    // Most keys come again and again, and then share one string.
    private readonly string?[] _recentKeys = new string?[Math.Clamp(source.Length / 8, 1, 4096)];

    public int Position { get; private set; }

    public bool HasSeenComment { get; private set; }

    public char Current => At(Position);

    public bool IsAtEnd => Position >= _text.Length;

    private ReadOnlySpan<char> Rest => _text.AsSpan(Position);

    /// <summary>Steps over a character if it comes next, and says whether it did.</summary>
    public bool Take(char c)
    {
        if (Current != c)
            return false;
        Position++;
        return true;
    }

    public void Expect(char c, string expected)
    {
        if (!Take(c))
            throw Unexpected(expected);
    }

    public void SkipBlanks()
    {
        while (Current is ' ' or '\t')
            Position++;
    }

    /// <summary>Steps over blanks, comments and line ends.</summary>
    public void SkipTrivia()
    {
        do
        {
            SkipBlanks();
            SkipComment();
        } while (TakeLineEnd());
    }

    /// <summary>Steps over the rest of a line, where only a comment may stand.</summary>
    public void EndLine()
    {
        SkipBlanks();
        SkipComment();
        if (!IsAtEnd && !TakeLineEnd())
            throw Unexpected("the end of the line");
    }

    /// <summary>Reads <c>[a.b]</c> or <c>[[a.b]]</c> into a list, and says whether it was the latter.</summary>
    public bool ReadHeader(List<TomlKey> keys)
    {
        Position++;
        var startsItem = Take('[');
        ReadKeys(keys);
        var expected = startsItem ? "]] to close the header" : "] to close the header";
        Expect(']', expected);
        if (startsItem)
            Expect(']', expected);
        return startsItem;
    }

    /// <summary>Reads <c>a.b =</c> into a list, and stops where the value starts.</summary>
    public void ReadAssignment(List<TomlKey> keys)
    {
        ReadKeys(keys);
        Expect('=', "= after the key");
        SkipBlanks();
    }

    /// <summary>
    /// Moves to the next member of an array or an inline table. If there is none, it steps over the closing bracket and
    /// gives false.
    /// </summary>
    public bool MoveToMember(int opening)
    {
        var closing = _text[opening] == '[' ? ']' : '}';
        var isFirst = Position == opening;
        if (isFirst)
            Position++;
        SkipTrivia();
        var isSeparated = isFirst || Take(',');
        SkipTrivia();
        if (Take(closing))
            return false;
        if (IsAtEnd)
            throw Fault($"a {_text[opening]} is never closed", opening);
        if (!isSeparated)
            throw Unexpected($"a comma or {closing}");
        return true;
    }

    /// <summary>Reads a string, a number, a boolean, a date or a time.</summary>
    public Value ReadScalar()
    {
        if (Current is '"' or '\'')
            return ReadString(allowsLines: true);
        var start = Position;
        SkipAll(Word);
        if (Position == start)
            throw Unexpected("a value");

        // A space may stand between a date and its time.
        if (Rest is [' ', >= '0' and <= '9', ..] && TomlDates.IsDate(_text.AsSpan(start..Position)))
        {
            Position++;
            SkipAll(Word);
        }

        var word = _text.AsSpan(start..Position);
        var value = TomlWords.Read(word);
        if (!value.IsMissing)
            return value;
        var (reason, hint) = TomlWords.Explain(word.ToString());
        throw Fault(reason, start, hint);
    }

    public ReshapeInputException Fault(string reason, int position, string? hint = null) =>
        source.Fault($"bad TOML: {reason}", position, hint);

    private ReshapeInputException Unexpected(string expected)
    {
        string found;
        if (IsAtEnd)
            found = "the end of the text";
        else if (Rest is ['\n', ..] or ['\r', '\n', ..])
            found = "the end of the line";
        else
            found = Warnings.Show(_text.Substring(Position, char.IsHighSurrogate(Current) ? 2 : 1));
        return Fault($"expected {expected}, but found {found}", Position);
    }

    private char At(int position) => position < _text.Length ? _text[position] : EndOfText;

    private void SkipAll(SearchValues<char> characters) => Advance(Rest.IndexOfAnyExcept(characters));

    private void SkipUntil(SearchValues<char> stops) => Advance(Rest.IndexOfAny(stops));

    // A search that found nothing runs to the end.
    private void Advance(int found) => Position = found < 0 ? _text.Length : Position + found;

    private bool TakeLineEnd()
    {
        if (Rest is ['\r', '\n', ..])
            Position++;
        return Take('\n');
    }

    private void SkipComment()
    {
        if (Current != '#')
            return;
        HasSeenComment = true;
        SkipUntil(CommentStops);
        if (Rest is not ([] or ['\n', ..] or ['\r', '\n', ..]))
            throw Fault($"a comment cannot hold the control character {Warnings.Show($"{Current}")}", Position);
    }

    private void ReadKeys(List<TomlKey> keys)
    {
        keys.Clear();
        do
        {
            SkipBlanks();
            var start = Position;
            var name = Current is '"' or '\'' ? ReadString(allowsLines: false) : ReadBareKey();
            keys.Add(new(name, start, Position));
            SkipBlanks();
        } while (Take('.'));
    }

    private string ReadBareKey()
    {
        var start = Position;
        SkipAll(BareKey);
        if (char.IsLetter(Current))
            throw Fault($"a key with {Warnings.Show($"{Current}")} in it needs quotes", Position);
        if (Position == start)
            throw Unexpected("a key");
        var name = _text.AsSpan(start..Position);
        ref var recent = ref _recentKeys[(uint)string.GetHashCode(name) % _recentKeys.Length];
        if (!name.SequenceEqual(recent))
            recent = name.ToString();
        return recent!;
    }
}
