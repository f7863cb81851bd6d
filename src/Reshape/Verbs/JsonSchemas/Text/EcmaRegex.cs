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

    public bool IsMatch(string text)
    {
        var hasSurrogates = text.AsSpan().ContainsAnyInRange('\ud800', '\udfff');
        return Regexes.IsMatch(hasSurrogates ? WithPairs : WithoutPairs, text, _source);
    }

    public override string ToString() => $"/{_source}/";
}
