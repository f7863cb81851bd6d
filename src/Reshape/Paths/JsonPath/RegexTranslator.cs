using System.Buffers;
using System.Globalization;
using System.Text;
using Reshape.Values.Json;

namespace Reshape.Paths.JsonPath;

/// <summary>
/// Checks an RFC 9485 pattern and rewrites it in .NET's syntax. Each method that reads gives null if what it meets is
/// malformed.
/// </summary>
/// <param name="pattern">The pattern as it was written.</param>
/// <param name="withPairs">Whether the result must also match characters that take two UTF-16 units.</param>
internal sealed class RegexTranslator(string pattern, bool withPairs)
{
    private const string Escapable = @"()*+-.?[\]^{|}nrt";

    private readonly StringBuilder _result = new();
    private int _position;

    private ReadOnlySpan<char> Rest => pattern.AsSpan(_position);

    private bool IsAtCategory => Rest is ['\\', 'p' or 'P', ..];

    /// <summary>Gives null if the pattern is malformed.</summary>
    public string? Translate()
    {
        var openGroups = 0;
        var canRepeat = false;
        while (!Rest.IsEmpty)
        {
            var next = Rest[0];
            if (next == '(')
                openGroups++;
            else if (next == ')')
                openGroups--;
            if (openGroups < 0)
                return null;

            var isQuantifier = next is '*' or '+' or '?' or '{';
            if (isQuantifier && !canRepeat)
                return null;
            var piece = next == '{' ? ReadCount() : ReadPiece();
            if (piece is null)
                return null;
            _result.Append(piece);
            canRepeat = !isQuantifier && next is not ('(' or '|');
        }

        return openGroups == 0 ? _result.ToString() : null;
    }

    private static bool TryParseCount(string digits, out int count) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out count);

    private string? ReadPiece()
    {
        if (Take('('))
            return "(?:";
        if (Rest is [')' or '|' or '*' or '+' or '?', ..])
            return pattern[_position++].ToString();

        // The RFC's mapping to other dialects leaves these two as anchors, and the compliance suite expects that.
        if (Take('^'))
            return @"(?:\A)";
        if (Take('$'))
            return @"(?:\z)";
        return ReadAtom()?.ToPattern(withPairs);
    }

    // Reads anything that matches one character, as the set of those that it matches.
    private CodePointSet? ReadAtom()
    {
        if (Take('.'))
            return new CodePointSet([('\n', '\n'), ('\r', '\r')]).Complement();
        if (Take('['))
            return ReadClass();
        if (IsAtCategory)
            return ReadCategory();
        if (Rest is [']' or '}', ..])
            return null;
        return ReadCharacter() is { } only ? new([(only, only)]) : null;
    }

    // Reads {2}, {2,} or {2,5}, which .NET writes the same way.
    private string? ReadCount()
    {
        var close = Rest.IndexOf('}');
        if (close < 0)
            return null;
        var count = Rest[..(close + 1)].ToString();
        _position += count.Length;

        var bounds = count[1..^1].Split(',');
        if (bounds.Length > 2 || !TryParseCount(bounds[0], out var least))
            return null;
        var isOpenEnded = bounds[^1] == "";
        if (isOpenEnded)
            return count;
        return TryParseCount(bounds[^1], out var most) && most >= least ? count : null;
    }

    // Reads what follows a [. A hyphen stands for itself only at the start or the end.
    private CodePointSet? ReadClass()
    {
        var isNegated = Take('^');
        var start = _position;
        var ranges = new List<(int, int)>();
        if (Take('-'))
            ranges.Add(('-', '-'));

        // A class cannot be empty, so a ] at the start does not close it.
        while (_position == start || !Take(']'))
        {
            if (Rest is ['-', ']', ..])
            {
                _position++;
                ranges.Add(('-', '-'));
                continue;
            }

            var part = IsAtCategory ? ReadCategory() : ReadRange();
            if (part is null)
                return null;
            ranges.AddRange(part.Ranges);
        }

        var set = new CodePointSet(ranges);
        return isNegated ? set.Complement() : set;
    }

    // Reads a-z, or one character.
    private CodePointSet? ReadRange()
    {
        var first = ReadClassCharacter();
        var last = first;
        if (Rest is ['-', not ']', ..])
        {
            _position++;
            last = ReadClassCharacter();
        }

        if (first is null || last is null || first > last)
            return null;
        return new([(first.Value, last.Value)]);
    }

    private int? ReadClassCharacter() => Rest is ['-' or '[' or ']', ..] ? null : ReadCharacter();

    private int? ReadCharacter()
    {
        if (Take('\\'))
        {
            if (Rest.IsEmpty || !Escapable.Contains(Rest[0], StringComparison.Ordinal))
                return null;
            return JsonEscapes.CharOf(pattern[_position++]);
        }

        if (Rune.DecodeFromUtf16(Rest, out var character, out var width) != OperationStatus.Done)
            return null;
        _position += width;
        return character.Value;
    }

    // Reads \p{Lu}, or \P{Lu} for everything else.
    private CodePointSet? ReadCategory()
    {
        if (Rest is not [_, var letter, '{', ..])
            return null;
        var close = Rest.IndexOf('}');
        if (close < 0)
            return null;
        var set = CodePointSet.OfCategory(Rest[3..close].ToString());
        _position += close + 1;
        return letter == 'P' ? set?.Complement() : set;
    }

    private bool Take(char token)
    {
        if (!Rest.StartsWith(token))
            return false;
        _position++;
        return true;
    }
}
