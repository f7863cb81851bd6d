using System.Text.RegularExpressions;
using Reshape.Values;

namespace Reshape.Paths.JsonPath;

/// <summary>An RFC 9485 regular expression. One that is malformed matches nothing, as RFC 9535 demands.</summary>
internal sealed class InteroperableRegex(string pattern, bool whole)
{
    // .NET matches UTF-16 units. Spelling out surrogate pairs makes a pattern far larger, so that is done only for text
    // that has one.
    private readonly Lazy<Regex?> _narrow = new(() => Compile(pattern, whole, withPairs: false));
    private readonly Lazy<Regex?> _wide = new(() => Compile(pattern, whole, withPairs: true));

    public Value Source { get; } = Strings.Encode(pattern);

    public bool IsMatch(string text) =>
        (text.AsSpan().ContainsAnyInRange('\ud800', '\udfff') ? _wide : _narrow).Value is { } regex
        && Regexes.IsMatch(regex, text);

    private static Regex? Compile(string pattern, bool whole, bool withPairs) =>
        new RegexTranslator(pattern, withPairs).Translate() is { } translated
            ? Regexes.Create(whole ? $@"\A(?:{translated})\z" : translated)
            : null;
}
