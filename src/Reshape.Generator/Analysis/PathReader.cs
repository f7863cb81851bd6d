using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace Reshape.Generator;

/// <summary>Reads the steps of a path from its lambda.</summary>
internal sealed class PathReader(Call call, IParameterSymbol source)
{
    private const string Allowed =
        "A path is made of members, [index], [key], casts, Where, Each, First, Last, FirstOrDefault and LastOrDefault";

    private readonly List<Step> _steps = [];

    // The receivers of the `?.` operators being read. In `a?.B`, Roslyn puts a placeholder before B that stands for
    // `a`.
    private readonly Stack<IOperation> _conditionals = new();

    private ITypeSymbol Current => _steps.Count == 0 ? call.Root : _steps[_steps.Count - 1].Type;

    public static Call Read(Call call, IOperation path)
    {
        var lambda = Lambda(path)
            ?? throw new RefusalException(
                Rules.NotAPath,
                "The path must be a lambda written in the call",
                "To keep a path in a variable, make it a lens with Lens.Of",
                path.Syntax
            );
        if (lambda.Descendants().Any(HasCompileError))
            throw new UnboundException();
        if (
            lambda.Body.Operations is not { Length: 1 } body
            || body[0] is not IReturnOperation { ReturnedValue: { } value }
        )
            throw new RefusalException(
                Rules.NotAPath,
                "A path is one expression",
                "Write it as s => s.Member",
                path.Syntax
            );

        var reader = new PathReader(call, lambda.Symbol.Parameters[0]);
        reader.Walk(value);
        Captures.Check(call, lambda);
        return call with { Steps = reader._steps, PathParameters = lambda.Symbol.Parameters };
    }

    public static IAnonymousFunctionOperation? Lambda(IOperation operation) =>
        operation switch
        {
            IConversionOperation { OperatorMethod: null } conversion => Lambda(conversion.Operand),
            IDelegateCreationOperation creation => Lambda(creation.Target),
            _ => operation as IAnonymousFunctionOperation,
        };

    private static bool HasCompileError(IOperation operation) =>
        operation is IInvalidOperation || operation.Type?.TypeKind == TypeKind.Error;

    private static IOperation WithoutImplicitCasts(IOperation operation) =>
        operation is IConversionOperation { IsImplicit: true } conversion
            ? WithoutImplicitCasts(conversion.Operand)
            : operation;

    private static RefusalException NotAStep(IOperation operation, string fix = Allowed) =>
        new(
            Rules.NotAPath,
            $"'{operation.Syntax}' is not a path from the lambda's first parameter",
            fix,
            operation.Syntax
        );

    /// <summary>
    /// The collection that a method such as First is called on, and its test. Null for any other method.
    /// </summary>
    private static (IOperation Source, IOperation? Test)? AsQuery(IInvocationOperation invocation)
    {
        var method = invocation.TargetMethod;
        bool isLinq =
            method.ContainingType.ToDisplayString()
            is "System.Linq.Enumerable"
                or "System.Linq.ImmutableArrayExtensions";
        if (!isLinq && Verbs.Of(method) != Verb.Each)
            return null;

        var arguments = invocation
            .Arguments.OrderBy(argument => argument.Parameter!.Ordinal)
            .Select(argument => argument.Value)
            .ToList();
        if (arguments.Count == 1)
            return (arguments[0], null);

        // The arity rules out a test that also takes the index.
        bool hasTest =
            arguments.Count == 2 && method.Parameters[1] is { Name: "predicate", Type: INamedTypeSymbol { Arity: 2 } };
        return hasTest ? (arguments[0], arguments[1]) : null;
    }

    /// <summary>
    /// Adds the steps of an expression. Each case reads its receiver first, so the steps come out in order.
    /// </summary>
    private void Walk(IOperation operation)
    {
        switch (operation)
        {
            case IParameterReferenceOperation reference when reference.Parameter.Is(source):
                break;
            case IConversionOperation conversion:
                Convert(conversion);
                break;
            case IConditionalAccessOperation conditional:
                _conditionals.Push(conditional.Operation);
                Walk(conditional.WhenNotNull);
                break;
            case IConditionalAccessInstanceOperation:
                Walk(_conditionals.Pop());
                if (Current.Underlying() is { } underlying)
                    _steps.Add(new UnwrapStep(Current, underlying, operation.Syntax));
                break;
            case IArrayElementReferenceOperation { Indices.Length: 1 } element:
                Index(element.ArrayReference, element.Indices[0], element);
                break;
            case IImplicitIndexerReferenceOperation indexer:
                Index(indexer.Instance, indexer.Argument, indexer);
                break;
            case IPropertyReferenceOperation { Instance: { } instance, Arguments.Length: 1 } indexer:
                Index(instance, indexer.Arguments[0].Value, indexer);
                break;
            case IPropertyReferenceOperation
            {
                Instance: { } instance,
                Arguments.Length: 0,
                Property.ContainingType.IsExtension: false
            } property:
                Member(instance, property.Property, property);
                break;
            case IFieldReferenceOperation { Instance: { } instance } field:
                Member(instance, field.Field, field);
                break;
            case IInvocationOperation invocation when AsQuery(invocation) is { } query:
                if (!Enum.TryParse<Pick>(invocation.TargetMethod.Name, out var pick))
                    throw NotAStep(
                        invocation,
                        invocation.TargetMethod.Name == "Where" ? "Add .Each() after Where to reach the items" : Allowed
                    );
                Scan(query.Source, query.Test, pick, invocation);
                break;
            default:
                throw NotAStep(operation);
        }
    }

    private void Convert(IConversionOperation conversion)
    {
        Walk(conversion.Operand);
        var compilation = call.Model.Compilation;
        if (conversion.IsImplicit || compilation.IsSame(Current, conversion.Type!))
            return;
        if (compilation.ClassifyConversion(conversion.Type!, Current) is not { IsImplicit: true, IsReference: true })
            throw NotAStep(conversion, "The only cast that a path can have is to a derived class");
        _steps.Add(new CastStep(Current, conversion.Type!, conversion.Syntax));
    }

    private void Member(IOperation instance, ISymbol member, IOperation whole)
    {
        Walk(instance);
        if (member.Name == "Value" && Current.Underlying() is { } underlying)
            _steps.Add(new UnwrapStep(Current, underlying, whole.Syntax));
        else if (member.Name == "Value" && _steps.LastOrDefault() is ScanStep { Items.Kind: CollectionKind.Map } scan)
            _steps.Add(new EntryStep(scan.Items, whole.Syntax));
        else
            _steps.Add(new MemberStep(Current, member.ValueType(), whole.Syntax, member));
    }

    private void Index(IOperation instance, IOperation index, IOperation whole)
    {
        Walk(instance);
        var collection = CollectionHere(instance);
        if (collection.Kind == CollectionKind.Map && call.Model.Compilation.IsSame(index.Type!, collection.Key!))
            _steps.Add(new KeyStep(collection, whole.Syntax, new(index)));
        else if (collection.Kind == CollectionKind.List && index.Type?.ToDisplayString() is "int" or "System.Index")
            _steps.Add(
                new IndexStep(collection, whole.Syntax, new(index), index.Type!.SpecialType == SpecialType.System_Int32)
            );
        else
            throw NotAStep(whole, "Index a list with an int or ^n, and a dictionary with its key");
    }

    private void Scan(IOperation items, IOperation? test, Pick pick, IOperation whole)
    {
        List<Operand> tests = test is null ? [] : [new(test)];
        items = BeforeFilters(items, tests);

        // `map.Values.First()` scans the entries of the map, and then takes the value of the entry.
        var map = MapOfValues(items);
        Walk(map ?? items);
        var collection = CollectionHere(items);
        var item = map is null ? collection.Item : collection.Value!;
        if (!call.Model.Compilation.IsSame(whole.Type!, item))
            throw NotAStep(whole, $"Leave the type argument out: the items are of type {item.Shown()}");
        _steps.Add(new ScanStep(collection, whole.Syntax, pick, tests, TestsValues: map is not null));
        if (map is not null)
            _steps.Add(new EntryStep(collection, whole.Syntax));
    }

    /// <summary>Gives <c>list</c> for <c>list.Where(a).Where(b)</c>, and puts a and b in front of the tests.</summary>
    private IOperation BeforeFilters(IOperation items, List<Operand> tests)
    {
        while (true)
        {
            items = WithoutImplicitCasts(items);
            if (items is IConditionalAccessInstanceOperation && _conditionals.Peek().Type?.Underlying() is null)
            {
                items = _conditionals.Pop();
                continue;
            }

            if (items is not IInvocationOperation { TargetMethod.Name: "Where" } where)
                return items;
            if (AsQuery(where) is not ({ } inner, { } filter))
                return items;
            tests.Insert(0, new(filter));
            items = inner;
        }
    }

    /// <summary>Gives <c>map</c> for <c>map.Values</c>, and null for anything else.</summary>
    private IOperation? MapOfValues(IOperation items)
    {
        if (items is not IPropertyReferenceOperation { Property.Name: "Values", Instance: { Type: { } type } owner })
            return null;
        return Classify(type)?.Kind == CollectionKind.Map ? owner : null;
    }

    // Only a verb that makes no copy can go through a collection type of the caller's own.
    private Collection? Classify(ITypeSymbol type) =>
        call.Verb switch
        {
            Verb.SetDeep => Collection.Mutable(type) ?? Collection.Of(type),
            Verb.Get or Verb.GetAll => Collection.Of(type) ?? Collection.Mutable(type),
            _ => Collection.Of(type),
        };

    private Collection CollectionHere(IOperation operation) =>
        Classify(Current)
        ?? throw new RefusalException(
            Rules.NotCopyable,
            $"{Current.Shown()} is not a collection that a path can go through",
            "Use an array, a List, a Dictionary, one of their interfaces or an immutable collection, "
                + "or make this step with Lens.From",
            operation.Syntax
        );
}
