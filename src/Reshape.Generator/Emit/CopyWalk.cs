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
            Code.Line(
                $"if ({(HasComparer ? "comparer is null && " : "")}self.Comparer?.Equals(self.Value, {result}) == true) return self;"
            );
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

        string type = Names.Of(Call.Leaf),
            own = $"{Names.Generic}.EqualityComparer<{type}>.Default.Equals({place.Value}, next)";
        if (Call.Verb == Verb.Update && place.Absent is not null && !Call.Leaf.IsValueType)
            Code.Line(
                $"if ({place.Absent} && !typeof({type}).IsValueType) throw {Names.Fault}.NothingToUpdate({place.Path});"
            );

        // An entity's comparer judges the whole value afterwards. It may be stricter than the own equality of anything
        // but text and numbers.
        if (
            Call.Verb == Verb.SetPath
            && Call.Leaf.SpecialType is not (>= SpecialType.System_Boolean and <= SpecialType.System_String)
        )
            own =
                $"(self.Comparer is null ? {own} : {(Call.Leaf.IsReferenceType ? $"(object){place.Value} == (object)next" : "false")})";
        Code.Line($"{type} next = {(Call.Verb == Verb.Update ? $"update({place.Value})" : $"({type})value")};");
        string differs = HasComparer
            ? $"!(comparer is null ? {own} : comparer.Equals({place.Value}, next))"
            : $"!{own}";
        Code.If(Either(Either(place.Created, place.Absent), differs), () => place.Store!("next"));
    }

    protected override Place Member(MemberStep step, int n, Place owner, Place child)
    {
        void Store(string value)
        {
            var (statements, unfit) = Objects.Copy(step, owner.Value, value, $"copy{n}");
            if (unfit is not null)
                Code.Line($"if ({unfit}) throw {Names.Fault}.CannotCopy({owner.Path}, {owner.Value});");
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
}
