using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Reshape.Generator;

/// <summary>Checks that the end of a path suits the method, and that the value suits the path.</summary>
internal static class CallChecks
{
    public static void Check(Call call, bool comparerGiven)
    {
        foreach (var step in call.Steps.OfType<MemberStep>())
            CheckReadable(step, call.Model.Compilation);

        CheckEnd(call, call.Steps.Count == 0 ? null : call.Steps[call.Steps.Count - 1]);
        if (call.Verb != Verb.Remove)
            CheckValue(call, comparerGiven);
    }

    /// <summary>The type that the call's signature gives to the values at the path.</summary>
    public static ITypeSymbol ValueType(Call call) =>
        call.Method.TypeArguments.LastOrDefault() ?? call.Model.Compilation.ObjectType;

    /// <summary>Whether the call's comparer can take the values at the path.</summary>
    public static bool CanCompare(Call call) =>
        call.Parameter("comparer") is not null
        && call.Model.Compilation.ClassifyConversion(call.Leaf, ValueType(call))
            is { IsImplicit: true, IsUserDefined: false };

    private static void CheckReadable(MemberStep step, Compilation compilation)
    {
        var member = step.Member;
        var getter = (member as IPropertySymbol)?.GetMethod;
        if (compilation.CanReach(member) && (getter is null || compilation.CanReach(getter)))
            return;

        var hidden = compilation.CanReach(member.ContainingType) ? member : member.ContainingType;
        throw Names.Unreachable(hidden, step.Syntax);
    }

    private static void CheckEnd(Call call, Step? last)
    {
        switch (call.Verb)
        {
            case Verb.Get when call.Steps.FirstOrDefault(step => step is ScanStep { Pick: Pick.Each }) is { } each:
                throw new RefusalException(
                    Rules.NotAPath,
                    "Get reads one value, and this path reaches many",
                    "Use GetAll, or First in place of Each",
                    each.Syntax
                );
            case Verb.Get or Verb.GetAll:
                break;
            case Verb.Remove or Verb.SetDeep when call.Steps.All(step => step is CastStep or UnwrapStep):
                throw new RefusalException(
                    Rules.NotAPath,
                    $"{call.Verb} needs a place inside the value",
                    "Add a member, index or key to the path"
                );
            case Verb.Remove
                when call.Steps.Last(step => step is not (CastStep or UnwrapStep)) is MemberStep member
                    && !member.Type.AllowsNull():
                throw new RefusalException(
                    Rules.NotWritable,
                    $"{member.Member.Shown()} is not nullable, so it cannot be removed",
                    "Set it with With, or make it nullable",
                    member.Syntax
                );
            case not Verb.Remove when last is ScanStep { Items.Kind: CollectionKind.Map }:
                throw new RefusalException(
                    Rules.NotWritable,
                    "An entry of a dictionary cannot be replaced whole",
                    "Add .Value to the path",
                    last.Syntax
                );
        }
    }

    private static void CheckValue(Call call, bool comparerGiven)
    {
        var compilation = call.Model.Compilation;
        var given = ValueType(call);
        var leaf = call.Leaf;
        if (given.TypeKind == TypeKind.Error || leaf.TypeKind == TypeKind.Error)
            throw new UnboundException();
        if (compilation.IsSame(given, leaf) || call.Verb is Verb.Get or Verb.GetAll)
            return;

        if (call.Value is null)
        {
            throw new RefusalException(
                Rules.WrongValueType,
                $"The path ends at {leaf.Shown()}, but the call takes it as {given.Shown()}",
                given.Underlying() is null ? $"Use {leaf.Shown()} throughout" : "Write !. in place of ?. in the path"
            );
        }

        if (!Fits(call, given, leaf))
        {
            string shown = call.Model.GetTypeInfo(call.Value).Type?.Shown() ?? call.Value.ToString();
            throw new RefusalException(
                Rules.WrongValueType,
                $"The path ends at {leaf.Shown()}, but the value is {shown}",
                $"Pass a value of type {leaf.Shown()}",
                call.Value
            );
        }

        if (comparerGiven && !CanCompare(call))
            throw new RefusalException(
                Rules.WrongValueType,
                $"The comparer is for {given.Shown()}, but the path ends at {leaf.Shown()}",
                $"Cast the value to {leaf.Shown()}, and pass a comparer for that",
                call.Value
            );
    }

    /// <summary>
    /// Whether the value could be assigned by hand, and a cast from the inferred type gives that same value.
    /// </summary>
    private static bool Fits(Call call, ITypeSymbol given, ITypeSymbol leaf)
    {
        var model = call.Model;
        var value = call.Value!;
        if (value.IsKind(SyntaxKind.NullLiteralExpression))
            return leaf.IsReferenceType || leaf.Underlying() is not null;
        // `default` and `new()` take their type from the call, which may not be the type at the path.
        if (value.Kind() is SyntaxKind.DefaultLiteralExpression or SyntaxKind.ImplicitObjectCreationExpression)
            return false;
        if (model.GetTypeInfo(value).Type is not { } natural)
            return false;

        var conversion = model.ClassifyConversion(value, leaf);
        if (!conversion.IsImplicit || conversion.IsDynamic)
            return false;

        // 5 for a byte is inferred as int, and a List passed for an IReadOnlyList stays a List.
        var compilation = model.Compilation;
        if (compilation.IsSame(natural, given))
            return compilation.ClassifyConversion(given, leaf).IsImplicit
                || conversion.IsConstantExpression
                || conversion.IsNullable
                || conversion.IsEnumeration;

        // A ?. in the path or a comparer of a base type made the inferred type wider than the value, and the cast only
        // undoes that.
        if (compilation.IsSame(given.Underlying() ?? given, leaf))
            return true;
        bool staysSameObject = conversion.IsIdentity || conversion.IsReference;
        var widening = compilation.ClassifyConversion(natural, given);
        return staysSameObject && (widening.IsReference || widening.IsBoxing);
    }
}
