using Reshape.Values;

namespace Reshape.Paths;

/// <summary>What several steps select, one after another, as in <c>["a", "b"]</c> or <c>[0, 2]</c>.</summary>
internal sealed class ListStep(Step[] members) : Step
{
    internal override bool CrossesArrays { get; } =
        members.Length > 0 && Array.TrueForAll(members, member => member.CrossesArrays);

    internal override Value Creates
    {
        get
        {
            if (Array.Exists(members, member => member.Creates.IsObject))
                return Value.EmptyObject;
            return members.Length > 0 ? members[0].Creates : default;
        }
    }

    public override string ToString() => $"[{string.Join(", ", members.Select(WithoutBrackets))}]";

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

    private static string WithoutBrackets(Step member)
    {
        if (member is KeyStep key)
            return PathText.Quote(key.Key);
        var text = member.ToString();
        return text is ['[', .. var inside, ']'] ? inside : text;
    }
}
