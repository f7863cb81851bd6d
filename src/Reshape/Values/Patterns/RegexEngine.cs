using System.Text.RegularExpressions;

namespace Reshape.Values;

/// <summary>Runs one pattern in .NET's syntax, so that it cannot run away.</summary>
/// <remarks>
/// .NET's linear engine is right about whether there is a match, but not always about where. It can pass over a match
/// that starts with a lazy loop, and loses the groups of one that takes the text's last line break
/// (dotnet/runtime#120202). So it only rules out texts with no match, and the backtracking engine finds the matches. If
/// that ever takes long, the linear engine takes over for good.
/// </remarks>
internal sealed class RegexEngine
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(250);

    private readonly string _source;

    // It takes long to build, and many patterns are only ever run by an automaton. Some patterns have none.
    private readonly Lazy<Regex?> _linear;
    private readonly Regex _backtracking;
    private readonly Lazy<Regex> _impatient;
    private volatile bool _hasRunAway;

    /// <param name="pattern">The pattern. A bad one is reported at once.</param>
    /// <param name="options">Its options.</param>
    /// <param name="timeout">The limit for backtracking where nothing else will do.</param>
    /// <param name="source">The pattern as the user wrote it, for errors.</param>
    public RegexEngine(string pattern, RegexOptions options, TimeSpan timeout, string source)
    {
        _source = source;
        _linear = new(() => Regexes.TryLinear(pattern, options));
        _backtracking = Regexes.Backtracking(pattern, options, timeout);

        // Before \B, .NET wrongly stops a loop such as \W+ from giving characters back.
        if (pattern.Contains(@"\B", StringComparison.Ordinal))
        {
            var respelt = Regex.Replace(pattern, @"\\.", escape => escape.Value == @"\B" ? @"(?!\b)" : escape.Value);
            _backtracking = Regexes.Backtracking(respelt, options, timeout);
        }

        _impatient = new(() => new(_backtracking.ToString(), options, Patience));
    }

    public bool IsMatch(string text) => LinearFor(text)?.IsMatch(text) ?? Backtrack(text, 0, null).Success;

    public IEnumerable<Match> Matches(string text)
    {
        if (LinearFor(text)?.IsMatch(text) == false)
            yield break;
        for (var match = Next(text, null); match.Success; match = Next(text, match))
            yield return match;
    }

    private Regex? LinearFor(string text) =>
        _linear.Value is { } linear && !Regexes.MayMissFinalBreak(linear, text) ? linear : null;

    private Match Next(string text, Match? previous)
    {
        if (LinearFor(text) is not { } linear)
            return Backtrack(text, 0, previous);
        var start = previous is null ? 0 : previous.Index + Math.Max(previous.Length, 1);
        if (start > text.Length)
            return Match.Empty;
        if (TryBacktrack(text, start) is { } found)
            return found;
        var match = linear.Match(text, start);
        var takesLastBreak = match.Length > 0 && match.Index + match.Length == text.Length && text[^1] == '\n';
        return takesLastBreak && match.Groups.Count > 1 ? Backtrack(text, match.Index, null) : match;
    }

    private Match? TryBacktrack(string text, int start)
    {
        try
        {
            return _hasRunAway ? null : _impatient.Value.Match(text, start);
        }
        catch (RegexMatchTimeoutException)
        {
            _hasRunAway = true;
            return null;
        }
    }

    private Match Backtrack(string text, int start, Match? previous)
    {
        try
        {
            return previous?.NextMatch() ?? _backtracking.Match(text, start);
        }
        catch (RegexMatchTimeoutException error)
        {
            throw Regexes.TookTooLong(_source, error);
        }
    }
}
