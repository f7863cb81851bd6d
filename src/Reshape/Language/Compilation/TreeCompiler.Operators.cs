using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

// Operators, assignments and constructors.
internal sealed partial class TreeCompiler
{
    private Code CompileUnary(Node.Unary node)
    {
        if (node.Symbol == "!")
        {
            var operand = Evaluator(RefuseAssignment(node.Operand));
            return Code.Of((current, scope) => !operand(current, scope).IsTruthy);
        }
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
            var (first, second) = (
                Evaluator(symbol == "??" ? node.Left : RefuseAssignment(node.Left)),
                Branch(node.Right)
            );
            return Code.Of(
                symbol switch
                {
                    "&&" => (current, scope) =>
                        first(current, scope) is var value && value.IsTruthy ? second(current, scope) : value,
                    "||" => (current, scope) =>
                        first(current, scope) is var value && value.IsTruthy ? value : second(current, scope),
                    _ => (current, scope) =>
                        first(current, scope) is var value && value.IsNullOrMissing ? second(current, scope) : value,
                }
            );
        }
        var (left, right) = (Compile(node.Left), Compile(node.Right));
        return Code.Of(
            new Operation(
                Operation.Of(symbol),
                node.Span,
                new(Use(left), left.Route),
                new(Use(right), right.Route)
            ).Evaluate
        );
    }

    private Code CompileConditional(Node.Conditional node)
    {
        var (test, then, otherwise) = (
            Evaluator(RefuseAssignment(node.Test)),
            Branch(node.Then),
            Branch(node.Otherwise)
        );
        return Code.Of((current, scope) => (test(current, scope).IsTruthy ? then : otherwise)(current, scope));
    }

    private Evaluate Branch(Node node)
    {
        var wasOptional = _level.IsOptional;
        _level.IsOptional = true;
        var branch = Evaluator(node);
        _level.IsOptional = wasOptional;
        return branch;
    }

    private Code CompileAssignment(Node.Assignment node)
    {
        var operate = node.Operator.Text == "=" ? null : Operation.Of(node.Operator.Text[..1]);
        Change ChangeOf(Value value) => operate is null ? Change.Set(value) : Change.Update(old => operate(old, value));

        var subject = Compile(node.Target.Subject);
        if (node.Target.Subject is Node.Name && subject.Head is not null)
        {
            var (steps, right) = (CompileSteps(node.Target.Steps), Evaluator(node.Right));
            return Apply(subject, node.Target.Subject.Span, node.Span, isFixed: false, (current, scope) =>
            {
                var (route, change) = (steps.Make(current, scope), ChangeOf(right(current, scope)));
                return Stage.Of(node.Operator.Text, value => route.Write(value, change));
            });
        }

        // The edit may run on each item, and then a parameter that names the subject names the item.
        var scopeReads = _scopeReads.Count;
        var (path, value) = At(new Level(node.Target.Subject is Node.Name ? _level.Identity : null), () =>
            (CompileSteps(node.Target.Steps), Evaluator(node.Right))
        );
        return Apply(subject, node.Span, node.Span, _scopeReads.Count == scopeReads, (_, scope) =>
            EditVerbs.Write(node.Operator.Text, path.Bind(scope), record => ChangeOf(value(record, scope)))
        );
    }

    private Code CompileCollection(Node.Collection node)
    {
        var members = Array.ConvertAll(node.Members, member => new Constructors.Member(
            member.Key is null ? null : Evaluator(member.Key),
            Evaluator(member.Value),
            member.IsSpread,
            member.Value.Span
        ));
        var keys = node
            .Members.Select(member => member.Key is Node.Literal literal ? Strings.TextOf(literal.Value) : null)
            .ToArray();
        var isPlain = node.IsObject
            ? Array.IndexOf(keys, null) < 0 && keys.Distinct().Count() == keys.Length
            : !Array.Exists(members, member => member.IsSpread);
        return Code.Of(
            isPlain
                ? Constructors.Plain(
                    node.IsObject ? LayoutCache.Of(keys!) : null,
                    Array.ConvertAll(members, member => member.Value),
                    node.Span
                )
            : node.IsObject ? Constructors.Object(members, node.Span)
            : Constructors.Array(members, node.Span)
        );
    }
}
