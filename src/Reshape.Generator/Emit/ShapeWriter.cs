using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>Declares a field for the shape of each type that deep equality or a deep clone can meet.</summary>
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
        if (++_nesting > MaxNesting)
            throw new RefusalException(
                Rules.NotCopyable,
                $"{output.Call.Root.Shown()} holds types nested without end",
                "Write this comparer or copy by hand"
            );

        _fields[type] = field = $"Shape{_fields.Count}";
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
            return collection.Value is { } value
                ? $"{Shape}.Map<{_names.Arguments(collection)}>(() => {Declare(value)})"
                : $"{Shape}.List<{_names.Arguments(collection)}>(() => {Declare(collection.Item)}, {Literals.Of(collection.Kind != CollectionKind.Set)})";
        }

        if (Obstacle(type) is { } obstacle)
            return type.IsUnmanagedType || output.Call.Verb == Verb.DeepEquality
                ? Own(type)
                : throw NotClonable(type, obstacle);

        var fields = TypeState.Slots(type, _names.Compilation).Select(slot => Field(type, slot)).ToList();
        var derived = _derived
            .Of(type)
            .Where(CanName)
            .Select(other => $".Derived<{_names.Of(other)}>(() => {Declare(other)})")
            .ToList();
        return $"new {Names.Support}.ObjectShape<{_names.Of(type)}>(){string.Concat(fields.Concat(derived).Select(part => "\n            " + part))}";
    }

    private static RefusalException NotClonable(ITypeSymbol type, string obstacle) =>
        new(
            Rules.NotCopyable,
            $"{type.Shown()} cannot be cloned: {obstacle}",
            "Hold records, plain classes and standard collections there, or copy this value by hand"
        );

    private bool CanName(INamedTypeSymbol derived) =>
        _names.FirstUnreachable(derived) is null
        || (
            output.Call.Verb == Verb.DeepClone
                ? throw NotClonable(derived, "it is a derived type that generated code cannot name")
                : false
        );

    private string Own(ITypeSymbol type) => $"{Shape}.Own<{_names.Of(type)}>()";

    private string? Obstacle(ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol || type.SpecialType == SpecialType.System_Object)
            return type is IArrayTypeSymbol
                ? "it has more than one dimension"
                : "what it holds is not known until run time";
        if (TypeState.Hazard(type, _names.Compilation) is { } hazard)
            return hazard;
        if (type.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "InlineArrayAttribute"))
            return "it is an inline array";

        var slots = TypeState.Slots(type, _names.Compilation);
        return slots
            .Where(slot =>
                slot.Member.ValueType() is var held
                && (
                    held.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer
                    || IsHidden(held)
                    || IsHidden(slot.Member.ContainingType)
                )
            )
            .Select(slot => $"generated code cannot name the type of {slot.Member.Name}")
            .FirstOrDefault();
    }

    private bool IsHidden(ITypeSymbol type) =>
        _names.FirstUnreachable(type) is { TypeKind: not (TypeKind.Error or TypeKind.TypeParameter) };

    private string Field(ITypeSymbol owner, Slot slot)
    {
        var held = slot.Member.ValueType();
        string place =
            slot.Member is IFieldSymbol { IsReadOnly: false } field && _names.Compilation.CanReach(field)
                ? $"{(owner.IsValueType ? "owner" : $"(({_names.Of(field.ContainingType)})owner)")}.{Literals.Name(field.Name)}"
                : $"{accessors.Field(slot)}({(owner.IsValueType ? "ref " : "")}owner)";
        return $".Field<{_names.Of(held)}>(static (ref {_names.Of(owner)} owner) => ref {place}, () => {Declare(held)})";
    }
}
