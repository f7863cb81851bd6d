namespace Reshape;

public static partial class ValueExtensions
{
    /// <summary>Runs a pipeline on a value.</summary>
    public static Value Transform(this Value value, Pipeline pipeline) =>
        (pipeline ?? throw new ArgumentNullException(nameof(pipeline))).Run(value);

    /// <summary>Builds a pipeline and runs it once: <c>value.Transform(p => p.Filter("open").Count())</c>.</summary>
    public static Value Transform(this Value value, Func<Pipeline, Pipeline> build) =>
        value.Transform((build ?? throw new ArgumentNullException(nameof(build)))(Pipeline.Start));

    /// <summary>
    /// Compiles a program and runs it once. To run it many times, keep the result of <c>Pipeline.Parse</c>.
    /// </summary>
    /// <exception cref="ReshapeSyntaxException">The program is malformed.</exception>
    public static Value Transform(this Value value, string program) => Pipeline.Parse(program).Run(value);
}
