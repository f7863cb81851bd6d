using Reshape.Execution;
using Reshape.Language;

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
        ArgumentNullException.ThrowIfNull(function);
        return WithFunction(name, 0, (subject, _) => function(subject));
    }

    /// <summary>Adds a function with one argument, which gets the current value and that argument.</summary>
    public ProgramOptions WithFunction(string name, Func<Value, Value, Value> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return WithFunction(name, 1, (subject, arguments) => function(subject, arguments[0]));
    }

    /// <summary>Adds a function with so many arguments, which gets the current value and a list of them.</summary>
    public ProgramOptions WithFunction(
        string name,
        int argumentCount,
        Func<Value, IReadOnlyList<Value>, Value> function
    )
    {
        ArgumentNullException.ThrowIfNull(function);
        ArgumentOutOfRangeException.ThrowIfNegative(argumentCount);
        var row = new Function(
            Checked(name),
            string.Join(", ", Enumerable.Repeat("value", argumentCount)),
            "",
            "",
            arguments =>
            {
                var values = arguments.Values().AsReadOnly();
                return Stage.Of(name, subject => function(subject, values));
            }
        )
        {
            HasEffects = true,
        };
        return new(
            Definitions with
            {
                Functions = new Dictionary<string, Function>(Definitions.Functions) { [name] = row },
            }
        );
    }

    /// <summary>Says where <c>debug()</c> reports. Without this it reports nowhere.</summary>
    public ProgramOptions WithDebug(Action<Value> report) =>
        new(Definitions with { OnDebug = report ?? throw new ArgumentNullException(nameof(report)) });

    private static string Checked(string name) =>
        Lexer.IsName(name ?? throw new ArgumentNullException(nameof(name)))
            ? name
            : throw new ArgumentException(
                $"{PathText.Quote(name)} is not a name: it must be letters, digits and '_', and not start with a digit or '$'.",
                nameof(name)
            );
}
