using System.Text.RegularExpressions;

namespace Reshape.Values;

/// <summary>Runs one pattern in .NET's syntax: in linear time if it allows that, and else with a timeout.</summary>
/// <param name="pattern">The pattern. A bad one is reported at once.</param>
/// <param name="options">Its options.</param>
/// <param name="timeout">The limit for backtracking.</param>
/// <param name="source">The pattern as the user wrote it, for errors.</param>
internal sealed class RegexEngine(string pattern, RegexOptions options, TimeSpan timeout, string source)
{
    private readonly Regex _backtracking = Regexes.Backtracking(pattern, options, timeout);

    // It takes far longer to build, and many patterns are only ever run by an automaton.
    private Regex Preferred => field ??= Regexes.TryLinear(pattern, options) ?? _backtracking;

    public bool IsMatch(string text)
    {
        try
        {
            return Preferred.IsMatch(text);
        }
        catch (RegexMatchTimeoutException error)
        {
            throw Regexes.TookTooLong(source, error);
        }
    }

    public IEnumerable<Match> Matches(string text)
    {
        for (var match = Find(text, null); match.Success; match = Find(text, match))
            yield return match;
    }

    private Match Find(string text, Match? previous)
    {
        try
        {
            var match = previous?.NextMatch() ?? Preferred.Match(text);

            // The linear engine loses the groups of a match that takes the text's last line break:
            // dotnet/runtime#120202. The other engine finds that one match again.
            var takesLastBreak = match.Length > 0 && match.Index + match.Length == text.Length && text[^1] == '\n';
            if (takesLastBreak && match.Groups.Count > 1 && Preferred != _backtracking)
                return _backtracking.Match(text, match.Index);
            return match;
        }
        catch (RegexMatchTimeoutException error)
        {
            throw Regexes.TookTooLong(source, error);
        }
    }
}
