using Reshape.Execution;
using Reshape.Language;

namespace Reshape;

/// <summary>
/// Operations such as filter, sort and set, run one after another. It is made from a program's text or from methods. It
/// is immutable, and can be run any number of times from any number of threads.
/// </summary>
public sealed partial class Pipeline
{
    private readonly CompiledProgram _program;

    private Pipeline(CompiledProgram program) => _program = program;

    /// <summary>The pipeline that gives its input back, to add verbs to.</summary>
    public static Pipeline Start { get; } = new(new([], [], []));

    internal Chain Chain => field ??= new Chain(_program.Stages);

    /// <summary>Compiles a program.</summary>
    /// <exception cref="ReshapeSyntaxException">
    /// The program is malformed, or names a function or variable that is not there.
    /// </exception>
    public static Pipeline Parse(string program, ProgramOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(program);
        return new(Compiler.Program(program, options?.Definitions));
    }

    /// <summary>Runs on one value. If nothing changes, the result is that same instance.</summary>
    /// <exception cref="ReshapeDataException">The data does not suit a verb. The error has the path.</exception>
    public Value Run(Value input) => Chain.Run(input);

    /// <summary>Runs on one value, until it is done or the token stops it.</summary>
    /// <exception cref="ReshapeDataException">The data does not suit a verb. The error has the path.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Value Run(Value input, CancellationToken cancellationToken)
    {
        using var cancellation = Cancellation.Watch(cancellationToken);
        using (cancellation?.Enter())
            return Run(input);
    }

    /// <summary>This pipeline, and then another on its result.</summary>
    public Pipeline Then(Pipeline next)
    {
        ArgumentNullException.ThrowIfNull(next);
        return new(_program.Then(next._program));
    }

    /// <summary>
    /// Reports the warnings about this program in what the caller runs next, until it disposes of the log.
    /// </summary>
    internal WarningLog OpenLog(Action<string>? report) => _program.OpenLog(report);

    internal Pipeline Append(Stage stage) => With([.. _program.Stages, stage]);

    /// <summary>Other stages, with the warnings of this program.</summary>
    internal Pipeline With(Stage[] stages) => new(_program with { Stages = stages });
}
