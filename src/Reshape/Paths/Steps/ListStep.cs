using Reshape.Values;

namespace Reshape.Paths;

/// <summary>What several steps select, one after another.</summary>
internal sealed class ListStep(Step[] members) : Step
{
    internal override bool CrossesArrays { get; } =
        members.Length > 0 && Array.TrueForAll(members, member => member.CrossesArrays);

    internal override Value Creates =>
        Array.Exists(members, member => member.Creates.IsObject) ? Value.EmptyObject
        : members.Length > 0 ? members[0].Creates
        : default;

    public override string ToString() =>
        $"[{string.Join(", ", members.Select(member => member is KeyStep key ? PathText.Quote(key.Key) : member.ToString() is ['[', .. var inside, ']'] ? inside : member.ToString()))}]";

    internal override void Select(Container container, Value root, List<Slot> into)
    {
        foreach (var member in members)
        {
            if (member.Fits(container))
                member.Select(container, root, into);
            else
                into.Add(Slot.None);
        }
    }
}
