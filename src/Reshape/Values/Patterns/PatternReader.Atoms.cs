using System.Globalization;
using System.Text;

namespace Reshape.Values;

// The pieces that match one character. .NET cannot put a code point past U+FFFF in a class, so each piece is read as
// two things: its text without those code points, and a test for them.
internal sealed partial class PatternReader
{
    private const int LastUnit = 0xFFFF;

    // It stands where a code point past U+FFFF was, and matches nothing in text that has no surrogates.
    private const string Placeholder = @"\uD800";

    private Atom ReadAtom()
    {
        if (!Rest.StartsWith('['))
            return ReadShorthand() ?? ReadCharacter().ToAtom();
        if (PosixName() is { } name && PosixClass(name) is not null)
            throw new ReshapeDataException($"bad regular expression: [:{name}:] must stand inside a class")
            {
                Hint = $"write [[:{name}:]]",
            };
        return ReadClass();
    }

    private Atom ReadClass()
    {
        StackGuard.Check();
        var isNegated = Rest.StartsWith("[^");
        var text = new StringBuilder(Take(isNegated ? 2 : 1));
        var members = new List<Atom>();
        Atom? subtracted = null;

        // A class cannot be empty, so a ] at the start does not close it.
        while (!Rest.IsEmpty && (members.Count == 0 || Rest[0] != ']'))
        {
            if (members.Count > 0 && Rest.StartsWith("-["))
            {
                text.Append(Take(1));
                subtracted = ReadClass();
                text.Append(subtracted.Text);
                continue;
            }
            members.Add(ReadPosixClass() ?? ReadShorthand() ?? ReadRange());
            text.Append(members[^1].Text);
        }

        text.Append(Take(1));
        var tests = members.Select(member => member.HasPaired).OfType<Predicate<int>>().ToArray();
        if (tests.Length == 0 && !isNegated)
            return new(text.ToString(), null);
        return new(text.ToString(), HasPaired);

        bool HasPaired(int point)
        {
            if (subtracted?.HasPaired?.Invoke(point) == true)
                return false;
            foreach (var test in tests)
            {
                if (test(point))
                    return !isNegated;
            }
            return isNegated;
        }
    }

    // Reads a-z, or one character.
    private Atom ReadRange()
    {
        var first = ReadCharacter();
        if (Rest is not ['-', not (']' or '['), ..])
            return first.ToAtom();
        _position++;
        var last = ReadCharacter();
        if (first.Point <= LastUnit && last.Point <= LastUnit)
        {
            // A range such as \u0080-\uFFFF has every surrogate, and so every pair.
            var hasEveryPair = first.Point <= 0xD800 && last.Point >= 0xDFFF;
            return new($"{first.Text}-{last.Text}", hasEveryPair ? _ => true : null);
        }

        if (first.Point > last.Point)
            throw new ReshapeDataException($"bad regular expression: {first.Text}-{last.Text} is in reverse order");
        var units = first.Point > LastUnit ? Placeholder : $@"{first.Text}-\uFFFF";
        return new(units, point => point >= first.Point && point <= last.Point);
    }

    private Character ReadCharacter()
    {
        if (Rest is ['\\', var escaped, ..] && !char.IsSurrogate(escaped))
            return ReadEscape();
        if (Rest is ['\\', _, ..])
            _position++;
        var text = Take(CodePoints.Width(Rest));
        return new(text, text.Length == 2 ? char.ConvertToUtf32(text, 0) : text[0]);
    }

    // Only a \u escape can reach the surrogates, so any other is given the code point 0.
    private Character ReadEscape()
    {
        if (Rest.StartsWith(@"\u{") && Rest[..Through('}')] is [_, _, _, .. var digits, '}'])
        {
            var point = Hexadecimal(digits);
            if (Rune.IsValid(point))
            {
                var written = Take(Through('}'));
                return new(point > LastUnit ? written : FormattableString.Invariant($@"\u{point:X4}"), point);
            }
        }

        if (EscapedUnit(Rest) is not { } unit)
        {
            var length = Rest[1] switch
            {
                'x' => 4,
                'c' => 3,
                _ => 2,
            };
            return new(Take(length), 0);
        }

        if (EscapedUnit(Rest[6..]) is { } low && char.IsSurrogatePair(unit, low))
            return new(Take(12), char.ConvertToUtf32(unit, low));
        NamesSurrogates |= char.IsSurrogate(unit);
        return new(Take(6), unit);
    }

    private static char? EscapedUnit(ReadOnlySpan<char> text)
    {
        var unit = text is ['\\', 'u', _, _, _, _, ..] ? Hexadecimal(text[2..6]) : -1;
        return unit < 0 ? null : (char)unit;
    }

    private static int Hexadecimal(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value) ? value : -1;

    // Reads \d, \s, \w or \p{Name}. A capital letter stands for everything else.
    private Atom? ReadShorthand()
    {
        if (Rest is not ['\\', 'd' or 'D' or 's' or 'S' or 'w' or 'W' or 'p' or 'P', ..])
            return null;
        var text = Take(Rest is [_, 'p' or 'P', '{', ..] ? Through('}') : 2);
        string[] categories = text switch
        {
            [_, 'd' or 'D'] => ["Nd"],
            [_, 'w' or 'W'] => ["L", "Mn", "Nd", "Pc"],
            [_, _, '{', .. var name, '}'] => [name],
            _ => [],
        };
        NamesSurrogates |= categories is ["Cs" or "IsHighSurrogates" or "IsLowSurrogates"];
        var isNegated = char.IsAsciiLetterUpper(text[1]);
        if (categories.Length == 0 && !isNegated)
            return new(text, null);
        return new(text, point => CodePointSet.IsInAny(point, categories) != isNegated);
    }

    private Atom? ReadPosixClass()
    {
        if (PosixName() is not { } name)
            return null;
        var members = PosixClass(name)
            ?? throw new ReshapeDataException($"bad regular expression: there is no class [:{name}:]")
            {
                Hint =
                    name[0] == '^'
                        ? $"write [^[:{name[1..]}:]]"
                        : "there are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, space, upper, "
                            + "word and xdigit",
            };
        _position += name.Length + "[::]".Length;
        return new(members, new PatternReader($"[{members}]", _options).ReadClass().HasPaired);
    }

    private string? PosixName()
    {
        if (Rest[..Through(']')] is not ['[', ':', .. var name, ':', ']'] || name.IsEmpty)
            return null;
        return name.TrimStart('^').ContainsAnyExceptInRange('a', 'z') ? null : name.ToString();
    }

    // They go by Unicode, as \w and \d do.
    private static string? PosixClass(string name) =>
        name switch
        {
            "alnum" => @"\p{L}\p{M}\d",
            "alpha" => @"\p{L}\p{M}",
            "ascii" => @"\x00-\x7F",
            "blank" => @"\t\p{Zs}",
            "cntrl" => @"\p{Cc}",
            "digit" => @"\d",
            "graph" => @"\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}",
            "lower" => @"\p{Ll}",
            "print" => @"\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}\p{Zs}",
            "punct" => @"$+<=>^`|~\p{P}",
            "space" => @"\s",
            "upper" => @"\p{Lu}",
            "word" => @"\w",
            "xdigit" => "0-9A-Fa-f",
            _ => null,
        };

    /// <summary>What matches one character: its text for .NET, and its test of code points past U+FFFF.</summary>
    private sealed record Atom(string Text, Predicate<int>? HasPaired);

    /// <summary>One character, as it was written.</summary>
    private sealed record Character(string Text, int Point)
    {
        public Atom ToAtom() => Point > LastUnit ? new(Placeholder, point => point == Point) : new(Text, null);
    }
}
