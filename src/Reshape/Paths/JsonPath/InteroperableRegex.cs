using System.Text.RegularExpressions;
using Reshape.Values;

namespace Reshape.Paths.JsonPath;

/// <summary>An RFC 9485 regular expression. One that is malformed matches nothing, as RFC 9535 demands.</summary>
internal sealed class InteroperableRegex(string pattern, bool whole)
{
    // .NET matches UTF-16 units. Spelling out surrogate pairs makes a pattern far larger, so that is done only for text
    // that has one.
    private readonly Lazy<Regex?> _withoutPairs = new(() => Compile(pattern, whole, withPairs: false));
    private readonly Lazy<Regex?> _withPairs = new(() => Compile(pattern, whole, withPairs: true));

    public Value Source { get; } = Strings.Encode(pattern);

    public bool IsMatch(string text)
    {
        var hasSurrogates = text.AsSpan().ContainsAnyInRange('\ud800', '\udfff');
        var regex = hasSurrogates ? _withPairs.Value : _withoutPairs.Value;
        return regex is not null && Regexes.IsMatch(regex, text);
    }

    private static Regex? Compile(string pattern, bool whole, bool withPairs)
    {
        var translated = new RegexTranslator(pattern, withPairs).Translate();
        if (translated is null)
            return null;
        return Regexes.Create(whole ? $@"\A(?:{translated})\z" : translated);
    }
}
