using Reshape.Language;

namespace Reshape.Tests.Agreement;

/// <summary>What a function's example shows of its use: a subject that suits it, and arguments that do.</summary>
internal sealed record FunctionSample(Function Function, Value Subject, string[] Arguments)
{
    // These two only mark a key, and error() never gives a result.
    private static readonly string[] NeverRun = ["desc", "each", "error"];

    public static FunctionSample[] All { get; } =
    [.. FunctionTable.All.Where(function => !NeverRun.Contains(function.Name)).Select(Of)];

    private static FunctionSample Of(Function function)
    {
        var example = function.Example;
        var subject = Parser.Parse(example) is Node.Pipe pipe
            ? Pipeline.Parse(pipe.Stages[0].Span.ToString()).Run(Value.Null)
            : Value.Missing;
        var arguments = FindCall(example, function.Name).Arguments.Select(argument => argument.Span.ToString());
        return new(function, subject, [.. arguments]);
    }

    // The call ends at the first parenthesis with which its text parses.
    private static Node.Call FindCall(string example, string name)
    {
        var start = System.Text.RegularExpressions.Regex.Match(example, $@"\b{name}\(").Index;
        for (var end = example.IndexOf(')', start); ; end = example.IndexOf(')', end + 1))
        {
            try
            {
                return (Node.Call)Parser.Parse(example[start..(end + 1)]);
            }
            catch (ReshapeSyntaxException) when (end >= 0)
            {
                continue;
            }
        }
    }
}
