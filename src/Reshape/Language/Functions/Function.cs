using Reshape.Execution;
using Reshape.Paths;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>
/// A function of the language: one row of the <see cref="FunctionTable"/>, or one that a caller adds.
/// </summary>
/// <param name="name">What programs call it.</param>
/// <param name="parameters">
/// Such as <c>"path, fallback:own?"</c>; see <see cref="Parameter.Parse"/>. A last <c>…</c> lets the whole list come
/// again.
/// </param>
/// <param name="summary">One or two sentences for the reference.</param>
/// <param name="example">A program that needs no input. The reference shows it with its result.</param>
/// <param name="body">Makes the stage: once if the arguments are constant, and else each time that it runs.</param>
internal sealed class Function(
    string name,
    string parameters,
    string summary,
    string example,
    Func<Arguments, Stage> body
)
{
    public string Name => name;

    public string Summary => summary;

    public string Example => example;

    public Func<Arguments, Stage> Body => body;

    /// <summary>
    /// Whether its subject is text or a number, so an argument cannot be meant to read a key from it.
    /// </summary>
    public bool IsScalar { get; init; }

    /// <summary>Whether it runs a caller's code, so a call of it is never worked out while compiling.</summary>
    public bool HasEffects { get; init; }

    /// <summary>
    /// Whether its arguments can name a caller's functions or types, so that it has effects if there are any.
    /// </summary>
    public bool UsesDefinitions { get; init; }

    /// <summary>
    /// For a path notation such as <c>pointer("/a")</c>: parses the one argument, when the call stands where a path is
    /// wanted.
    /// </summary>
    public Func<string, Route>? ParsePath { get; init; }

    /// <summary>Refuses a call whose arguments, as they are written, would be misread.</summary>
    public Action<Node.Call>? CheckCall { get; init; }

    /// <summary>Whether any parameter takes a function, a key, a path or fields, and not just a value.</summary>
    public bool TakesFunctions => Array.Exists(Parameters, parameter => parameter.Kind > ParameterKind.EditValue);

    /// <summary>As the reference shows it: <c>slice(from, to?)</c>.</summary>
    public string Signature
    {
        get
        {
            var names = Parameters.Select(parameter => parameter.IsOptional ? $"{parameter.Name}?" : parameter.Name);
            var more = Repeats ? ", …" : "";
            return $"{name}({string.Join(", ", names)}{more})";
        }
    }

    /// <summary>How many arguments it takes, in words for an error.</summary>
    public string CountText =>
        (RequiredCount, Parameters.Length) switch
        {
            (_, 2) when Repeats => "arguments in pairs",
            _ when Repeats => "one argument or more",
            (_, 0) => "no arguments",
            (1, 1) => "one argument",
            (0, 1) => "at most one argument",
            var (least, most) => least == most ? $"{most} arguments" : $"{least} to {most} arguments",
        };

    private bool Repeats => parameters.EndsWith('…');

    private Parameter[] Parameters =>
        field ??= Array.ConvertAll(
            parameters.TrimEnd('…').Split(", ", StringSplitOptions.RemoveEmptyEntries),
            Parameter.Parse
        );

    private int RequiredCount => Parameters.Count(parameter => !parameter.IsOptional);

    /// <summary>A row for a path notation. Called by itself, it reads the path.</summary>
    public static Function PathNotation(string name, string summary, string example, Func<string, Route> parse) =>
        new(name, "text", summary, example, arguments => ReadStage.Of(parse(arguments.Text(0)))) { ParsePath = parse };

    public bool Accepts(int count) =>
        count >= RequiredCount && (Repeats ? count % Parameters.Length == 0 : count <= Parameters.Length);

    public Parameter ParameterAt(int position) => Parameters[position % Parameters.Length];
}
