using System.Globalization;
using System.Text;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// Checks an ECMAScript pattern and rewrites it in .NET's syntax, with every class spelt out. It also takes what
/// published schemas rely on browsers to take: an escape of any punctuation, and a bracket or brace that stands alone.
/// </summary>
/// <param name="pattern">The pattern as it was written.</param>
/// <param name="withPairs">Whether the result must also match characters that take two UTF-16 units.</param>
internal sealed class EcmaTranslator(string pattern, bool withPairs)
{
    private const string Word = "[0-9A-Z_a-z]";
    private const string Boundary = $"(?:(?<={Word})(?!{Word})|(?<!{Word})(?={Word}))";

    // The name of each group that captures, or null if it has none. A reference may come before its group.
    private readonly List<string?> _groups = [];
    private bool _knowsGroups;
    private bool _hasBackReference;
    private int _position;

    private ReadOnlySpan<char> Rest => pattern.AsSpan(_position);

    public string Translate()
    {
        var translation = ReadAll();
        if (!_hasBackReference)
            return translation;
        _knowsGroups = true;
        _position = 0;
        return ReadAll();
    }

    private static ReshapeDataException Bad(string problem) => new($"bad regular expression: {problem}");

    private static CodePointSet Only(int point) => new([(point, point)]);

    private string ReadAll()
    {
        var translation = ReadAlternatives();
        return Rest.IsEmpty ? translation : throw Bad("a ) has no (");
    }

    private string ReadAlternatives()
    {
        StackGuard.Check();
        var result = new StringBuilder();
        while (Rest is not ([] or [')', ..]))
        {
            if (ReadAssertion() is { } assertion)
                result.Append(assertion);
            else
                result.Append(ReadAtom()).Append(ReadQuantifier());
        }

        return result.ToString();
    }

    // Reads what cannot be repeated, or gives null.
    private string? ReadAssertion()
    {
        if (Take("|"))
            return "|";
        if (Take("^"))
            return @"\A";
        if (Take("$"))
            return @"\z";
        if (Take(@"\b"))
            return Boundary;
        return Take(@"\B") ? $"(?!{Boundary})" : null;
    }

    private string ReadAtom()
    {
        if (ReadQuantifier() is not "" and var quantifier)
            throw Bad($"{quantifier} has nothing to repeat");
        if (Take("("))
            return ReadGroup();
        if (Rest is ['\\', (>= '1' and <= '9') or 'k', ..])
            return ReadBackReference();
        if (Take("."))
            return EcmaClasses.AnyButLineBreaks.ToPattern(withPairs);
        return (Take("[") ? ReadClass() : ReadClassEscape() ?? Only(ReadCharacter())).ToPattern(withPairs);
    }

    private string ReadQuantifier()
    {
        var length = Rest is ['*' or '+' or '?', ..] ? 1 : CountLength();
        if (length > 0 && Rest[length..] is ['?', ..])
            length++;
        _position += length;
        return pattern.Substring(_position - length, length);
    }

    // The length of {2}, {2,} or {2,5} if one comes next, and else 0.
    private int CountLength()
    {
        if (Rest is not ['{', >= '0' and <= '9', ..])
            return 0;
        var close = Rest.IndexOf('}');
        var bounds = close < 0 ? [] : Rest[1..close].ToString().Split(',');
        if (bounds.Length is not (1 or 2) || !bounds.All(bound => bound.All(char.IsAsciiDigit)))
            return 0;
        var most = bounds[^1] == "" ? bounds[0] : bounds[^1];
        if (!int.TryParse(bounds[0], out var low) || !int.TryParse(most, out var high) || low > high)
            throw Bad($"the count {Rest[..(close + 1)]} is out of order or too large");
        return close + 1;
    }

    private string ReadGroup()
    {
        var opening = Array.Find(["?:", "?=", "?!", "?<=", "?<!", "?i:"], Take);
        if (opening is null)
        {
            // .NET numbers named groups after the others, so they all lose their names.
            var name = Take("?<") ? ReadUpTo('>') : null;
            if (Rest is ['?', ..])
                throw Bad($"ECMAScript has no group that starts with ({Rest[..Math.Min(2, Rest.Length)]}");
            if (!_knowsGroups)
                _groups.Add(name);
        }

        var inside = ReadAlternatives();
        return Take(")") ? $"({opening}{inside})" : throw Bad("a ( has no )");
    }

    private string ReadBackReference()
    {
        _hasBackReference = true;
        var start = _position;
        var number = 0;
        if (Take(@"\k<"))
        {
            number = _groups.IndexOf(ReadUpTo('>')) + 1;
        }
        else
        {
            for (_position++; Rest is [>= '0' and <= '9', ..] && number <= pattern.Length; _position++)
                number = (number * 10) + (Rest[0] - '0');
        }

        if (_knowsGroups && (number == 0 || number > _groups.Count))
            throw Bad($"{pattern[start.._position]} refers to no group");
        // A group that has not matched stands for empty text.
        return $@"(?({number})\k<{number}>|)";
    }

    private CodePointSet ReadClass()
    {
        var isNegated = Take("^");
        var ranges = new List<(int, int)>();
        while (!Take("]"))
        {
            if (Rest.IsEmpty)
                throw Bad("a [ has no ]");
            ranges.AddRange((ReadClassEscape() ?? ReadRange()).Ranges);
        }

        var set = new CodePointSet(ranges);
        return isNegated ? set.Complement() : set;
    }

    // Reads a-z, or one character. A hyphen before the end or before a class such as \w stands for itself.
    private CodePointSet ReadRange()
    {
        var first = ReadCharacter();
        if (Rest is not ['-', not ']', ..] || EcmaClasses.StartsEscape(Rest[1..]))
            return Only(first);
        _position++;
        var last = ReadCharacter();
        return first <= last ? new([(first, last)]) : throw Bad("a range in a class is out of order");
    }

    // Reads \d, \p{Lu} and their kin, or gives null.
    private CodePointSet? ReadClassEscape()
    {
        if (!EcmaClasses.StartsEscape(Rest))
            return null;
        var letter = Rest[1];
        _position += 2;
        CodePointSet set;
        if (letter is 'p' or 'P')
        {
            var name = Take("{") ? ReadUpTo('}') : throw Bad($@"\{letter} needs a name in braces");
            set = EcmaClasses.OfProperty(name)
                ?? throw Bad(
                    $@"\{letter}{{{name}}} is not one of Unicode's general categories, which are all that Reshape knows"
                );
        }
        else
        {
            set = EcmaClasses.OfLetter(char.ToLowerInvariant(letter));
        }

        return char.IsUpper(letter) ? set.Complement() : set;
    }

    private int ReadCharacter()
    {
        if (!Take(@"\"))
            return ReadCodePoint();
        if (Rest.IsEmpty)
            throw Bad(@"it ends in \");
        if (!char.IsAsciiLetterOrDigit(Rest[0]))
            return ReadCodePoint();
        var letter = pattern[_position++];
        return letter switch
        {
            'b' => '\b',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\v',
            '0' when Rest is not [>= '0' and <= '9', ..] => 0,
            'c' when Rest is [var control, ..] && char.IsAsciiLetter(control) => ReadCodePoint() % 32,
            'x' => ReadHex(2),
            'u' => ReadUnicodeEscape(),
            _ => throw Bad($@"ECMAScript has no escape \{letter}"),
        };
    }

    private int ReadCodePoint()
    {
        var point = char.IsSurrogatePair(pattern, _position) ? char.ConvertToUtf32(pattern, _position) : Rest[0];
        _position += point > char.MaxValue ? 2 : 1;
        return point;
    }

    private int ReadUnicodeEscape()
    {
        if (Take("{"))
            return ParseHex(ReadUpTo('}'));
        var unit = (char)ReadHex(4);
        var isPair =
            char.IsHighSurrogate(unit)
            && Rest is ['\\', 'u', 'd' or 'D', (>= 'c' and <= 'f') or (>= 'C' and <= 'F'), ..];
        return isPair && Take(@"\u") ? char.ConvertToUtf32(unit, (char)ReadHex(4)) : unit;
    }

    private int ReadHex(int length)
    {
        var point = ParseHex(Rest.Length < length ? "" : Rest[..length]);
        _position += length;
        return point;
    }

    private static int ParseHex(ReadOnlySpan<char> digits) =>
        uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var point)
        && point <= 0x10FFFF
            ? (int)point
            : throw Bad(@"\x or \u needs the hexadecimal digits of a character");

    private string ReadUpTo(char end)
    {
        var length = Rest.IndexOf(end);
        if (length <= 0)
            throw Bad($"expected a name and then {end}");
        var text = Rest[..length].ToString();
        _position += length + 1;
        return text;
    }

    private bool Take(string token)
    {
        if (!Rest.StartsWith(token))
            return false;
        _position += token.Length;
        return true;
    }
}
