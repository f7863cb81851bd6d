using Reshape.Execution;
using Reshape.Language;
using Reshape.Values;

namespace Reshape;

/// <summary>
/// The variables, functions and types that one program, schema or environment map can use beside the language's own. It
/// is immutable: each method gives a new one.
/// </summary>
public sealed partial class ProgramOptions
{
    /// <summary>Starts with nothing added.</summary>
    public ProgramOptions()
        : this(Definitions.None) { }

    private ProgramOptions(Definitions definitions) => Definitions = definitions;

    internal Definitions Definitions { get; }

    /// <summary>Adds <c>$name</c>, or replaces it. The value is data, and is never read as program text.</summary>
    public ProgramOptions WithVariable(string name, Value value) =>
        new(
            Definitions with
            {
                Variables = new Dictionary<string, Value>(Definitions.Variables) { [Checked(name)] = value },
            }
        );

    /// <summary>
    /// Adds a function with no arguments, which gets the current value. It hides one of the language's that has the
    /// same name.
    /// </summary>
    public ProgramOptions WithFunction(string name, Func<Value, Value> function)
    {
        var call = CallerCode.Guard(function);
        return AddFunction(name, 0, (subject, _) => call(subject));
    }

    /// <summary>Adds a function with one argument, which gets the current value and that argument.</summary>
    public ProgramOptions WithFunction(string name, Func<Value, Value, Value> function)
    {
        var call = CallerCode.Guard(function);
        return AddFunction(name, 1, (subject, arguments) => call(subject, arguments[0]));
    }

    /// <summary>Adds a function with so many arguments, which gets the current value and a list of them.</summary>
    public ProgramOptions WithFunction(
        string name,
        int argumentCount,
        Func<Value, IReadOnlyList<Value>, Value> function
    ) => AddFunction(name, argumentCount, CallerCode.Guard(function));

    /// <summary>Says where <c>debug()</c> reports. Without this it reports nowhere.</summary>
    public ProgramOptions WithDebug(Action<Value> report) =>
        new(Definitions with { OnDebug = CallerCode.Guard(report) });

    internal ProgramOptions WithFileName(Func<Func<Value>> use) => new(Definitions with { UseFileName = use });

    private static string Checked(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (Lexer.IsName(name))
            return name;
        throw new ArgumentException(
            $"{PathText.Quote(name)} is not a name: it must be letters, digits and '_', and not start with a digit or '$'.",
            nameof(name)
        );
    }

    private ProgramOptions AddFunction(string name, int argumentCount, Func<Value, IReadOnlyList<Value>, Value> call)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(argumentCount);
        var parameters = string.Join(", ", Enumerable.Repeat("value", argumentCount));
        var row = new Function(Checked(name), parameters, summary: "", example: "", MakeStage) { HasEffects = true };
        return new(
            Definitions with
            {
                Functions = new Dictionary<string, Function>(Definitions.Functions) { [name] = row },
            }
        );

        Stage MakeStage(Arguments arguments)
        {
            var values = arguments.Values();
            return Stage.Of(name, subject => call(subject, values));
        }
    }
}
