using System.Text;
using Reshape.Language;

namespace Reshape.Cli;

/// <summary>Lists the functions of the language, or explains one.</summary>
internal static class FunctionsCommand
{
    public static Command Command { get; } =
        new(
            "functions",
            "[NAME]",
            "List the functions of the language, or show one with an example.",
            (0, 1),
            [],
            ["reshape functions", "reshape functions summarize"],
            Run
        );

    private static ExitStatus Run(Invocation invocation)
    {
        StandardStream.Output.Write(invocation.Arguments is [var name] ? Explain(name.TrimEnd('(', ')')) : List());
        return ExitStatus.Done;
    }

    private static string Explain(string name)
    {
        if (FunctionTable.Find(name) is not { } function)
        {
            var hint = NameHints.SuggestFunction(name, Definitions.None) ?? "reshape functions lists them all";
            throw new UsageException($"unknown function {name}", hint);
        }
        var result = Pipeline.Parse(function.Example).Run(Value.Null).ToJson();
        return $"{function.Signature}\n\n  {function.Summary}\n\n  {function.Example}\n  => {result}\n";
    }

    private static string List()
    {
        var text = new StringBuilder();
        foreach (var (title, functions) in FunctionTable.Groups)
            text.Append(Help.Section(title, functions.Select(function => (function.Signature, function.Summary))));
        return text.ToString().TrimStart('\n');
    }
}
