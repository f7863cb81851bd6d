using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>
/// The body of <c>SetDeep</c>. A new parent is attached only after the write below it, so a path that fails leaves no
/// empty parents behind.
/// </summary>
internal sealed class InPlaceWalk(Output output) : Walk(output)
{
    public void Write()
    {
        Code.Line("global::System.ArgumentNullException.ThrowIfNull(target);");
        From("target", store: null);
    }

    protected override void Leaf(Place place)
    {
        if (place.Store is null)
            throw NotAssignable();

        place.Store($"({Names.Of(Call.Leaf)})value");
    }

    protected override Place Member(MemberStep step, int n, Place owner, Place child)
    {
        if (!Objects.CanAssign(step.Member, afterwards: true))
            return child;

        // A struct was copied out of its place, so a change to it counts only if it can be written back.
        if (step.Parent.IsValueType && owner.Store is null)
            return child;
        return child with
        {
            Store = value =>
            {
                Code.Line($"{owner.Value}.{Literals.Name(step.Member.Name)} = {value};");
                if (step.Parent.IsValueType)
                    owner.Store!(owner.Value);
            },
        };
    }

    protected override void AfterCreated(string condition, Place owner) =>
        Code.If(condition, () => owner.Store!(owner.Value));

    protected override Place Item(Step step, int n, Place owner, Place child, string key) =>
        IsReadOnlyItem(step)
            ? child
            : child with
            {
                Store = value => Code.Block("", () => StoreItem(step, n, owner, key, value)),
            };

    private static bool IsReadOnlyItem(Step step) =>
        step is IndexStep or KeyStep or ScanStep && Collection.Mutable(step.Parent) is null;

    private RefusalException NotAssignable()
    {
        // A struct is written back whole, so the fault may lie with a step before the last.
        var step = Call.Steps.Last(step =>
            step is MemberStep member ? !Objects.CanAssign(member.Member, afterwards: true) : IsReadOnlyItem(step)
        );
        string what = step is MemberStep member ? member.Member.Shown() : $"An item of {step.Parent.Shown()}";
        return new RefusalException(
            Rules.NotWritable,
            $"{what} cannot be assigned in place",
            "Make it writable, or use With to get a changed copy",
            step.Syntax
        );
    }

    private void StoreItem(Step step, int n, Place owner, string key, string value)
    {
        var collection = Collection.Mutable(step.Parent)!;
        bool isMap = collection.Kind == CollectionKind.Map;
        string standardType = isMap
            ? $"Dictionary<{Names.Of(collection.Key!)}, {Names.Of(collection.Value!)}>"
            : $"List<{Names.Of(collection.Item)}>";
        string items = $"(({Names.Generic}.I{standardType}){owner.Value})";
        if (step is ScanStep)
        {
            Code.Line(isMap ? $"{items}[draft{n}[{key}].Key] = ({value}).Value;" : $"{items}[{key}] = {value};");
            return;
        }

        if (step.Parent is IArrayTypeSymbol)
        {
            StoreInArray(step, n, owner, key, value);
            return;
        }

        bool isStandardInterface = step.Parent.TypeKind == TypeKind.Interface && step.Parent.IsIn("System");
        string? empty = isStandardInterface ? $"new {Names.Generic}.{standardType}()" : Objects.Empty(step.Parent);
        bool canCreate = empty is not null && owner.Store is not null;
        string whenNull = canCreate
            ? $"{owner.Value} = {empty}"
            : $"throw {Names.Fault}.NullParent({owner.Path}, typeof({Names.Of(step.Parent)}))";
        Code.Line($"bool created{n} = {owner.Value} is null;");
        Code.Line($"if (created{n}) {whenNull};");
        if (isMap)
            Code.Line($"{items}[{key}] = {value};");
        else
            Code.Line($"if (found{n}) {items}[{key}] = {value}; else {items}.Add({value});");
        if (canCreate)
            AfterCreated($"created{n}", owner);
    }

    // An array cannot grow, so to append is to store a longer array in its place.
    private void StoreInArray(Step step, int n, Place owner, string key, string value)
    {
        Code.Line($"if (found{n}) {owner.Value}[{key}] = {value};");
        if (owner.Store is null)
            Code.Line($"else throw {Names.Fault}.CannotGrow({owner.Path});");
        else
            Code.Block("else", () => owner.Store($"({Names.Of(step.Parent)})[.. {owner.Value} ?? [], {value}]"));
    }
}
