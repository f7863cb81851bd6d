using System.Text;
using Reshape.Language;

namespace Reshape.Cli;

/// <summary>Lists the functions of the language, explains one, or searches them.</summary>
internal static class FunctionsCommand
{
    public static Command Command { get; } =
        new(
            "functions",
            "[WORD...]",
            "List the functions of the language, show one with an example, or search them.",
            (0, int.MaxValue),
            [],
            ["reshape functions", "reshape functions summarize", "reshape functions date"],
            Run
        );

    private static ExitStatus Run(Invocation invocation)
    {
        var words = invocation.Arguments.ConvertAll(word => word.TrimEnd('(', ')'));
        if (words is not [var name] || FunctionTable.Find(name) is not { } function)
        {
            StandardStream.Output.Write(Search(words));
            return ExitStatus.Done;
        }
        StandardStream.Output.Write(Explain(function));
        if (NamesWith(name).Where(other => other != name).ToList() is [_, ..] others)
            Messages.Note("see also", string.Join(", ", others));
        return ExitStatus.Done;
    }

    private static IEnumerable<string> NamesWith(string word) =>
        FunctionTable.All.Select(function => function.Name).Where(name => HasWord(name, word));

    /// <summary>Whether a word of the text starts so: "date" is in <c>toDate</c>, but not in <c>update</c>.</summary>
    private static bool HasWord(string text, string start) =>
        Enumerable
            .Range(0, text.Length)
            .Where(at => at == 0 || char.IsUpper(text[at]) || !char.IsLetter(text[at - 1]))
            .Any(at => text.AsSpan(at).StartsWith(start, StringComparison.OrdinalIgnoreCase));

    private static string Explain(Function function)
    {
        var result = Pipeline.Parse(function.Example).Run(Value.Null).ToJson();
        return $"{function.Signature}\n\n  {function.Summary}\n\n  {function.Example}\n  => {result}\n";
    }

    /// <summary>
    /// Lists the functions that have every word in their signature, their summary or the title of their group.
    /// </summary>
    private static string Search(List<string> words)
    {
        // Another language's name for one of ours has a better answer than the summaries that happen to use the word.
        if (words is [var word] && Habits.OurSpelling(word) is not null && !NamesWith(word).Any())
            throw Unknown(word);
        var text = new StringBuilder();
        foreach (var (title, functions) in FunctionTable.Groups)
        {
            var found = functions
                .Where(function => HasAll($"{title} {function.Signature} {function.Summary}"))
                .ToList();
            if (found.Count > 0)
                text.Append(Help.Section(title, found.Select(function => (function.Signature, function.Summary))));
        }
        return text.Length > 0 ? text.ToString().TrimStart('\n') : throw Unknown(string.Join(' ', words));

        bool HasAll(string about) => words.TrueForAll(wanted => HasWord(about, wanted));
    }

    private static UsageException Unknown(string name) =>
        new(
            $"unknown function {name}",
            NameHints.SuggestFunction(name, Definitions.None) ?? "reshape functions lists them all"
        );
}
