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
        var regex = Compile(pattern, OptionsOf(flags), key.RegexTimeout);
        Cache[key] = regex;
        return regex;
    }

    /// <summary>Reads <c>/pattern/flags</c>, or else a bare pattern.</summary>
    public static Regex FromText(string text)
    {
        if (text is not ['/', ..])
            return Create(text);
        var lastSlash = text.LastIndexOf('/');
        if (lastSlash == 0 || text.AsSpan(lastSlash + 1).ContainsAnyExcept("ims"))
            return Create(text);
        return Create(text[1..lastSlash], flags: text[(lastSlash + 1)..]);
    }

    public static bool IsMatch(Regex regex, string text) =>
        WithinTimeLimit(regex, text, static (regex, text) => regex.IsMatch(text));

    /// <summary>Runs a regular expression, and reports a timeout as our own error.</summary>
    public static T WithinTimeLimit<T>(Regex regex, string text, Func<Regex, string, T> run)
    {
        try
        {
            return run(regex, text);
        }
        catch (RegexMatchTimeoutException timeout)
        {
            throw new ReshapeDataException(
                FormattableString.Invariant(
                    $"the regular expression /{regex}/ took longer than the limit of {timeout.MatchTimeout.TotalSeconds} s"
                ),
                timeout
            );
        }
    }

    private static Regex Compile(string pattern, RegexOptions options, TimeSpan timeout)
    {
        try
        {
            try
            {
                return new Regex(pattern, options | RegexOptions.NonBacktracking, Regex.InfiniteMatchTimeout);
            }
            catch (NotSupportedException)
            {
                // The pattern needs backtracking, as a look-ahead or a back-reference does.
                return new Regex(pattern, options, timeout);
            }
        }
        catch (ArgumentException bad)
        {
            throw new ReshapeDataException($"bad regular expression: {bad.Message}", bad);
        }
    }

    private static RegexOptions OptionsOf(string flags)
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
                    Hint = flag == 'g' ? "replaceAll replaces every match without it" : "the flags are i, m and s",
                },
            };
        }

        return options;
    }
}
