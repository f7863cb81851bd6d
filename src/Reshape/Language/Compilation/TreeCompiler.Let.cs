using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Language;

// The names that a program defines: $, and values and functions by let.
internal sealed partial class TreeCompiler
{
    private const string InputName = "$";

    // A function that calls another twice doubles the stages, so only short ones are written into their callers.
    private const int MostInlinedStages = 16;

    /// <summary>A program compiles as <c>$ => program</c>.</summary>
    public Code CompileProgram(Node program) => Compile(ArrowAround(new Node.Name(program.Span, InputName), [program]));

    private Code CompileLet(Node.Let let)
    {
        var value = let.Value;
        while (value is Node.Group { Inner: Node.Arrow or Node.Group } group)
            value = group.Inner;

        var outer = _bindings;
        var code = value is Node.Arrow arrow ? CompileLetFunction(let, arrow) : CompileLetValue(let);
        _bindings = outer;
        return code;
    }

    private Code CompileLetValue(Node.Let let)
    {
        var value = Compile(let.Value);
        var binding = new Binding(let.Defined.Text, 0, null, _bindings, _loops) { Constant = value.Constant };
        _bindings = binding;

        // A constant needs no scope, so the body stays a row of stages, which can stream.
        if (value.Constant is not null)
            return Compile(let.Body);

        var evaluate = AsOperand(value);
        var body = CompileOperand(let.Body);
        _scopeReads.RemoveAll(read => read == binding);
        return Code.Of((current, scope) => body(current, new Scope(binding, evaluate(current, scope), scope)));
    }

    private Code CompileLetFunction(Node.Let let, Node.Arrow arrow)
    {
        LetMistakes.CheckDefinition(arrow);
        var function = new LetFunction(arrow.Parameters.Length);
        var self = new Binding(let.Defined.Text, 0, null, _bindings, _loops) { Function = function };
        _bindings = self;

        var scopeReadsBefore = _scopeReads.Count;
        var effectsBefore = _effects;
        var (body, captured) = AtLevel(new Level { IsRepeated = true }, () => CompileArrow(arrow, int.MaxValue));
        function.Body = new Lambda(body.ToEvaluate(), captured, body.Route);
        function.HasEffects = _effects != effectsBefore;
        function.OuterReads = [.. _scopeReads.Skip(scopeReadsBefore).Where(read => read != self).Distinct()];
        var canInline = Shortcuts.AreOn && !body.ReadsScope && function.ParameterCount <= 1;
        if (canInline && body.Stages.Length <= MostInlinedStages)
            function.Stages = body.ToStages();

        // Only a call of the function depends on what it reads.
        _scopeReads.RemoveRange(scopeReadsBefore, _scopeReads.Count - scopeReadsBefore);
        _effects = effectsBefore;
        return Compile(let.Body);
    }

    /// <summary>The name of the program's own function that a call means, or null.</summary>
    private Binding? FindLetFunction(Node.Call call)
    {
        var name = call.Function.Text;
        var found = Binding
            .InReach(_bindings)
            .FirstOrDefault(binding => binding.Function is not null && binding.Name == name);

        // The subject is never an argument, so in let round = x => x.round(2) the call is the language's.
        var cannotTakeSubject = call.Subject is not null && found is { Function.ParameterCount: > 0 };
        var isOtherFunction = _definitions.Functions.ContainsKey(name) || FunctionTable.Find(name) is not null;
        return cannotTakeSubject && isOtherFunction ? null : found;
    }

    private Code CompileLetCall(Node.Call call, Binding self)
    {
        var function = self.Function!;
        LetMistakes.CheckCall(call, function.ParameterCount);
        var isRecursive = function.Body is null;
        self.IsCaptured |= isRecursive;
        _scopeReads.AddRange(isRecursive ? [self] : function.OuterReads);
        if (function.HasEffects)
            _effects++;

        // In the body, the dot is the first argument. A function that has none works on its subject.
        Node[] nodes = call.Arguments is [] ? [call.Subject ?? new Node.Current(call.Span)] : call.Arguments;
        var codes = Array.ConvertAll(nodes, Compile);
        if (function.Stages is { } stages)
            return codes[0].Then(stages);

        var arguments = Array.ConvertAll(codes, AsOperand);
        var route = codes[0].Route;
        var firstText = nodes[0].Span.ToString();
        return Code.Of(
            (current, scope) =>
            {
                var values = new Value[arguments.Length];
                for (var i = 0; i < values.Length; i++)
                    values[i] = arguments[i](current, scope);
                try
                {
                    StackGuard.Check();
                    var inner = isRecursive ? LetFunction.Recurse(self, scope) : LetFunction.Enter(self, scope);
                    return function.Body!.CallIn(inner, values);
                }
                catch (ReshapeDataException error) when (Locate(error, current, values[0]).PassOn())
                {
                    throw;
                }
            }
        );

        ReshapeException Locate(ReshapeDataException error, Value current, Value first)
        {
            error.InProgram(call.OwnSpan);
            return ErrorPlaces.TraceBack(error, route, current, first, firstText);
        }
    }

    /// <summary>Whether a variable or a name is known to stand for a string.</summary>
    private bool HoldsText(Node node) =>
        node switch
        {
            Node.Variable variable => _definitions.Variables.GetValueOrDefault(variable.Text).IsString,
            Node.Name name => FindBinding(name.Text) is { Constant.IsString: true },
            _ => false,
        };
}
