using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Reshape.Values;

/// <summary>
/// Makes regular expressions that cannot run away: in linear time if the pattern allows it, and else with a timeout.
/// </summary>
internal static class Regexes
{
    private const int MostCached = 256;

    // No shorter pattern can tell so many sets of characters apart that the linear engine goes wrong.
    private const int ShortestLargePattern = 256;

    private static readonly ConcurrentDictionary<(string, string, TimeSpan), Regex> Cache = new();
    private static readonly ConditionalWeakTable<Regex, Regex> BacktrackingTwins = [];

    /// <summary>
    /// Compiles a pattern with flags from <c>i</c>, <c>m</c> and <c>s</c>. A bad one is a data error, which a compiler
    /// turns into a syntax error.
    /// </summary>
    public static Regex Create(string pattern, string flags = "")
    {
        var key = (pattern, flags, Limits.Current.RegexTimeout);
        if (Cache.TryGetValue(key, out var known))
            return known;
        if (Cache.Count >= MostCached)
            Cache.Clear();
        var options = OptionsOf(flags);
        var checkedRegex = Backtracking(pattern, options, key.RegexTimeout);
        var regex = TryLinear(pattern, options) ?? checkedRegex;
        Cache[key] = regex;
        return regex;
    }

    /// <summary>Reads <c>/pattern/flags</c>, or else a bare pattern.</summary>
    public static Regex FromText(string text)
    {
        var (pattern, flags) = SplitFlags(text);
        return Create(pattern, flags);
    }

    /// <summary>Takes <c>/pattern/flags</c> apart. Any other text is a pattern with no flags.</summary>
    public static (string Pattern, string Flags) SplitFlags(string text)
    {
        if (text is not ['/', ..])
            return (text, "");
        var lastSlash = text.LastIndexOf('/');
        if (lastSlash == 0 || text.AsSpan(lastSlash + 1).ContainsAnyExcept("ims"))
            return (text, "");
        return (text[1..lastSlash], text[(lastSlash + 1)..]);
    }

    /// <summary>
    /// Whether the linear engine may be wrong about a text. It misses a final line break if the pattern tells over 255
    /// sets of characters apart, as a long list of words does, or <c>\p{L}</c> with its surrogate pairs.
    /// </summary>
    public static bool MayMissFinalBreak(Regex regex, string text) =>
        text.EndsWith('\n')
        && regex.Options.HasFlag(RegexOptions.NonBacktracking)
        && regex.ToString().Length >= ShortestLargePattern;

    /// <param name="regex">The pattern.</param>
    /// <param name="text">The text to search.</param>
    /// <param name="source">The pattern as the user wrote it, for errors, if it has been translated.</param>
    public static bool IsMatch(Regex regex, string text, string? source = null)
    {
        if (MayMissFinalBreak(regex, text))
            regex = BacktrackingTwins.GetValue(regex, TwinOf);
        try
        {
            return regex.IsMatch(text);
        }
        catch (RegexMatchTimeoutException timeout)
        {
            throw TookTooLong(source ?? regex.ToString(), timeout);
        }
    }

    public static ReshapeDataException TookTooLong(string pattern, RegexMatchTimeoutException timeout) =>
        new(
            FormattableString.Invariant(
                $"the regular expression /{pattern}/ took longer than the limit of {timeout.MatchTimeout.TotalSeconds} s"
            ),
            timeout
        );

    /// <summary>Compiles any pattern quickly, or reports what is wrong with it.</summary>
    public static Regex Backtracking(string pattern, RegexOptions options, TimeSpan timeout)
    {
        try
        {
            return new Regex(pattern, options, timeout);
        }
        catch (ArgumentException bad)
        {
            throw new ReshapeDataException($"bad regular expression: {bad.Message}", bad);
        }
    }

    /// <summary>Gives null if a valid pattern needs backtracking, as a look-ahead or a back-reference does.</summary>
    public static Regex? TryLinear(string pattern, RegexOptions options)
    {
        try
        {
            return new Regex(pattern, options | RegexOptions.NonBacktracking, Regex.InfiniteMatchTimeout);
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    public static RegexOptions OptionsOf(string flags)
    {
        var options = RegexOptions.CultureInvariant;
        foreach (var flag in flags)
        {
            options |= flag switch
            {
                'i' => RegexOptions.IgnoreCase,
                'm' => RegexOptions.Multiline,
                's' => RegexOptions.Singleline,
                _ => throw new ReshapeDataException($"unknown regular expression flag '{flag}'")
                {
                    Hint = "the flags are i, m and s, and g for replace",
                },
            };
        }

        return options;
    }

    private static Regex TwinOf(Regex linear) =>
        Backtracking(linear.ToString(), linear.Options & ~RegexOptions.NonBacktracking, Limits.Current.RegexTimeout);
}
