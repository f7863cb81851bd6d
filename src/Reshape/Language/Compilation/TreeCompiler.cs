using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>
/// Turns a tree of <see cref="Node"/>s into <see cref="Code"/>, which is made of closures and stages.
/// </summary>
/// <remarks>
/// <para>
/// An expression can depend on three things: the current value <c>.</c>, the parameters of the arrows around it, and
/// effects such as <c>debug()</c>. The compiler counts each use of these. To learn what an expression depends on, it
/// compares the counts from before and after compiling it.
/// </para>
/// <para>
/// An expression that depends on none of them, such as <c>60 * 60</c>, is run once while compiling and replaced by its
/// value. This is called constant folding.
/// </para>
/// </remarks>
internal sealed partial class TreeCompiler(Definitions? definitions)
{
    // A row such as 1 + 2 + 3 makes the tree deep with no nesting in the text, so the tree may be this many times as
    // deep as the text may.
    private const int TreeDepthFactor = 5;

    // A streaming form compiles its node a second time. Without a limit, the work would double with each nested
    // summary.
    private const int MaxStreamDepth = 2;

    private readonly Definitions _definitions = definitions ?? Definitions.None;

    /// <summary>One entry for each read of a parameter from the scope, until that parameter's arrow ends.</summary>
    private readonly List<Binding> _scopeReads = [];

    /// <summary>What <c>.</c> stands for in the node being compiled.</summary>
    private Level _level = new();

    /// <summary>The innermost parameter in reach, which links to the others.</summary>
    private Binding? _bindings;

    private int _depth;

    /// <summary>How many calls with effects have been compiled.</summary>
    private int _effects;

    /// <summary>How many expressions over a stream enclose the node being compiled.</summary>
    private int _streamDepth;

    public Code Compile(Node node)
    {
        _depth++;
        if (_depth > (long)Limits.Current.MaxProgramDepth * TreeDepthFactor)
            throw new ReshapeSyntaxException(
                "the program has too many operators or calls in a row",
                node.Span,
                "split it into steps with |"
            )
            {
                IsLimit = true,
            };
        Parser.CheckStack(node.Span);

        var level = _level;
        var bindings = _bindings;
        var currentReadsBefore = level.CurrentReads;
        var scopeReadsBefore = _scopeReads.Count;
        var effectsBefore = _effects;
        var code = CompileNode(node) with
        {
            ReadsCurrent = level.CurrentReads != currentReadsBefore,
            ReadsScope = _scopeReads.Count > scopeReadsBefore,
        };
        _depth--;

        var dependsOnlyOnNames = !code.ReadsCurrent && _effects == effectsBefore;
        var isWorthKeeping = dependsOnlyOnNames && code.ReadsScope && node is not Node.Name;
        code = code with { Keeper = isWorthKeeping ? KeeperOf(scopeReadsBefore) : null };

        var dependsOnNothing = dependsOnlyOnNames && !code.ReadsScope;
        if (dependsOnNothing && code.Constant is null && Shortcuts.AreOn)
            code = FoldConstant(code, node.Span);

        // Stages know their own place in the text, and how to stream. A head has to be given both.
        if (code.Head is null)
            return code;
        if (code is { Stages: [], StreamHead: null } && _streamDepth < MaxStreamDepth)
            return code with
            {
                HeadSpan = node.Span,
                StreamHead = DeferStreamHead(node, level, bindings, _streamDepth),
            };
        return code.HeadSpan.Text is null ? code with { HeadSpan = node.Span } : code;
    }

    /// <summary>
    /// Runs something whose only data is constants in the program, as for <c>take(-1)</c>. A data error is then the
    /// program's mistake, and becomes a syntax error.
    /// </summary>
    private static T OnConstants<T>(ProgramSpan span, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (ReshapeDataException error)
        {
            var reason = error.Path is { Length: > 0 } path ? $"{error.Reason}, at {path}" : error.Reason;
            throw new ReshapeSyntaxException(reason, error.Span ?? span, error.Hint) { IsLimit = error.IsLimit };
        }
    }

    /// <summary>Runs code that depends on nothing, and gives its value as a constant.</summary>
    private static Code FoldConstant(Code code, ProgramSpan span)
    {
        try
        {
            return Code.Of(code.ToEvaluate()(Value.Null, null), span);
        }
        catch (ReshapeDataException)
        {
            // It may be in a branch that is never taken, so it fails only if it is run.
            return code;
        }
    }

    private Code CompileNode(Node node) =>
        node switch
        {
            Node.Literal literal => Code.Of(literal.Value, node.Span),
            Node.Current => CompileCurrent(),
            Node.Name name => CompileName(name),
            Node.Variable variable => CompileVariable(variable),
            Node.Group group => Compile(group.Inner),
            Node.Template template => Code.Of(
                new Template(Array.ConvertAll(template.Parts, CompileOperand), node.Span).Evaluate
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
            Node.Let let => CompileLet(let),
            _ => throw new ReshapeSyntaxException(
                "a regular expression can stand only as an argument or a step",
                node.Span,
                "write .name.test(/…/)"
            ),
        };

    private Code CompileCurrent()
    {
        _level.CurrentReads++;
        return Code.Current;
    }

    private Evaluate CompileOperand(Node node) => AsOperand(Compile(node));

    /// <summary>
    /// Makes code into a delegate that the expression around it can call. Where <c>.</c> is a stream, code that starts
    /// from <c>.</c> is set aside in <see cref="Level.StreamParts"/>, and the delegate only fetches its answer.
    /// </summary>
    private Evaluate AsOperand(Code code)
    {
        var parts = _level.StreamParts;
        if (parts is null || code.Head is not null)
            return code.ToEvaluate();
        var part = parts.Count;
        parts.Add((new Chain(code.Stages).Plan, _level.IsInBranch));
        return (_, scope) => Scope.Answer(scope, part);
    }

    /// <summary>Compiles something in which <c>.</c> stands for another value.</summary>
    private T AtLevel<T>(Level level, Func<T> compile)
    {
        var outer = _level;
        var outerLoops = _loops;
        _level = level;
        _loops += level.IsRepeated ? 1 : 0;
        var result = compile();
        _level = outer;
        _loops = outerLoops;
        return result;
    }

    private Code CompileVariable(Node.Variable variable)
    {
        if (_definitions.Variables.TryGetValue(variable.Text, out var value))
            return Code.Of(value, variable.Span);
        if (variable.Text == "" && FindBinding(InputName) is not null)
            return CompileName(new Node.Name(variable.Span, InputName));
        if (variable.Text != "file" || _definitions.UseFileName?.Invoke() is not { } read)
            throw FindBinding(variable.Text) is null
                ? NameHints.UnknownVariable(variable, _definitions)
                : LetMistakes.NeedsNoDollar(variable);

        // Counting it as an effect keeps it from being worked out only once.
        _effects++;
        return Code.Of((_, _) => read());
    }

    /// <summary>
    /// Compiles an expression whose <c>.</c> is a stream of items. In <c>sum(.x) / count()</c>, the two calls are the
    /// parts: each keeps a running total, and the division runs at the end on their answers.
    /// </summary>
    /// <returns>What makes the stage, once the parameters in reach have values.</returns>
    private Func<Scope?, CombinedStage> CompileOverStream(
        Node node,
        object? levelIdentity,
        out List<(StreamPlan Plan, bool IsOptional)> parts
    )
    {
        parts = [];
        var level = new Level(levelIdentity) { StreamParts = parts, IsRepeated = true };
        _streamDepth++;
        var combine = AtLevel(level, () => CompileOperand(node));
        _streamDepth--;
        var allParts = parts.ToArray();
        return scope => new CombinedStage(allParts, answers => combine(default, new Scope.Answers(answers, scope)))
        {
            Span = node.Span,
            Layout = FixedShape.LayoutOfParts(combine),
        };
    }

    /// <summary>
    /// Gives a <see cref="Code.StreamHead"/>, which compiles the node again only when it is asked to.
    /// </summary>
    private Func<Stage?> DeferStreamHead(Node node, Level level, Binding? bindings, int streamDepth) =>
        () =>
        {
            var compiler = new TreeCompiler(_definitions)
            {
                Suspicions = Suspicions,
                _bindings = bindings,
                _streamDepth = streamDepth,
            };
            var makeStage = compiler.CompileOverStream(node, level.Identity, out var parts);

            // If one part needs a list of all the items, streaming gains nothing: that list can serve every part.
            var needsAllItems = parts.Exists(part => part.Plan is { Items: [], FoldStage: null });
            return needsAllItems ? null : makeStage(null);
        };
}
