using Reshape.Execution;

namespace Reshape.Language;

/// <summary>
/// Turns a tree into closures. This part tracks what each expression depends on, and works out at once whatever depends
/// on nothing.
/// </summary>
internal sealed partial class TreeCompiler(Definitions? definitions)
{
    // Operators and calls in a row make the tree deep without any nesting in the text.
    private const int LinksPerLevel = 5;

    private readonly Definitions _definitions = definitions ?? Definitions.None;
    private readonly List<Binding> _scopeReads = [];
    private Level _level = new();
    private Binding? _bindings;
    private int _depth;
    private int _effects;
    private int _streamDepth;

    public bool RunsCallerCode => _effects > 0;

    public Code Compile(Node node)
    {
        if (++_depth > (long)Limits.Current.MaxProgramDepth * LinksPerLevel)
            throw new ReshapeSyntaxException(
                "the program has too many operators or calls in a row",
                node.Span,
                "split it into steps with |"
            );
        Parser.CheckStack(node.Span);
        var (level, bindings, currentReads, scopeReads, effects) = (
            _level,
            _bindings,
            _level.Reads,
            _scopeReads.Count,
            _effects
        );
        var code = CompileNode(node) with
        {
            ReadsCurrent = level.Reads != currentReads,
            ReadsScope = _scopeReads.Count > scopeReads,
        };
        _depth--;
        if (code is { ReadsCurrent: false, ReadsScope: false, Constant: null } && _effects == effects)
            code = Fold(code, node.Span);

        // Streaming compiles the node a second time, which in nested summaries would double at each level.
        if (code is { Head: not null, Stages: [], StreamHead: null } && _streamDepth < 2)
            code = code with { HeadSpan = node.Span, StreamHead = StreamOf(node, level, bindings, _streamDepth) };
        return code.Head is not null && code.HeadSpan.Text is null ? code with { HeadSpan = node.Span } : code;
    }

    /// <summary>Runs a step of compiling in which a fault of the data can only be a constant in the program.</summary>
    private static T OnConstants<T>(ProgramSpan span, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (ReshapeDataException error)
        {
            throw new ReshapeSyntaxException(
                error.Path is { Length: > 0 } path ? $"{error.Reason}, at {path}" : error.Reason,
                error.Span ?? span,
                error.Hint
            );
        }
    }

    // What fails here is left to fail when it runs, since it may be in a branch that is never taken.
    private static Code Fold(Code code, ProgramSpan span)
    {
        try
        {
            return Code.Of(code.ToEvaluate()(Value.Null, null), span);
        }
        catch (ReshapeDataException)
        {
            return code;
        }
    }

    private Code CompileNode(Node node) =>
        node switch
        {
            Node.Literal literal => Code.Of(literal.Value, node.Span),
            Node.Current => Current(),
            Node.Name name => CompileName(name),
            Node.Variable variable => Code.Of(ValueOf(variable), node.Span),
            Node.Group group => Compile(group.Inner),
            Node.Template template => Code.Of(
                Constructors.Template(Array.ConvertAll(template.Parts, Evaluator), node.Span)
            ),
            Node.Collection collection => CompileCollection(collection),
            Node.Path path => CompileRead(path),
            Node.Call call => CompileCall(call),
            Node.Unary unary => CompileUnary(unary),
            Node.Assignment assignment => CompileAssignment(assignment),
            Node.Binary binary => CompileBinary(binary),
            Node.Conditional conditional => CompileConditional(conditional),
            Node.Sequence sequence => CompileSequence(sequence),
            Node.Pipe pipe => CompilePipe(pipe.Stages),
            Node.Arrow arrow => CompileArrowStage(arrow),
            _ => throw new ReshapeSyntaxException(
                "a regular expression can stand only as an argument or a step",
                node.Span,
                "write .name.test(/…/)"
            ),
        };

    private Code Current()
    {
        _level.Reads++;
        return Code.Current;
    }

    private Evaluate Evaluator(Node node) => Use(Compile(node));

    /// <summary>
    /// Makes code callable. Where <c>.</c> is a stream, a chain that starts from it becomes a part, and is replaced by
    /// its answer.
    /// </summary>
    private Evaluate Use(Code code)
    {
        if (_level.Parts is not { } parts || code.Head is not null)
            return code.ToEvaluate();
        var part = parts.Count;
        parts.Add((new Chain(code.Stages).Plan, _level.IsOptional));
        return (_, scope) => Scope.Answer(scope, part);
    }

    /// <summary>Compiles something in which <c>.</c> is another value.</summary>
    private T At<T>(Level level, Func<T> compile)
    {
        var outer = _level;
        _level = level;
        var result = compile();
        _level = outer;
        return result;
    }

    private Value ValueOf(Node.Variable variable) =>
        _definitions.Variables.TryGetValue(variable.Text, out var value)
            ? value
            : throw new ReshapeSyntaxException(
                $"unknown variable ${variable.Text}",
                variable.Span,
                variable.Text == "" ? "for JSONPath, write jsonPath(\"$…\")"
                    : !_definitions.Variables.GetValueOrDefault("env")[variable.Text].IsMissing
                        ? $"did you mean $env.{variable.Text}?"
                    : Spelling.Suggest(variable.Text, _definitions.Variables.Keys, "$")
            );

    /// <summary>
    /// Compiles an expression whose <c>.</c> is a stream of items, so that its aggregates keep running totals.
    /// </summary>
    private Func<Scope?, CombinedStage> CompileOverStream(
        Node node,
        object? identity,
        out List<(StreamPlan Plan, bool IsOptional)> parts
    )
    {
        var level = new Level(identity) { Parts = parts = [] };
        _streamDepth++;
        var combine = At(level, () => Evaluator(node));
        _streamDepth--;
        var all = parts.ToArray();
        return scope => new CombinedStage(all, answers => combine(default, new Scope.Answers(answers, scope)))
        {
            Span = node.Span,
        };
    }

    private Func<Stage?> StreamOf(Node node, Level level, Binding? bindings, int streamDepth) =>
        () =>
        {
            var make = new TreeCompiler(_definitions)
            {
                _bindings = bindings,
                _streamDepth = streamDepth,
            }.CompileOverStream(node, level.Identity, out var parts);

            // If a part needs every item anyway, one list of them serves all the parts.
            return parts.Exists(part => part.Plan is { Items: [], FoldStage: null }) ? null : make(null);
        };
}
