using Reshape.Values;

namespace Reshape.Formats.Editing;

/// <summary>One member of an edited container.</summary>
/// <param name="OldIndex">The index of the member whose text it takes over, or -1 if it is new.</param>
/// <param name="Key">Its key, which differs from that member's if it was renamed.</param>
/// <param name="Value">Its value, or missing if the old text is to be copied as it is.</param>
internal readonly record struct PlannedMember(int OldIndex, string? Key, Value Value);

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
        // A key that is repeated gets its value from its last member.
        var indexByKey = new Dictionary<string, int>();
        for (var i = 0; i < members.Count; i++)
        {
            if (members[i].Key is { } key)
                indexByKey[key] = i;
        }

        var planned = new List<PlannedMember>();
        foreach (var (oldKey, (key, value)) in OldKeys(before, after).Zip(after.Entries))
        {
            var oldIndex = oldKey is null ? -1 : indexByKey.GetValueOrDefault(oldKey, -1);
            if (oldIndex >= 0 || !Equality.AreIdentical(inherited[key], value))
                planned.Add(new(oldIndex, key, value));
        }

        // Some text is copied as it is: a YAML merge, and the overridden members of a repeated key that is not removed.
        var copied = members
            .Select((member, i) => new PlannedMember(i, member.Key, default))
            .Where(member =>
                member.Key is not { } key || (indexByKey[key] != member.OldIndex && !after[key].IsMissing)
            );
        return KeepsOrder(before, after) ? InSourceOrder(planned, copied, before) : [.. copied, .. planned];
    }

    /// <summary>
    /// For each key of the edited object: itself if it was there, the key that it was renamed from, or null.
    /// </summary>
    public static string?[] OldKeys(Value before, Value after)
    {
        var oldKeys = before.Container.Layout.Keys;
        var keys = after.Container.Layout.Keys;
        var gone = oldKeys.Where(key => after[key].IsMissing).ToHashSet();
        var goneContainers = new Dictionary<Container, string>();
        foreach (var key in gone.Where(key => before[key].Count > 0))
            goneContainers[before[key].Container] = key;
        var sources = new string?[keys.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            if (!before[keys[i]].IsMissing)
            {
                sources[i] = keys[i];
                continue;
            }

            // A new key is a renamed one if it has the same value in the same place, or the very same container.
            var value = after.Items[i];
            string? former = null;
            if (i < oldKeys.Length && before.Items[i].IsSameAs(value))
                former = oldKeys[i];
            else if (value.Count > 0)
                former = goneContainers.GetValueOrDefault(value.Container);

            if (former is not null && gone.Remove(former))
                sources[i] = former;
        }

        return sources;
    }

    /// <summary>Whether the keys that both objects have come in the same order.</summary>
    public static bool KeepsOrder(Value before, Value after) =>
        before.Keys.Where(key => !after[key].IsMissing).SequenceEqual(after.Keys.Where(key => !before[key].IsMissing));

    /// <summary>
    /// Orders members as the text has them. A new one follows its predecessor, but goes last if no old one follows it
    /// or if it overrides an inherited key.
    /// </summary>
    private static List<PlannedMember> InSourceOrder(
        List<PlannedMember> planned,
        IEnumerable<PlannedMember> copied,
        Value before
    )
    {
        var places = copied.Select(member => (Place: member.OldIndex, Member: member)).ToList();
        var lastOld = planned.FindLastIndex(member => member.OldIndex >= 0);
        var previous = -1;
        for (var i = 0; i < planned.Count; i++)
        {
            var member = planned[i];
            var isNew = member.OldIndex < 0;
            var goesLast = isNew && (i > lastOld || !before[member.Key!].IsMissing);
            if (!isNew)
                previous = member.OldIndex;
            places.Add((goesLast ? int.MaxValue : previous, member));
        }

        return [.. places.OrderBy(entry => entry.Place).Select(entry => entry.Member)];
    }
}
