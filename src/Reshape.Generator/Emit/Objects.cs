using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>Writes the code that makes an object: an empty one, or a copy with one member changed.</summary>
internal sealed class Objects(Names names, Accessors accessors)
{
    private const string NotCopyableFix = "Make it a record, or make this step with Lens.From";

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
                $"new {names.Of(type)}({DefaultArguments(constructor)})",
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
    /// Gives the statements that declare <paramref name="result"/> as a copy of the owner with a new value in one
    /// member. If they would be wrong for a subclass, it also gives the condition that the owner is one.
    /// </summary>
    public (string Statements, string? CannotCopyIf) Copy(MemberStep step, string owner, string value, string result)
    {
        var (statements, cannotCopyIf) = CopyUnchecked(step, owner, value, result);
        if (!MayRunOwnSetter(step.Member))
            return (statements, cannotCopyIf);

        // The setter may write to something that the copy shares. If the original shows the write, it is taken back.
        // A getter that makes a new object each time shows nothing, and so is read twice first.
        string read = $"{owner}.{Literals.Name(step.Member.Name)}";
        string isAsBefore = $"{Names.Sameness}.Holds({result}Before, {read})";
        string undo = CopyUnchecked(step, owner, $"{result}Before", $"{result}Undone").Statements;
        string fail = $"throw {Names.Fault}.SharedState({Literals.Of(step.Member.Name)}, {owner});";
        string before = $"var {result}Before = {read}; bool {result}IsSteady = {isAsBefore};";
        return ($"{before} {statements} if ({result}IsSteady && !{isAsBefore}) {{ {undo} {fail} }}", cannotCopyIf);
    }

    /// <summary>Whether setting a member may do more than store it, here or in a subclass that is not known.</summary>
    public static bool MayRunOwnSetter(ISymbol member) =>
        member is IPropertySymbol property
        && (property.IsVirtual || property.IsOverride || !TypeState.IsAutomatic(property));

    private (string Statements, string? CannotCopyIf) CopyUnchecked(
        MemberStep step,
        string owner,
        string value,
        string result
    )
    {
        var type = step.Parent;
        var member = step.Member;
        string name = Literals.Name(member.Name);
        bool assignable = CanAssign(member, afterwards: false);
        if (assignable && (type.IsValueType || IsRecord(type)))
            return ($"var {result} = {owner} with {{ {name} = {value} }};", null);

        // A member with no setter can still get a new value through a constructor.
        var stored = assignable ? null : Constructors.ForCopy(type, names.Compilation);
        bool constructorSetsMember = stored is not null && stored.Any(other => other.Is(member));
        if (!assignable && !constructorSetsMember)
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
                NotCopyableFix,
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

    /// <summary>The class that a type parameter is constrained to. Any other type stands for itself.</summary>
    private static ITypeSymbol ClassOf(ITypeSymbol type) =>
        type is ITypeParameterSymbol parameter
        && parameter.ConstraintTypes.FirstOrDefault(bound => bound.TypeKind != TypeKind.Interface) is { } bound
            ? ClassOf(bound)
            : type;

    private static bool IsRecord(ITypeSymbol type) => ClassOf(type).IsRecord;

    private string DefaultArguments(IMethodSymbol constructor)
    {
        var required = constructor.Parameters.Where(parameter => !parameter.IsOptional && !parameter.IsParams);
        return string.Join(", ", required.Select(parameter => $"default({names.Of(parameter.Type)})"));
    }

    /// <summary>An override of the member, in any derived type, that is not an auto-property.</summary>
    private IPropertySymbol? CustomOverride(ITypeSymbol type, ISymbol member)
    {
        if (!member.IsVirtual && !member.IsOverride)
            return null;

        return new DerivedTypes(names.Compilation)
            .Of(type)
            .SelectMany(derived => derived.AndBases())
            .SelectMany(derived => derived.GetMembers(member.Name))
            .OfType<IPropertySymbol>()
            .FirstOrDefault(other => other.IsOverride && !TypeState.IsAutomatic(other));
    }

    // Says why a shallow copy is not safe, or gives null. Such a copy shares whatever the fields point to, so the write
    // must change nothing but the one field.
    private string? ClassHazard(MemberStep step)
    {
        var type = ClassOf(step.Parent);
        if (type.TypeKind is not (TypeKind.Class or TypeKind.Struct))
            return "it is not known to be a record or a class";
        if (step.Member is IPropertySymbol property && !TypeState.IsAutomatic(property))
            return $"{property.Name} is not an auto-property, so setting it might change the original";
        if (CustomOverride(type, step.Member) is { } custom)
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
