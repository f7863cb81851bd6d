using Reshape.Execution;
using Reshape.Paths;

namespace Reshape.Language;

// Marks the places in a program that the data may show to be mistakes.
internal sealed partial class TreeCompiler
{
    /// <summary>Null for text that is not a whole program, such as a path.</summary>
    public SuspicionList? Suspicions { get; init; }

    /// <summary>Whether the left side of an operator may be absent by design.</summary>
    private static bool GuardsLeft(Node.Binary node) =>
        node.Operator.Text switch
        {
            "??" => true,
            "||" => node.Left is Node.Path or Node.Binary { Operator.Text: "||", Right: Node.Path },
            "&&" => IsTestFor(node.Left, node.Right),
            "==" or "!=" or "===" or "!==" => IsNull(node.Right),
            _ => false,
        };

    private static bool IsNull(Node node) => node is Node.Literal { Value.IsNullOrMissing: true };

    private static bool IsNumber(Node node) => node is Node.Literal { Value.IsNumber: true };

    /// <summary>
    /// Whether a test only asks if a path is there before it is used, as in <c>.a &amp;&amp; .a.b</c>.
    /// </summary>
    private static bool IsTestFor(Node test, Node use)
    {
        var path = test is Node.Unary { Symbol: "!" } not ? not.Operand : test;
        return path is Node.Path && use.Span.ToString().Contains(path.Span.ToString(), StringComparison.Ordinal);
    }

    /// <summary>Compiles a node in which, if <paramref name="isGuarded"/>, an absent key is no mistake.</summary>
    private Code CompileGuarded(Node node, bool isGuarded)
    {
        var wasGuarded = _level.IsGuarded;
        _level.IsGuarded |= isGuarded;
        var code = Compile(node);
        _level.IsGuarded = wasGuarded;
        return code;
    }

    /// <summary>Watches the keys of a path that is read.</summary>
    /// <param name="steps">Its steps.</param>
    /// <param name="edit">The edit on whose right side it stands, if it starts at that edit's subject.</param>
    private void WatchKeys(StepNode[] steps, DeepEdit? edit = null)
    {
        // A step loses only keys of the objects themselves, and so only the first key of a path.
        var isFirstKey = true;
        foreach (var node in steps)
        {
            // The parser drops the question mark of a?.b.
            var isGuarded = _level.IsGuarded || node.Span.Text.AsSpan(node.Span.End).StartsWith("?.");
            if (((node as StepNode.Descent)?.Inner ?? node) is StepNode.Fixed { Step: KeyStep step })
            {
                WatchKey(step, node.Span, isGuarded, node is StepNode.Fixed ? edit : null, isFirstKey);
                isFirstKey = false;
            }
            edit = null;
        }
    }

    private void WatchKey(KeyStep step, ProgramSpan span, bool isGuarded, DeepEdit? edit, bool isFirstKey)
    {
        // As in .server.port = .port ?? .server.port.
        if (isGuarded && edit is null or { ReadsThroughPath: true })
            return;
        var suspicion = Suspicions?.For(span, step.Key, () =>
            new AbsentKey(step.Key, span, isGuarded, edit) { Losses = isFirstKey ? LossesBefore(span) : [] }
        );
        step.Watch ??= suspicion?.Watch;
    }

    /// <summary>Watches the keys of the paths with which a call does nothing if they are absent.</summary>
    private void WatchPathArguments(Node.Call call, object[] arguments)
    {
        if (call.Function.Text is "remove" or "omit")
            WatchRemovedKeys(call, arguments);
        var count = call.Function.Text switch
        {
            "pick" or "unpivot" => arguments.Length,
            "update" or "rename" or "derive" or "unnest" => 1,
            "pivot" => 2,
            "get" when arguments.Length == 1 => 1,
            _ => 0,
        };
        for (var i = 0; i < Math.Min(count, arguments.Length); i++)
        {
            foreach (var (position, step) in KeysOf(arguments[i]).Index())
                WatchKey(step, call.Arguments[i].Span, _level.IsGuarded, edit: null, isFirstKey: position == 0);
        }
    }

    private void WatchRemovedKeys(Node.Call call, object[] paths)
    {
        string[] all = [.. paths.SelectMany(KeysOf).Select(step => step.Key)];
        for (var i = 0; i < paths.Length; i++)
        {
            var span = call.Arguments[i].Span;
            foreach (var step in KeysOf(paths[i]))
            {
                var suspicion = Suspicions?.For(span, step.Key, () =>
                    new AbsentKey(step.Key, span, isGuarded: false, edit: null) { RemovedWith = all }
                );
                step.Watch ??= suspicion?.Watch;
            }
        }
    }

    private static IEnumerable<KeyStep> KeysOf(object argument) =>
        (argument as PathCode)?.Fixed?.Steps.OfType<KeyStep>() ?? [];

    /// <summary>What watches the sides of an operator, or null if they cannot show a mistake.</summary>
    private SidesSuspicion? WatchSides(Node.Binary node)
    {
        var span = node.Span;
        var symbol = node.Operator.Text;
        return symbol switch
        {
            _ when IsNull(node.Left) || IsNull(node.Right) => null,
            "==" or "!=" => Suspicions?.For(span, symbol, () => new UnlikeSides(span)),
            "<" or "<=" or ">" or ">=" when !IsNumber(node.Left) && !IsNumber(node.Right) => Suspicions?.For(
                span,
                symbol,
                () => new UnreadDate(span)
            ),
            "+" or "-" or "*" or "%" => Suspicions?.For(span, symbol, () => new LostDigits(symbol, span)),
            "/" => Suspicions?.Find<RoundedQuotient>(span, symbol),
            _ => null,
        };
    }

    /// <summary>The edit whose right side is this argument of a call, or null.</summary>
    private static DeepEdit? EditOf(Node.Call call, int position) =>
        (call.Function.Text, call.Arguments.Length, position) is ("set", _, 1) or ("default", 2, 1)
            ? DeepEdit.Of(call.OwnSpan, call.Arguments[0], call.Arguments[1])
            : null;

    /// <summary>For a call on <c>.</c>: if it is an aggregate of one item, watches the stage that it makes.</summary>
    private Func<Arguments, Stage> WatchAggregate(Node.Call call, Function function, object[] arguments)
    {
        var keyAt = Array.FindIndex(arguments, argument => argument is Accessor);
        var isForEachItem = _level is { IsRepeated: true, StreamParts: null };
        if (keyAt < 0 || !isForEachItem || !LoneAggregate.IsAggregate(function.Name))
            return function.Body;
        var forEachGroup = ForEachGroupAround(call.OwnSpan);
        if (
            Suspicions?.For(call.OwnSpan, function.Name, () => new LoneAggregate(call, forEachGroup))
            is not { } suspicion
        )
            return function.Body;
        return bound => suspicion.Watching(function.Body(bound), bound.Key(keyAt));
    }
}
