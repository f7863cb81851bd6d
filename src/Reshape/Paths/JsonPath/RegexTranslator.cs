using System.Globalization;
using System.Text;
using Reshape.Values.Json;

namespace Reshape.Paths.JsonPath;

/// <summary>Checks an RFC 9485 pattern and rewrites it in .NET's syntax.</summary>
internal sealed class RegexTranslator(string pattern, bool withPairs)
{
    private readonly StringBuilder _result = new();
    private int _position;

    private ReadOnlySpan<char> Rest => pattern.AsSpan(_position);

    /// <summary>Gives null if the pattern is malformed.</summary>
    public string? Translate()
    {
        var (open, canRepeat) = (0, false);
        while (!Rest.IsEmpty)
        {
            var next = Rest[0];
            open +=
                next == '(' ? 1
                : next == ')' ? -1
                : 0;
            var repeats = next is '*' or '+' or '?' or '{';
            if (open < 0 || (repeats && !canRepeat) || (next == '{' ? ReadCount() : ReadPiece()) is not { } piece)
                return null;
            _result.Append(piece);
            canRepeat = !repeats && next is not ('(' or '|');
        }

        return open == 0 ? _result.ToString() : null;
    }

    private string? ReadPiece() =>
        Take("(") ? "(?:"
        : Rest is [')' or '|' or '*' or '+' or '?', ..] ? pattern[_position++].ToString()
        // The RFC's mapping to other dialects leaves these two as anchors, and the compliance suite expects that.
        : Take("^") ? @"(?:\A)"
        : Take("$") ? @"(?:\z)"
        : ReadAtom()?.ToPattern(withPairs);

    private CodePointSet? ReadAtom() =>
        Take(".") ? new CodePointSet([('\n', '\n'), ('\r', '\r')]).Complement()
        : Take("[") ? ReadClass()
        : Rest is ['\\', 'p' or 'P', ..] ? ReadCategory()
        : Rest is not [']' or '}', ..] && ReadCharacter() is { } only ? new([(only, only)])
        : null;

    private string? ReadCount()
    {
        var length = Rest.IndexOf('}') + 1;
        var bounds = length > 0 ? Rest[1..(length - 1)].ToString().Split(',') : [];
        _position += length;
        if (
            bounds is not [var first, .. { Length: <= 1 }]
            || !int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var least)
        )
            return null;
        return
            bounds[^1] == ""
            || (
                int.TryParse(bounds[^1], NumberStyles.None, CultureInfo.InvariantCulture, out var most) && most >= least
            )
            ? pattern[(_position - length).._position]
            : null;
    }

    private CodePointSet? ReadClass()
    {
        var isNegated = Take("^");
        List<(int, int)> ranges = Take("-") ? [('-', '-')] : [];
        var start = _position - ranges.Count;
        while (_position == start || !Take("]"))
        {
            if (Rest is ['-', ']', ..] && Take("-"))
                ranges.Add(('-', '-'));
            else if ((Rest is ['\\', 'p' or 'P', ..] ? ReadCategory() : ReadRange()) is { } part)
                ranges.AddRange(part.Ranges);
            else
                return null;
        }

        return isNegated ? new CodePointSet(ranges).Complement() : new(ranges);
    }

    private CodePointSet? ReadRange()
    {
        var first = ReadClassCharacter();
        var last = Rest is ['-', not ']', ..] && Take("-") ? ReadClassCharacter() : first;
        return first <= last ? new([(first.Value, last.Value)]) : null;
    }

    private int? ReadClassCharacter() => Rest is ['-' or '[' or ']', ..] ? null : ReadCharacter();

    private int? ReadCharacter()
    {
        if (Take("\\"))
        {
            return Rest is [var escaped, ..] && @"()*+-.?[\]^{|}nrt".Contains(escaped, StringComparison.Ordinal)
                ? JsonEscapes.CharOf(pattern[_position++])
                : null;
        }

        if (Rune.DecodeFromUtf16(Rest, out var character, out var width) != System.Buffers.OperationStatus.Done)
            return null;
        _position += width;
        return character.Value;
    }

    private CodePointSet? ReadCategory()
    {
        if (Rest is not [_, var letter, '{', ..] || Rest.IndexOf('}') is not (>= 0 and var end))
            return null;
        var set = CodePointSet.OfCategory(Rest[3..end].ToString());
        _position += end + 1;
        return letter == 'P' ? set?.Complement() : set;
    }

    private bool Take(string token)
    {
        if (!Rest.StartsWith(token))
            return false;
        _position++;
        return true;
    }
}
