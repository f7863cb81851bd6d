using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Reshape.Values;

/// <summary>
/// Makes regular expressions that cannot run away: in linear time if the pattern allows it, and else with a timeout.
/// </summary>
internal static class Regexes
{
    private const int MostCached = 256;

    private static readonly ConcurrentDictionary<(string, string, TimeSpan), Regex> Cache = new();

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

    public static bool IsMatch(Regex regex, string text)
    {
        try
        {
            return regex.IsMatch(text);
        }
        catch (RegexMatchTimeoutException timeout)
        {
            throw TookTooLong(regex.ToString(), timeout);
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
}
