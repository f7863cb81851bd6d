using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>
/// Declares the unsafe accessors of one call. The runtime binds them without reflection, also under Native AOT.
/// </summary>
internal sealed class Accessors(string prefix)
{
    private const string Runtime = "global::System.Runtime.CompilerServices";

    private readonly CodeWriter _code = new();
    private int _count;

    /// <summary>
    /// Gives the name of a method that takes the owner, by reference if it is a struct, and returns a reference to the
    /// field.
    /// </summary>
    public string Field(Slot slot) =>
        Declare(slot.Member, "Field", slot.FieldName, (owner, type) => $"ref {type} Access({owner} owner)");

    /// <summary>
    /// Gives the name of a method that takes the owner and a value, and calls an <c>init</c> accessor.
    /// </summary>
    public string Setter(IPropertySymbol property) =>
        Declare(property, "Method", property.SetMethod!.Name, (owner, type) =>
            $"void Access({owner} owner, {type} value)"
        );

    public override string ToString() => _code.ToString();

    // The runtime matches the member's own declaration, so the accessor must be generic exactly as its owner is.
    private string Declare(ISymbol member, string kind, string target, Func<string, string, string> signature)
    {
        string name = $"{prefix}Accessor{_count}";
        _count++;

        var owner = member.ContainingType.OriginalDefinition;
        var parameters = owner.AllTypeArguments().OfType<ITypeParameterSymbol>().ToList();
        string constraints = Names.ConstraintsOf(parameters, Names.Unchecked);
        string ownerType = (owner.IsValueType ? "ref " : "") + Names.Unchecked(owner);
        string memberType = Names.Unchecked(member.OriginalDefinition.ValueType());
        _code.Block($"file static class {name}{TypeList(parameters)}{constraints}", () =>
        {
            _code.Line(
                $"[{Runtime}.UnsafeAccessor({Runtime}.UnsafeAccessorKind.{kind}, Name = {Literals.Of(target)})]"
            );
            _code.Line($"public static extern {signature(ownerType, memberType)};");
        });
        return $"global::{name}{TypeList(member.ContainingType.AllTypeArguments())}.Access";
    }

    private static string TypeList(IEnumerable<ITypeSymbol> types) =>
        types.Any() ? $"<{string.Join(", ", types.Select(Names.Unchecked))}>" : "";
}
