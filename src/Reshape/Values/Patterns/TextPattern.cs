using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Reshape.Values;

/// <summary>
/// A regular expression as users write it: .NET's syntax, with POSIX classes, matching whole code points. It is safe to
/// share between threads.
/// </summary>
/// <remarks>
/// .NET matches UTF-16 units. Spelling out the surrogate pairs that an atom matches makes a pattern far larger, so
/// there are three spellings, each compiled when a text first needs it: with no pairs, with emoji, and with all.
/// </remarks>
internal sealed class TextPattern
{
    private const int MostCached = 256;
    private const int FirstEmoji = 0x1F000;
    private const int LastEmoji = 0x1FAFF;

    // Past this length, .NET's vectorized search pays for decoding the text.
    private const int LongestForAutomaton = 512;

    private static readonly ConcurrentDictionary<(string, string, TimeSpan), TextPattern> Cache = new();

    private readonly string _source;
    private readonly string _flags;
    private readonly PatternToken[] _tokens;
    private readonly bool _isForUnits;
    private readonly RegexEngine _withoutPairs;
    private readonly Lazy<RegexEngine> _withEmoji;
    private readonly Lazy<RegexEngine> _withAllPairs;
    private readonly Lazy<AsciiAutomaton?> _automaton;

    private TextPattern(string source, string flags, TimeSpan timeout)
    {
        var options = Regexes.OptionsOf(flags.Replace("g", "", StringComparison.Ordinal));
        var reader = new PatternReader(source, options);
        _source = source;
        _flags = flags;
        _tokens = reader.ReadAll();
        _isForUnits = reader.NamesSurrogates;
        _withoutPairs = Compile(_isForUnits ? source : string.Concat(_tokens.Select(token => token.Text)));
        _withEmoji = new(() => Compile(WithPairs(FirstEmoji, LastEmoji)));
        _withAllPairs = new(() => Compile(WithPairs(CodePointSet.FirstPaired, CodePointSet.LastCodePoint)));
        _automaton = new(() => AsciiAutomaton.TryCreate(_tokens));

        RegexEngine Compile(string pattern) => new(pattern, options, timeout, source);
    }

    /// <summary>Whether it has the flag <c>g</c>.</summary>
    public bool IsGlobal => _flags.Contains('g');

    /// <summary>
    /// Compiles a pattern with flags from <c>g</c>, <c>i</c>, <c>m</c> and <c>s</c>. A bad one is a data error, which a
    /// compiler turns into a syntax error.
    /// </summary>
    public static TextPattern Create(string pattern, string flags = "")
    {
        var key = (pattern, flags, Limits.Current.RegexTimeout);
        if (Cache.TryGetValue(key, out var known))
            return known;
        if (Cache.Count >= MostCached)
            Cache.Clear();
        return Cache[key] = new(pattern, flags, key.RegexTimeout);
    }

    /// <summary>Reads <c>/pattern/flags</c>, or else a bare pattern.</summary>
    public static TextPattern FromText(string text)
    {
        var (pattern, flags) = Regexes.SplitFlags(text);
        return Create(pattern, flags);
    }

    /// <summary>Gives itself, or fails if it has the flag <c>g</c>, for a use in which that would do nothing.</summary>
    public TextPattern RefuseGlobal() =>
        IsGlobal
            ? throw new ReshapeDataException("the flag 'g' has no meaning here")
            {
                Hint = "it is for replace; matchAll gives every match",
            }
            : this;

    /// <summary>Whether it matches somewhere in a string of any form.</summary>
    public bool IsMatch(Value text)
    {
        var isShortAndPlain = text.Form == Form.PlainText && text.Bytes.Length <= LongestForAutomaton;
        if (isShortAndPlain && _automaton.Value?.IsMatch(text.Bytes) is { } answer)
            return answer;
        return IsMatch(Strings.Decode(text));
    }

    public bool IsMatch(string text) => NeedsPairs(text) ? Matches(text).Any() : _withoutPairs.IsMatch(text);

    /// <summary>Each match in turn. Read a group's text from <paramref name="text"/>, by its position.</summary>
    public IEnumerable<Match> Matches(string text)
    {
        if (!NeedsPairs(text))
            return _withoutPairs.Matches(text);

        // A lone surrogate is one character that is in no pair, as the replacement character is.
        var units = text.ToCharArray();
        var hasOnlyEmoji = true;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
                hasOnlyEmoji &= char.ConvertToUtf32(text, i++) is >= FirstEmoji and <= LastEmoji;
            else if (char.IsSurrogate(text[i]))
                units[i] = '\ufffd';
        }

        // Only an empty match can start inside a pair.
        var engine = hasOnlyEmoji ? _withEmoji.Value : _withAllPairs.Value;
        return engine
            .Matches(new string(units))
            .Where(match => match.Index == units.Length || !char.IsLowSurrogate(units[match.Index]));
    }

    /// <summary>As it is written in a program: <c>/pattern/flags</c>.</summary>
    public override string ToString() => $"/{_source}/{_flags}";

    private bool NeedsPairs(string text) => !_isForUnits && text.AsSpan().ContainsAnyInRange('\ud800', '\udfff');

    private string WithPairs(int first, int last)
    {
        return string.Concat(_tokens.Select(Spell));

        string Spell(PatternToken token)
        {
            if (token.HasPaired is null)
                return token.Text;
            var pairs = CodePointSet.Where(first, last, token.HasPaired).PairAlternatives();
            var units = token.Text switch
            {
                "." => token.Options.HasFlag(RegexOptions.Singleline) ? @"[\s\S]" : @"[^\n]",
                ['[', ..] => token.Text,
                _ => $"[{token.Text}]",
            };

            // A class can subtract only once, so this is all but the surrogates, less all but the atom.
            return $@"(?:[\P{{Cs}}-[\s\S-{units}]]{pairs})";
        }
    }
}
