using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>
/// The body of <c>With</c>, <c>Update</c>, <c>Remove</c> and <c>SetPath</c>: it copies the parents of what changed, and
/// nothing else.
/// </summary>
internal sealed class CopyWalk(Output output) : Walk(output)
{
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

        string equal = DefaultEquality(type, place.Value);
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
    private string DefaultEquality(string type, string old)
    {
        string ownEquality = $"{Names.Generic}.EqualityComparer<{type}>.Default.Equals({old}, next)";
        bool isTextOrNumber = Call.Leaf.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String;
        if (Call.Verb != Verb.SetPath || isTextOrNumber)
            return ownEquality;

        // An entity's comparer judges the whole value afterwards, and may be stricter than the type's own equality. So
        // with such a comparer, only the very same object counts as equal here.
        string sameObject = Call.Leaf.IsReferenceType ? $"(object){old} == (object)next" : "false";
        return $"(self.Comparer is null ? {ownEquality} : {sameObject})";
    }
}
