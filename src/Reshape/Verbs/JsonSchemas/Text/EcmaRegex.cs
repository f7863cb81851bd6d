using System.Text.RegularExpressions;
using Reshape.Values;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>A regular expression with the meaning that ECMAScript gives it under the <c>u</c> flag.</summary>
internal sealed class EcmaRegex
{
    private readonly string _source;
    private readonly string _translation;

    /// <summary>Checks a pattern. It is compiled only when used, since a check meets few of a large schema's.</summary>
    /// <exception cref="ReshapeDataException">It is malformed.</exception>
    public EcmaRegex(string source)
    {
        _source = source;
        _translation = new EcmaTranslator(source, withPairs: false).Translate();
    }

    // Spelling out surrogate pairs makes a pattern far larger, so that is done only for text that has one.
    private Regex WithoutPairs => field ??= Regexes.Create(_translation);

    private Regex WithPairs => field ??= Regexes.Create(new EcmaTranslator(_source, withPairs: true).Translate());

    // .NET's linear engine misses a final line break in a pattern with as many classes as \p{L} has with its pairs.
    private Regex WithPairsBacktracking =>
        field ??= Regexes.Backtracking(
            WithPairs.ToString(),
            RegexOptions.CultureInvariant,
            Limits.Current.RegexTimeout
        );

    public bool IsMatch(string text)
    {
        var regex = WithoutPairs;
        if (text.AsSpan().ContainsAnyInRange('\ud800', '\udfff'))
            regex = text.EndsWith('\n') ? WithPairsBacktracking : WithPairs;
        try
        {
            return regex.IsMatch(text);
        }
        catch (RegexMatchTimeoutException timeout)
        {
            throw Regexes.TookTooLong(_source, timeout);
        }
    }

    public override string ToString() => $"/{_source}/";
}
