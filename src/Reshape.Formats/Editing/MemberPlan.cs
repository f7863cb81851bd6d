using Reshape.Values;

namespace Reshape.Formats.Editing;

/// <summary>One member of an edited container.</summary>
/// <param name="Source">The index of the member whose text it takes over, or -1 if it is new.</param>
/// <param name="Key">Its key, which differs from that member's if it was renamed.</param>
/// <param name="Value">Its value, or missing if the text stays whatever it says.</param>
internal readonly record struct PlannedMember(int Source, string? Key, Value Value);

/// <summary>Decides which members an edited container has, and in what order.</summary>
internal static class MemberPlan
{
    public static List<PlannedMember> ForArray(Value before, Value after) =>
        [
            .. Alignment
                .Of(before.Container.Items, after.Container.Items)
                .Select((source, i) => new PlannedMember(source, null, after[i])),
        ];

    /// <summary>
    /// Plans an object. A key that it has from <paramref name="inherited"/>, with that value, needs no text.
    /// </summary>
    public static List<PlannedMember> ForObject(
        Value before,
        IReadOnlyList<Member> members,
        Value after,
        Value inherited
    )
    {
        var own = new Dictionary<string, int>();
        for (var i = 0; i < members.Count; i++)
        {
            if (members[i].Key is { } key)
                own[key] = i;
        }

        var planned = new List<PlannedMember>();
        foreach (var (oldKey, (key, value)) in OldKeys(before, after).Zip(after.Entries))
        {
            var source = oldKey is null ? -1 : own.GetValueOrDefault(oldKey, -1);
            if (source >= 0 || !Equality.AreIdentical(inherited[key], value))
                planned.Add(new(source, key, value));
        }

        // A merge stays, and so does the earlier text of a repeated key that lives on.
        var inert = members
            .Select((member, i) => new PlannedMember(i, member.Key, default))
            .Where(member => member.Key is not { } key || (own[key] != member.Source && !after[key].IsMissing));
        return KeepsOrder(before, after) ? InSourceOrder(planned, inert, before) : [.. inert, .. planned];
    }

    /// <summary>
    /// For each key of the edited object: itself if it was there, the key that it was renamed from, or null.
    /// </summary>
    public static string?[] OldKeys(Value before, Value after)
    {
        string[] oldKeys = before.Container.Layout.Keys,
            keys = after.Container.Layout.Keys;
        var gone = oldKeys.Where(key => after[key].IsMissing).ToHashSet();
        var goneContainers = new Dictionary<Container, string>();
        foreach (var key in gone.Where(key => before[key].Count > 0))
            goneContainers[before[key].Container] = key;
        var sources = new string?[keys.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            var value = after.Items[i];
            var former =
                i < oldKeys.Length && before.Items[i].IsSameAs(value) ? oldKeys[i]
                : value.Count > 0 ? goneContainers.GetValueOrDefault(value.Container)
                : null;
            sources[i] =
                !before[keys[i]].IsMissing ? keys[i]
                : former is not null && gone.Remove(former) ? former
                : null;
        }

        return sources;
    }

    /// <summary>Whether the keys that both objects have come in the same order.</summary>
    public static bool KeepsOrder(Value before, Value after) =>
        before.Keys.Where(key => !after[key].IsMissing).SequenceEqual(after.Keys.Where(key => !before[key].IsMissing));

    private static List<PlannedMember> InSourceOrder(
        List<PlannedMember> planned,
        IEnumerable<PlannedMember> inert,
        Value before
    )
    {
        var places = inert.Select(member => (Place: member.Source, Member: member)).ToList();
        var lastOld = planned.FindLastIndex(member => member.Source >= 0);
        for (int i = 0, previous = -1; i < planned.Count; i++)
        {
            var member = planned[i];
            var goesLast = member.Source < 0 && (i > lastOld || !before[member.Key!].IsMissing);
            previous = member.Source < 0 ? previous : member.Source;
            places.Add((goesLast ? int.MaxValue : previous, member));
        }

        return [.. places.OrderBy(entry => entry.Place).Select(entry => entry.Member)];
    }
}
