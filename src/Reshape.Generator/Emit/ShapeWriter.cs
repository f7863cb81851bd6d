using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>
/// Declares a field for the shape of each type that deep equality or a deep clone can meet. A shape is an object that
/// compares, hashes and clones the values of one type.
/// </summary>
internal sealed class ShapeWriter(Output output, Accessors accessors)
{
    private const string Shape = Names.Support + ".Shape";

    // A type such as Node<T> with a member Node<List<T>> has no end of types inside it.
    private const int MaxNesting = 100;

    private static readonly HashSet<string> Immutable =
    [
        "System.Uri",
        "System.Version",
        "System.Type",
        "System.TimeZoneInfo",
        "System.Numerics.BigInteger",
        "System.Text.RegularExpressions.Regex",
        "System.Text.Json.JsonElement",
        "System.Net.IPAddress",
        "System.Text.Encoding",
        "Reshape.Value",
    ];

    private readonly Dictionary<ITypeSymbol, string> _fields = new(SymbolEqualityComparer.Default);
    private readonly DerivedTypes _derived = new(output.Names.Compilation);
    private readonly Names _names = output.Names;
    private int _nesting;

    /// <summary>Gives the name of the field.</summary>
    public string Declare(ITypeSymbol type)
    {
        if (_fields.TryGetValue(type, out string? field))
            return field;
        if (type is ITypeParameterSymbol)
            throw new RefusalException(
                Rules.NotReachable,
                $"The members of the type parameter {type.Name} are not known here",
                "Make the call where the type is known, and pass its result in"
            );
        _nesting++;
        if (_nesting > MaxNesting)
            throw new RefusalException(
                Rules.NotCopyable,
                $"{output.Call.Root.Shown()} holds types nested without end",
                "Write this comparer or copy by hand"
            );

        // Noted before the type is described, because a type may contain itself.
        field = $"Shape{_fields.Count}";
        _fields[type] = field;
        output.Code.Line($"private static readonly {Shape}<{_names.Of(type)}> {field} = {Describe(type)};");
        _nesting--;
        return field;
    }

    private static bool IsImmutable(ITypeSymbol type) =>
        type.SpecialType == SpecialType.System_String
        || type.TypeKind is TypeKind.Enum or TypeKind.Delegate
        || (type.IsUnmanagedType && !type.IsTupleType && type.IsIn("System"))
        || Immutable.Contains(type.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString());

    private string Describe(ITypeSymbol type)
    {
        if (type.Underlying() is { } underlying)
            return $"{Shape}.Nullable<{_names.Of(underlying)}>(() => {Declare(underlying)})";
        if (IsImmutable(type))
            return Own(type);
        if (Collection.Of(type) is { } collection)
        {
            string arguments = _names.Arguments(collection);
            if (collection.Value is { } value)
                return $"{Shape}.Map<{arguments}>(() => {Declare(value)})";
            string ordered = Literals.Of(collection.Kind != CollectionKind.Set);
            return $"{Shape}.List<{arguments}>(() => {Declare(collection.Item)}, {ordered})";
        }

        if (Obstacle(type) is { } obstacle)
        {
            // Its own Equals can still compare it, and a struct with no references is cloned by assignment.
            if (type.IsUnmanagedType || output.Call.Verb == Verb.DeepEquality)
                return Own(type);
            throw NotClonable(type, obstacle);
        }

        var fields = TypeState.Slots(type, _names.Compilation).Select(slot => Field(type, slot)).ToList();
        var derived = _derived
            .Of(type)
            .Where(CanName)
            .Select(other => $".Derived<{_names.Of(other)}>(() => {Declare(other)})")
            .ToList();
        string parts = string.Concat(fields.Concat(derived).Select(part => "\n            " + part));
        if (TypeState.MayHideFields(type, _names.Compilation))
            parts += ".MayHideFields()";
        return $"new {Names.Support}.ObjectShape<{_names.Of(type)}>(){parts}";
    }

    private static RefusalException NotClonable(ITypeSymbol type, string obstacle) =>
        new(
            Rules.NotCopyable,
            $"{type.Shown()} cannot be cloned: {obstacle}",
            "Hold records, plain classes and standard collections there, or copy this value by hand"
        );

    /// <summary>
    /// Equality leaves a derived type that cannot be named to its own <c>Equals</c>. A clone refuses it.
    /// </summary>
    private bool CanName(INamedTypeSymbol derived)
    {
        if (_names.FirstUnreachable(derived) is null)
            return true;
        if (output.Call.Verb == Verb.DeepClone)
            throw NotClonable(derived, "it is a derived type that generated code cannot name");
        return false;
    }

    private string Own(ITypeSymbol type) => $"{Shape}.Own<{_names.Of(type)}>()";

    /// <summary>Says why a type cannot be handled field by field; null if it can.</summary>
    private string? Obstacle(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol)
            return "it has more than one dimension";
        if (type is not INamedTypeSymbol || type.SpecialType == SpecialType.System_Object)
            return "what it holds is not known until run time";
        if (TypeState.Hazard(type, _names.Compilation) is { } hazard)
            return hazard;
        if (type.HasAttribute("InlineArrayAttribute"))
            return "it is an inline array";

        var hidden = TypeState.Slots(type, _names.Compilation).FirstOrDefault(HasUnnamableType);
        return hidden is null ? null : $"generated code cannot name the type of {hidden.Member.Name}";
    }

    private bool HasUnnamableType(Slot slot)
    {
        var held = slot.Member.ValueType();
        bool isPointer = held.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer;
        return isPointer || IsHidden(held) || IsHidden(slot.Member.ContainingType);
    }

    private bool IsHidden(ITypeSymbol type) =>
        _names.FirstUnreachable(type) is { TypeKind: not (TypeKind.Error or TypeKind.TypeParameter) };

    private string Field(ITypeSymbol owner, Slot slot)
    {
        var held = slot.Member.ValueType();
        string place = FieldAccess(owner, slot);
        return $".Field<{_names.Of(held)}>(static (ref {_names.Of(owner)} owner) => ref {place}, () => {Declare(held)})";
    }

    /// <summary>An expression for a field of <c>owner</c> that can be taken by reference.</summary>
    private string FieldAccess(ITypeSymbol owner, Slot slot)
    {
        if (slot.Member is IFieldSymbol { IsReadOnly: false } field && _names.Compilation.CanReach(field))
        {
            // The cast reaches a field that a derived class hides.
            string receiver = owner.IsValueType ? "owner" : $"(({_names.Of(field.ContainingType)})owner)";
            return $"{receiver}.{Literals.Name(field.Name)}";
        }

        string argument = owner.IsValueType ? "ref owner" : "owner";
        return $"{accessors.Field(slot)}({argument})";
    }
}
