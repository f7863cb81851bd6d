using Reshape.Paths;
using Reshape.Verbs.Schemas;

namespace Reshape.Language;

/// <summary>
/// Compiles the paths and rules in a schema, which are text that the schema loader cannot read itself.
/// </summary>
internal static class SchemaCompiler
{
    public static SchemaLoader LoaderFor(Definitions? definitions) =>
        new(
            text => RouteOf(Compiler.Path(text, definitions)),
            text =>
            {
                var rule = Compiler.Lambda(text, parameters: 2, definitions);
                return (value, root) => rule.Call(value, root).IsTruthy;
            },
            definitions?.Types
        );

    public static Route RouteOf(PathSource path) =>
        path.Fixed
        ?? throw new ReshapeSyntaxException(
            "a path in a schema cannot be computed from the data",
            hint: "a filter such as [?.kind == 'cat'] can choose places, and a rule can read the root"
        );
}
