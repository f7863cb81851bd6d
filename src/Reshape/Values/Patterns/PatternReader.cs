using System.Buffers;
using System.Text.RegularExpressions;

namespace Reshape.Values;

/// <summary>
/// Cuts a regular expression into tokens. It passes on whatever is malformed as it stands, for .NET to report.
/// </summary>
internal sealed partial class PatternReader(string pattern, RegexOptions options)
{
    private static readonly SearchValues<char> InCount = SearchValues.Create("0123456789,");
    private static readonly SearchValues<char> InOptions = SearchValues.Create("imnsxIMNSX+-");

    private readonly Stack<RegexOptions> _outerOptions = new();
    private RegexOptions _options = options;
    private int _position;

    /// <summary>Whether the pattern names half of a surrogate pair, and so is written for UTF-16 units.</summary>
    public bool NamesSurrogates { get; private set; }

    private ReadOnlySpan<char> Rest => pattern.AsSpan(_position);

    public PatternToken[] ReadAll()
    {
        var tokens = new List<PatternToken>();
        while (!Rest.IsEmpty)
            tokens.Add(ReadToken());
        return [.. tokens];
    }

    private PatternToken ReadToken()
    {
        var isSpacedOut = _options.HasFlag(RegexOptions.IgnorePatternWhitespace);
        switch (Rest)
        {
            case [' ' or '\t' or '\n' or '\f' or '\r', ..] when isSpacedOut:
                return Token(PatternPart.Trivia, 1);
            case ['#', ..] when isSpacedOut:
                return Token(PatternPart.Trivia, Through('\n'));
            case ['(', '?', '#', ..]:
                return Token(PatternPart.Trivia, Through(')'));
            case ['(', ..]:
                return ReadOpening();
            case [')', ..]:
                if (_outerOptions.TryPop(out var outer))
                    _options = outer;
                return Token(PatternPart.Close, 1);
            case ['|', ..]:
                return Token(PatternPart.Or, 1);
            case ['*' or '+' or '?', ..]:
                return Token(PatternPart.Repeat, 1);
            case ['{', >= '0' and <= '9', ..] when IsCount(Rest[..Through('}')]):
                return Token(PatternPart.Repeat, Through('}'));
            case ['^' or '$', ..]:
                return Token(PatternPart.Anchor, 1);
            case ['\\', 'A' or 'Z' or 'z' or 'b' or 'B', ..]:
                return Token(PatternPart.Anchor, 2);
            case ['\\', 'k' or '<' or '\'' or 'G' or (>= '0' and <= '9'), ..]:
                return Token(PatternPart.Other, 2);
            case ['.', ..]:
                return new(PatternPart.Atom, Take(1), _options, _ => true);
            default:
                var atom = ReadAtom();
                return new(PatternPart.Atom, atom.Text, _options, atom.HasPaired);
        }
    }

    // {2}, {2,} or {2,5}. Any other brace stands for itself.
    private static bool IsCount(ReadOnlySpan<char> text) =>
        text is ['{', .. var inside, '}'] && !inside.ContainsAnyExcept(InCount) && inside.Count(',') < 2;

    private PatternToken ReadOpening()
    {
        _outerOptions.Push(_options);
        switch (Rest)
        {
            case not ['(', '?', _, ..]:
                return Token(PatternPart.Open, 1);
            case [_, _, '<', not ('=' or '!'), ..]:
                // A hyphen makes it a balancing group.
                var length = Through('>');
                return Token(Rest[..length].Contains('-') ? PatternPart.Other : PatternPart.Open, length);
        }

        var letters = Rest[2..].IndexOfAnyExcept(InOptions);
        if (letters < 0 || Rest[2 + letters] is not (':' or ')'))
            return Token(PatternPart.Other, 2);
        ChangeOptions(Rest.Slice(2, letters));
        if (Rest[2 + letters] == ':')
            return Token(PatternPart.Open, letters + 3);
        _outerOptions.Pop();
        return Token(PatternPart.Trivia, letters + 3);
    }

    private void ChangeOptions(ReadOnlySpan<char> letters)
    {
        var isOn = true;
        foreach (var letter in letters)
        {
            if (letter is '+' or '-')
                isOn = letter == '+';
            var option = char.ToLowerInvariant(letter) switch
            {
                'i' => RegexOptions.IgnoreCase,
                's' => RegexOptions.Singleline,
                'x' => RegexOptions.IgnorePatternWhitespace,
                _ => RegexOptions.None,
            };
            _options = isOn ? _options | option : _options & ~option;
        }
    }

    /// <summary>The length up to and including the next such character, or else of all the rest.</summary>
    private int Through(char last)
    {
        var index = Rest.IndexOf(last);
        return index < 0 ? Rest.Length : index + 1;
    }

    private PatternToken Token(PatternPart part, int length) => new(part, Take(length), _options);

    private string Take(int length)
    {
        var text = Rest[..Math.Min(length, Rest.Length)].ToString();
        _position += text.Length;
        return text;
    }
}
