using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>
/// The body of <c>SetDeep</c>. A new parent is attached only after the write below it, so a path that fails leaves no
/// empty parents behind.
/// </summary>
internal sealed class InPlaceWalk(Output output) : Walk(output)
{
    private readonly GetterCopies _copies = new(output);

    /// <summary>The steps that go into an item which its collection may have filed by a hash or a key.</summary>
    private IEnumerable<int> FilingSteps =>
        Enumerable.Range(0, Math.Max(0, Call.Steps.Count - 1)).Where(n => MayFileItems(Call.Steps[n]));

    public void Write()
    {
        Code.Line("global::System.ArgumentNullException.ThrowIfNull(target);");
        foreach (int n in FilingSteps)
            Code.Line($"var refiling{n} = new {Names.Support}.Refiling<{Names.Of(Call.Steps[n].Type)}>();");
        From("target", store: null);
    }

    protected override void Leaf(Place place)
    {
        if (place.Store is null)
            throw NotAssignable();

        _copies.BeforeWrite();
        place.Store($"({Names.Of(Call.Leaf)})value");
        foreach (int n in FilingSteps)
        {
            string? wasThere = place.Absent is null ? null : $"!({place.Absent})";
            Code.Block($"refiling{n}.Note(() =>", () => Code.If(wasThere, () => place.Store(place.Value)));
            Code.Line(");");
        }
    }

    protected override Place Member(MemberStep step, int n, Place owner, Place child)
    {
        if (_copies.MayCopy(n))
            _copies.ReadAgain(step, n, owner, child);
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
                if (_copies.MayCopy(n))
                    Code.Line($"lost{n} = false;");
                if (step.Parent.IsValueType)
                    owner.Store!(owner.Value);
            },
        };
    }

    protected override void AfterMember(int n, Place member)
    {
        if (_copies.MayCopy(n))
            _copies.WriteBack(n, member);
    }

    protected override void AfterItems(int n, Place owner)
    {
        if (FilingSteps.Contains(n))
            Code.Line($"refiling{n}.Finish({owner.Value}, {owner.Path});");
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

    private static bool MayFileItems(Step step)
    {
        if (step is not (IndexStep or ScanStep) || !step.Type.IsReferenceType)
            return false;
        if (step.Parent.AndBases().Any(type => type.Name == "KeyedCollection"))
            return true;

        // A set may stand behind IEnumerable and its kin.
        var kind = (step as ScanStep)?.Items.Kind;
        return kind == CollectionKind.Set || (kind == CollectionKind.Sequence && step.Parent.IsAbstract);
    }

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
