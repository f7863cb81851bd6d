using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

// Operators, assignments and constructors.
internal sealed partial class TreeCompiler
{
    /// <summary>Catches <c>=</c> written for <c>==</c>, also inside parentheses and arrows.</summary>
    private static Node RefuseAssignment(Node test)
    {
        var inner = test;
        while (true)
        {
            switch (inner)
            {
                case Node.Group group:
                    inner = group.Inner;
                    break;
                case Node.Arrow arrow:
                    inner = arrow.Body;
                    break;
                case Node.Assignment assignment:
                    throw new ReshapeSyntaxException(
                        "an assignment cannot be a test",
                        assignment.Operator.Span,
                        "to compare, write =="
                    );
                default:
                    return test;
            }
        }
    }

    private Code CompileUnary(Node.Unary node)
    {
        if (node.Symbol == "!")
            return Code.Of(Choice.Not(CompileOperand(RefuseAssignment(node.Operand))).Evaluate);
        var stage = Stage.Of(
            node.Symbol,
            node.Symbol == "-" ? Arithmetic.Negate : value => NumberVerbs.ToNumber(value).OrNull()
        );
        stage.Span = node.Span;
        return Compile(node.Operand).Then(stage);
    }

    private Code CompileBinary(Node.Binary node)
    {
        var symbol = node.Operator.Text;
        if (symbol is "&&" or "||" or "??")
        {
            var first = AsOperand(
                CompileGuarded(symbol == "??" ? node.Left : RefuseAssignment(node.Left), GuardsLeft(node))
            );
            var second = CompileBranch(node.Right);
            return Code.Of(Choice.Of(symbol, first, second).Evaluate);
        }
        var left = CompileGuarded(node.Left, GuardsLeft(node));
        var right = CompileGuarded(node.Right, IsNull(node.Left));
        return Code.Of(new Operation(symbol, node.Span, OperandOf(left), OperandOf(right), WatchSides(node)).Evaluate);
    }

    private Operand OperandOf(Code code) => new(code, AsOperand(code), isOnOneValue: _level.StreamParts is null);

    private Code CompileConditional(Node.Conditional node)
    {
        var isGuard = IsTestFor(node.Test, node.Then) || IsTestFor(node.Test, node.Otherwise);
        var test = AsOperand(CompileGuarded(RefuseAssignment(node.Test), isGuard));
        var then = CompileBranch(node.Then);
        var otherwise = CompileBranch(node.Otherwise);
        return Code.Of(new Choice(test, then, otherwise).Evaluate);
    }

    /// <summary>Compiles an operand that may never be evaluated.</summary>
    private Evaluate CompileBranch(Node node)
    {
        var wasInBranch = _level.IsInBranch;
        _level.IsInBranch = true;
        var branch = CompileOperand(node);
        _level.IsInBranch = wasInBranch;
        return branch;
    }

    private Code CompileAssignment(Node.Assignment node)
    {
        var symbol = node.Operator.Text;
        var operate = symbol == "=" ? null : Operation.Of(symbol[..1]);
        Change ChangeOf(Value value) => operate is null ? Change.Set(value) : Change.Update(old => operate(old, value));

        if (operate is not null)
            WatchKeys(node.Target.Steps);

        var subject = Compile(node.Target.Subject);
        var startsWithParameter = node.Target.Subject is Node.Name;
        if (startsWithParameter && subject.Head is not null)
        {
            // The parameter is not the current value, so the dot keeps its meaning on both sides.
            var steps = CompileSteps(node.Target.Steps);
            var right = CompileOperand(node.Right);
            return ApplyStage(subject, node.Target.Subject.Span, node.Span, isFixed: false, (current, scope) =>
            {
                var route = steps.Make(current, scope);
                var change = ChangeOf(right(current, scope));
                return Stage.Of(symbol, value => route.Write(value, change));
            });
        }

        // On an array the edit may run on each item, and then the dot is the item. In x => x.a = x.b, so is x.
        var recordLevel = new Level(startsWithParameter ? _level.Identity : null)
        {
            IsRepeated = true,
            Edit = DeepEdit.Of(node.Span, node.Target, node.Right),
        };
        var scopeReadsBefore = _scopeReads.Count;
        var path = AtLevel(recordLevel, () => CompileSteps(node.Target.Steps));
        var newValue = AtLevel(recordLevel, () => CompileOperand(node.Right));
        var isFixed = _scopeReads.Count == scopeReadsBefore;
        return ApplyStage(subject, node.Span, node.Span, isFixed, (_, scope) =>
            EditVerbs.Write(symbol, path.Bind(scope), record => ChangeOf(newValue(record, scope)))
        );
    }

    private Code CompileCollection(Node.Collection node)
    {
        var members = Array.ConvertAll(node.Members, member => new Constructors.Member(
            member.Key is null ? null : CompileOperand(member.Key),
            OperandOf(Compile(member.Value)),
            member.IsSpread,
            member.Value.Span
        ));
        var values = Array.ConvertAll(members, member => member.Value);
        if (!node.IsObject)
        {
            if (Array.Exists(members, member => member.IsSpread))
                return Code.Of(Constructors.Array(members, node.Span));
            return Code.Of(new FixedShape(layout: null, values, node.Span).Evaluate);
        }

        // A computed key or a spread gives null here.
        var keys = Array.ConvertAll(node.Members, member =>
            member.Key is Node.Literal literal ? Strings.TextOf(literal.Value) : null
        );
        var hasFixedKeys = Array.IndexOf(keys, null) < 0 && keys.Distinct().Count() == keys.Length;
        if (hasFixedKeys)
            return Code.Of(new FixedShape(LayoutCache.Of(keys!), values, node.Span).Evaluate);
        return Code.Of(Constructors.Object(members, node.Span));
    }
}
