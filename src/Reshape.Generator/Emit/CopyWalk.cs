using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>
/// The body of <c>With</c>, <c>Update</c>, <c>Remove</c> and <c>SetPath</c>: it copies the parents of what changed, and
/// nothing else.
/// </summary>
internal sealed class CopyWalk(Output output) : Walk(output)
{
    // How many levels of nested records the generated code compares by itself.
    private const int RecordLevels = 3;

    private bool HasComparer => CallChecks.CanCompare(Call);

    public void Write()
    {
        if (Call.Verb == Verb.Update)
            Code.Line("global::System.ArgumentNullException.ThrowIfNull(update);");
        if (Call.Verb != Verb.SetPath)
        {
            From("source", result => Code.Line($"return {result};"));
            Code.Line("return source;");
            return;
        }

        From("self.Value", result =>
        {
            // A comparer given to the call takes the place of the entity's.
            string noComparer = HasComparer ? "comparer is null && " : "";
            Code.Line($"if ({noComparer}self.Comparer?.Equals(self.Value, {result}) == true) return self;");
            Code.Line($"return global::Reshape.Typed.Entity.Of<{Names.Of(Call.Root)}>({result}, self.Comparer);");
        });
        Code.Line("return self;");
    }

    protected override void Leaf(Place place)
    {
        if (Call.Verb == Verb.Remove)
        {
            place.Remove!();
            return;
        }

        string type = Names.Of(Call.Leaf);
        if (Call.Verb == Verb.Update && place.Absent is not null && !Call.Leaf.IsValueType)
            Code.Line(
                $"if ({place.Absent} && !typeof({type}).IsValueType) throw {Names.Fault}.NothingToUpdate({place.Path});"
            );

        string next = Call.Verb == Verb.Update ? $"update({place.Value})" : $"({type})value";
        Code.Line($"{type} next = {next};");

        string equal = DefaultEquality(place.Value);
        string differs = HasComparer
            ? $"!(comparer is null ? {equal} : comparer.Equals({place.Value}, next))"
            : $"!{equal}";
        Code.If(Either(Either(place.Created, place.Absent), differs), () => place.Store!("next"));
    }

    protected override Place Member(MemberStep step, int n, Place owner, Place child)
    {
        void Store(string value)
        {
            var (statements, cannotCopy) = Objects.Copy(step, owner.Value, value, $"copy{n}");
            if (cannotCopy is not null)
                Code.Line($"if ({cannotCopy}) throw {Names.Fault}.CannotCopy({owner.Path}, {owner.Value});");
            Code.Line(statements);
            owner.Store!($"copy{n}");
        }

        return child with
        {
            Store = Store,
            Remove = () => Code.If($"{child.Value} is not null", () => Store($"default({Names.Of(step.Type)})")),
        };
    }

    protected override Place Item(Step step, int n, Place owner, Place child, string key)
    {
        string at = step is KeyStep ? "" : "At";
        return child with
        {
            Store = value => Code.Line($"draft{n}.Set{at}({key}, {value});"),
            Remove = () => Code.Line($"draft{n}.Remove{at}({key});"),
        };
    }

    protected override void AfterItems(int n, Place owner) => Code.If($"draft{n}.Changed", () =>
        {
            Code.Line(
                $"if (!draft{n}.TryBuild(out var copy{n})) throw {Names.Fault}.CannotCopy({owner.Path}, {owner.Value});"
            );
            owner.Store!($"copy{n}");
        });

    /// <summary>The condition that <c>next</c> equals the old value, for a call that is given no comparer.</summary>
    private string DefaultEquality(string old)
    {
        string isSame = Same(Call.Leaf, old, "next", depth: 0);
        bool isTextOrNumber = Call.Leaf.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String;
        if (Call.Verb != Verb.SetPath || isTextOrNumber)
            return isSame;

        // An entity's comparer judges the whole value afterwards, and may be stricter still. So with such a
        // comparer, only the very same object counts as equal here.
        string sameObject = Call.Leaf.IsReferenceType ? $"(object){old} == (object)next" : "false";
        return $"(self.Comparer is null ? {isSame} : {sameObject})";
    }

    // Small records are compared here, field by field, because under Native AOT the library cannot look inside them.
    private string Same(ITypeSymbol type, string a, string b, int depth)
    {
        string byLibrary = $"{Names.Sameness}.Holds({a}, {b})";
        if (depth == RecordLevels || PlainFields(type) is not { } fields)
            return byLibrary;

        var tests = fields.Select(field =>
        {
            string name = Literals.Name(field.Name);
            return Same(field.ValueType(), $"{a}.{name}", $"{b}.{name}", depth + 1);
        });
        string byFields = string.Join(" && ", tests);
        if (type.IsValueType)
            return $"({byFields})";
        string exactType = $"typeof({Names.Of(type)})";
        string areExact = $"{a}?.GetType() == {exactType} && {b}?.GetType() == {exactType}";
        return $"((object){a} == (object){b} || ({areExact} ? {byFields} : {byLibrary}))";
    }

    /// <summary>The members that hold all of a record's or tuple's state, or null if some cannot be read.</summary>
    private List<ISymbol>? PlainFields(ITypeSymbol type)
    {
        var compilation = Names.Compilation;
        bool isRecord = type.IsRecord && !TypeState.MayHideFields(type, compilation);
        if (!isRecord && !type.IsTupleType)
            return null;

        var members = TypeState.Slots(type, compilation).Select(slot => slot.Member).ToList();
        bool hidesMember = members.Select(member => member.Name).Distinct().Count() < members.Count;
        if (members.Count == 0 || hidesMember || Names.FirstUnreachable(type) is not null)
            return null;
        return members.TrueForAll(IsPlain) ? members : null;

        bool IsPlain(ISymbol member) =>
            !member.HasAttribute("ObsoleteAttribute")
            && member.ValueType().TypeKind is not (TypeKind.Dynamic or TypeKind.Pointer or TypeKind.FunctionPointer)
            && member switch
            {
                IPropertySymbol property => TypeState.IsAutomatic(property)
                    && compilation.CanReach(property.GetMethod!),
                _ => compilation.CanReach(member),
            };
    }
}
