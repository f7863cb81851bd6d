using System.Text.RegularExpressions;
using Reshape.Values;

namespace Reshape.Paths;

/// <summary>
/// The values whose key matches a regular expression, as in <c>[/^id/i]</c>. On an array it applies to every item.
/// </summary>
internal sealed class RegexStep : Step
{
    private readonly Predicate<string> _matches;
    private readonly string _written;

    public RegexStep(TextPattern pattern)
    {
        _matches = pattern.RefuseGlobal().IsMatch;
        _written = pattern.ToString();
    }

    /// <summary>A caller's own regular expression is run as it is.</summary>
    public RegexStep(Regex regex)
    {
        _matches = key => Regexes.IsMatch(regex, key);
        var flags =
            Flag(RegexOptions.IgnoreCase, "i") + Flag(RegexOptions.Multiline, "m") + Flag(RegexOptions.Singleline, "s");
        _written = $"/{regex}/{flags}";

        string Flag(RegexOptions option, string letter) => regex.Options.HasFlag(option) ? letter : "";
    }

    internal override bool CrossesArrays => true;

    public override string ToString() => $"[{_written}]";

    internal override bool Fits(Container container) => container.IsObject;

    internal override void Select(Container container, Value root, List<Slot> into)
    {
        for (var i = 0; i < container.Count; i++)
        {
            if (_matches(container.KeyAt(i)))
                into.Add(new(i));
        }
    }
}
