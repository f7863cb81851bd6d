using System.Text.RegularExpressions;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Env;

/// <summary>Warns of values that mean something else once they are quoted. No warning shows a value.</summary>
internal sealed partial class EnvWarnings(Warnings warnings)
{
    // The references, such as $HOST, that are expanded in the file that was read.
    private readonly HashSet<string> _expanded = [];

    // That file's values in which nothing is expanded, each with its name.
    private readonly HashSet<(string Name, string Text)> _literals = [];
    private readonly HashSet<string> _literalTexts = [];
    private readonly HashSet<string> _expandingTexts = [];

    // That file's values that have quotes, in which a ~ is only a character.
    private readonly HashSet<string> _quotedTexts = [];

    /// <summary>Notes which values of a file have references that a shell or Compose expands.</summary>
    public EnvWarnings After(SourceText source, Node root)
    {
        foreach (var member in root.Members)
        {
            var text = member.Node.Value.AsString();
            if (source[member.Node.Start] is '"' or '\'')
                _quotedTexts.Add(text);
            var references = LiveReferences(source[member.Node.Start, member.Node.End]);
            _expanded.UnionWith(references.Select(reference => reference.Value));
            if (references.Count > 0)
            {
                _expandingTexts.Add(text);
                continue;
            }

            _literals.Add((member.Key!, text));
            _literalTexts.Add(text);
        }

        return this;
    }

    /// <summary>Reports what is doubtful about a value that is written afresh.</summary>
    public void Check(string name, Value value)
    {
        // A value that is as some file had it knows what was expanded there. Of any other, that is guessed.
        var text = value.AsString();
        var spelling = EnvSource.SpellingOf(value);
        if (spelling is null ? IsExpansionLost(name, text) : LiveReferences(spelling).Count > 0)
            warnings.Add($"the value of {name} is quoted, so that a shell no longer expands the $ in it");
        var wasQuoted = spelling is null ? _quotedTexts.Contains(text) : spelling[0] is '"' or '\'';
        if (HomeFolder().IsMatch(text) && !wasQuoted)
            warnings.Add($"the value of {name} is quoted, so that a shell no longer expands the ~ in it");
        if (EnvText.Misreaders(text) is { } readers)
            warnings.Add(
                $"the value of {name} has no spelling that sh, Compose and dotenv read alike: {readers} will misread it"
            );
    }

    /// <summary>
    /// Reports the values that refer to a variable which stood above them in their file, and no longer does.
    /// </summary>
    /// <param name="texts">What is written.</param>
    /// <param name="dropsRepeats">Whether only the last value of a repeated name is written.</param>
    public void CheckOrder(Value texts, bool dropsRepeats)
    {
        foreach (var (slot, (name, text)) in texts.Entries.Index())
        {
            var origin = Origin.Of(text);
            if (origin.Text is not EnvSource home || EnvSource.SpellingOf(text) is not { } spelling)
                continue;
            foreach (var variable in LiveReferences(spelling).Select(match => match.Value.TrimStart('$', '{')))
            {
                var wasAbove = home.SetsAbove(variable, origin.Node);
                var now = texts.Container.Find(variable);
                if (wasAbove && (now < 0 || now > slot))
                    warnings.Add($"the value of {name} refers to {variable}, which is no longer set above it");
                else if (wasAbove && dropsRepeats && Origin.Of(home.Root.Value[variable]).Node >= origin.Node)
                    warnings.Add($"the value of {name} refers to {variable}, whose earlier value is no longer set");
            }
        }
    }

    private static MatchCollection LiveReferences(string spelling) =>
        Reference().Matches(spelling.StartsWith('\'') ? "" : Escape().Replace(spelling, " "));

    private bool IsExpansionLost(string name, string text)
    {
        var wasLiteral = _expandingTexts.Contains(text)
            ? _literals.Contains((name, text))
            : _literalTexts.Contains(text);
        if (wasLiteral)
            return false;
        // Braces show that a reference is meant. Without them it may be chance, as in the password pa$word.
        return Reference()
            .Matches(text)
            .Any(reference => reference.Value[1] == '{' || _expanded.Contains(reference.Value));
    }

    [GeneratedRegex(@"\$[{(]?[A-Za-z_][A-Za-z0-9_]*")]
    private static partial Regex Reference();

    // As in ~, ~/bin, ~ann/bin and /bin:~/bin, but not the version ~1.2.
    [GeneratedRegex(@"(^|:)~(\z|/|[a-z_][a-z0-9_-]*/)")]
    private static partial Regex HomeFolder();

    [GeneratedRegex(@"\\.")]
    private static partial Regex Escape();
}
