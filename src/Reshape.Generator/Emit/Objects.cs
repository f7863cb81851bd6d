using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>Writes the code that makes an object: an empty one, or a copy with one member changed.</summary>
internal sealed class Objects(Names names, Accessors accessors)
{
    private const string Escape = "Make it a record, or make this step with Lens.From";

    /// <summary>An expression for a new parent, or null if the type allows none.</summary>
    public string? Empty(ITypeSymbol type) =>
        type switch
        {
            ITypeParameterSymbol parameter => parameter.HasConstructorConstraint || parameter.HasValueTypeConstraint
                ? $"new {names.Of(type)}()"
                : null,
            IArrayTypeSymbol array => $"global::System.Array.Empty<{names.Of(array.ElementType)}>()",
            { IsTupleType: true } => $"default({names.Of(type)})",
            INamedTypeSymbol named when Constructors.ForEmpty(named, names.Compilation) is { } constructor =>
                $"new {names.Of(type)}("
                    + string.Join(
                        ", ",
                        constructor
                            .Parameters.Where(parameter => !parameter.IsOptional && !parameter.IsParams)
                            .Select(parameter => $"default({names.Of(parameter.Type)})")
                    )
                    + ")",
            _ => null,
        };

    /// <summary>
    /// Whether a member can be assigned in an initializer, or anywhere if <paramref name="afterwards"/>.
    /// </summary>
    public bool CanAssign(ISymbol member, bool afterwards) =>
        member switch
        {
            IFieldSymbol field => !field.IsReadOnly,
            _ => ((IPropertySymbol)member).Setter() is { } setter
                && names.Compilation.CanReach(setter)
                && !(afterwards && setter.IsInitOnly),
        };

    /// <summary>
    /// Declares <paramref name="result"/> as a copy. Gives a condition under which the owner's runtime type rules that
    /// out, if there is one.
    /// </summary>
    public (string Statements, string? Unfit) Copy(MemberStep step, string owner, string value, string result)
    {
        var (type, member, compilation) = (step.Parent, step.Member, names.Compilation);
        string name = Literals.Name(member.Name);
        bool assignable = CanAssign(member, afterwards: false);
        if (assignable && (type.IsValueType || IsRecord(type)))
            return ($"var {result} = {owner} with {{ {name} = {value} }};", null);

        var stored = assignable ? null : Constructors.ForCopy(type, compilation);
        if (!assignable && stored?.Any(other => other.Is(member)) != true)
        {
            throw new RefusalException(
                Rules.NotWritable,
                $"{member.Shown()} has no setter that generated code can use",
                "Give it a public or internal init accessor, or make this step with Lens.From",
                step.Syntax
            );
        }

        if (ClassHazard(step) is { } hazard)
            throw new RefusalException(
                Rules.NotCopyable,
                $"{type.Shown()} cannot be copied safely: {hazard}",
                Escape,
                step.Syntax
            );
        if (stored is not null)
        {
            var arguments = stored.Select(other => other.Is(member) ? value : $"{owner}.{Literals.Name(other.Name)}");
            return (
                $"var {result} = new {names.Of(type)}({string.Join(", ", arguments)});",
                type.IsSealed ? null : $"{owner}.GetType() != typeof({names.Of(type)})"
            );
        }

        string assign = CanAssign(member, afterwards: true)
            ? $"{result}.{name} = {value};"
            : $"{accessors.Setter((IPropertySymbol)member)}({result}, {value});";
        return ($"var {result} = {Names.Support}.ShallowCopy.Of({owner}); {assign}", null);
    }

    private static ITypeSymbol ClassOf(ITypeSymbol type) =>
        type is ITypeParameterSymbol parameter
        && parameter.ConstraintTypes.FirstOrDefault(bound => bound.TypeKind != TypeKind.Interface) is { } bound
            ? ClassOf(bound)
            : type;

    private static bool IsRecord(ITypeSymbol type) => ClassOf(type).IsRecord;

    // A shallow copy shares whatever the fields point to, so it is safe only if nothing but the one field can change
    // with the write.
    private string? ClassHazard(MemberStep step)
    {
        var type = ClassOf(step.Parent);
        if (type.TypeKind is not (TypeKind.Class or TypeKind.Struct))
            return "it is not known to be a record or a class";
        if (step.Member is IPropertySymbol property && !TypeState.IsAutomatic(property))
            return $"{property.Name} is not an auto-property, so setting it might change the original";
        if (
            step.Member is { IsVirtual: true } or { IsOverride: true }
            && new DerivedTypes(names.Compilation)
                .Of(type)
                .SelectMany(derived => derived.AndBases())
                .SelectMany(derived => derived.GetMembers(step.Member.Name))
                .OfType<IPropertySymbol>()
                .FirstOrDefault(other => other.IsOverride && !TypeState.IsAutomatic(other))
                is { } custom
        )
        {
            return $"{custom.Shown()} is not an auto-property, so setting it might change the original";
        }

        return TypeState.Hazard(type, names.Compilation)
            ?? TypeState
                .Slots(type, names.Compilation)
                .Where(slot => slot.Member is IFieldSymbol && !names.Compilation.CanReach(slot.Member))
                .Select(slot => $"the copy would share the hidden field {slot.FieldName}")
                .FirstOrDefault();
    }
}
