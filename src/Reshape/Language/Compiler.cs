using System.Collections.Concurrent;
using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>
/// Compiles each kind of text: a program, a path, a selector or a lambda. A mistake in the text is a
/// <see cref="ReshapeSyntaxException"/>.
/// </summary>
internal static class Compiler
{
    private const int MaxCachedPaths = 1024;
    private const int MaxCachedPathLength = 512;

    public static CompiledProgram Program(string text, Definitions? definitions = null)
    {
        using var log = new WarningLog(report: null);
        var suspicions = new SuspicionList(log);
        var compiler = new TreeCompiler(definitions) { Suspicions = suspicions };
        var stages = compiler.CompileProgram(Parser.Parse(text)).ToStages();
        log.Settle();
        return new(stages, log.Warnings, suspicions.Close());
    }

    /// <summary>A path as text, which may have expressions in its brackets.</summary>
    public static PathSource Path(string text, Definitions? definitions = null) =>
        new TreeCompiler(definitions).CompilePathText(text).Bind(null);

    /// <summary>An expression if it has <c>=&gt;</c> or starts with a dot, and otherwise a path as text.</summary>
    public static Accessor Selector(string text, Definitions? definitions = null) =>
        new TreeCompiler(definitions).CompileSelector(text, function: null);

    /// <summary>An expression, or an arrow with at most so many parameters.</summary>
    public static Lambda Lambda(string text, int parameters, Definitions? definitions = null) =>
        new TreeCompiler(definitions).CompileTest(Parser.Parse(text), parameters);

    /// <summary>
    /// Compiles the spec of <c>project</c>. It is data: a string is a selector, a number is an index, and objects and
    /// arrays hold specs.
    /// </summary>
    public static Func<Value, Value> Projection(Value spec, Definitions? definitions = null)
    {
        StackGuard.Check();
        if (spec.IsString)
            return new TreeCompiler(definitions).CompileSelector(spec.AsString(), "project").Lambda.Call;
        if (spec.IsNumber)
            return new Route([ComputedStep.From(spec)]).Read;
        if (!spec.IsContainer)
            throw Description.Needs("project", "a selector, an index, or an object or array of those", spec);
        var parts = Array.ConvertAll(spec.Container.Items, part => Projection(part, definitions));
        var layout = spec.IsObject ? spec.Container.Layout : null;
        return subject => Constructors.Build(layout, Array.ConvertAll(parts, part => part(subject)));
    }

    /// <summary>
    /// A path whose text comes from the data. The same few texts usually come again and again, so they are cached.
    /// </summary>
    public static PathSource PathFromData(string text)
    {
        // The text can hold an expression that reads that very text as a path.
        StackGuard.Check();
        var limits = Limits.Current;
        if (Cache.Paths.TryGetValue(text, out var cached) && cached.Limits == limits)
            return cached.Path;
        var path = OnData(() => Path(text));
        if (Cache.Paths.Count >= MaxCachedPaths)
            Cache.Paths.Clear();
        if (text.Length <= MaxCachedPathLength)
            Cache.Paths[text] = new(path, limits);
        return path;
    }

    /// <summary>
    /// Compiles text that comes from the data, so a mistake in it is a data error, not a syntax error.
    /// </summary>
    public static T OnData<T>(Func<T> compile)
    {
        try
        {
            return compile();
        }
        catch (ReshapeSyntaxException error)
        {
            var reason = error.Span is { } span ? $"{error.Reason}, in {PathText.Quote(span.Excerpt)}" : error.Reason;
            throw new ReshapeDataException(reason, error) { Hint = error.Hint };
        }
    }

    /// <summary>A class of its own, so the dictionary is made only if a program needs it.</summary>
    private static class Cache
    {
        public static readonly ConcurrentDictionary<string, CachedPath> Paths = new();
    }

    /// <summary>The limits decide whether a path compiles, and how long its regular expressions may run.</summary>
    private sealed record CachedPath(PathSource Path, Limits Limits);
}
