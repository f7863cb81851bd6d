using System.Text.RegularExpressions;
using Reshape.Values;

namespace Reshape.Paths;

/// <summary>The values whose key matches a regular expression, as in <c>[/^id/i]</c>.</summary>
internal sealed class RegexStep(Regex regex) : Step
{
    public override string ToString()
    {
        var flags =
            Flag(RegexOptions.IgnoreCase, "i") + Flag(RegexOptions.Multiline, "m") + Flag(RegexOptions.Singleline, "s");
        return $"[/{regex}/{flags}]";
    }

    internal override bool Fits(Container container) => container.IsObject;

    internal override void Select(Container container, Value root, List<Slot> into)
    {
        for (var i = 0; i < container.Count; i++)
        {
            if (Regexes.IsMatch(regex, container.KeyAt(i)))
                into.Add(new(i));
        }
    }

    private string Flag(RegexOptions option, string letter) => (regex.Options & option) != 0 ? letter : "";
}
