namespace Reshape.Formats.Editing;

/// <summary>One member of an edited container.</summary>
/// <param name="OldIndex">The index of the member whose text it takes over, or -1 if it is new.</param>
/// <param name="Key">Its key, which differs from that member's if it was renamed.</param>
/// <param name="Value">Its value, or missing if the old text is to be copied as it is.</param>
internal readonly record struct PlannedMember(int OldIndex, string? Key, Value Value);

/// <summary>Decides which members an edited container has, and in what order.</summary>
internal static class MemberPlan
{
    public static List<PlannedMember> ForArray(Value before, Value after, Lineage lineage) =>
        [.. lineage.OldItems(before, after).Select((source, i) => new PlannedMember(source, null, after[i]))];

    /// <summary>Plans an object.</summary>
    /// <param name="node">The old object.</param>
    /// <param name="after">The edited one.</param>
    /// <param name="lineage">Says which member is which.</param>
    /// <param name="inherits">
    /// Whether a key with a value needs no text, since a YAML merge brings it in. If null, any merge is removed.
    /// </param>
    public static List<PlannedMember> ForObject(
        Node node,
        Value after,
        Lineage lineage,
        Func<string, Value, bool>? inherits
    )
    {
        var before = node.Value;
        var members = node.Members;

        // A key that is repeated gets its value from its last member.
        var indexByKey = new Dictionary<string, int>();
        for (var i = 0; i < members.Count; i++)
        {
            if (members[i].Key is { } key)
                indexByKey[key] = i;
        }

        var planned = new List<PlannedMember>();
        var oldKeys = lineage.OldKeys(before, after);
        foreach (var (oldKey, (key, value)) in oldKeys.Zip(after.Entries))
        {
            var oldIndex = oldKey is null ? -1 : indexByKey.GetValueOrDefault(oldKey, -1);
            if (oldIndex >= 0 || inherits?.Invoke(key, value) != true)
                planned.Add(new(oldIndex, key, value));
        }

        var keptKeys = after.Keys.Where((key, i) => oldKeys[i] == key).ToHashSet();

        // Some text is copied as it is: a YAML merge, and the overridden members of a repeated key that is not removed.
        var copied = members
            .Select((member, i) => new PlannedMember(i, member.Key, default))
            .Where(member =>
                member.Key is { } key
                    ? indexByKey[key] != member.OldIndex && keptKeys.Contains(key)
                    : inherits is not null
            );
        return KeepsOrder(before, oldKeys)
            ? InSourceOrder(planned, copied, key => inherits is not null && !before[key].IsMissing)
            : [.. copied, .. planned];
    }

    /// <summary>Whether the old keys that stay, under any name, come in the order that they had.</summary>
    public static bool KeepsOrder(Value before, IEnumerable<string?> oldKeys)
    {
        int[] slots = [.. oldKeys.OfType<string>().Select(before.Container.Find)];
        return slots.SequenceEqual(slots.Order());
    }

    /// <summary>
    /// Orders members as the text has them. A new one follows its predecessor, but goes last if no old one follows it
    /// or if it overrides an inherited key.
    /// </summary>
    private static List<PlannedMember> InSourceOrder(
        List<PlannedMember> planned,
        IEnumerable<PlannedMember> copied,
        Func<string, bool> isInherited
    )
    {
        var places = copied.Select(member => (Place: member.OldIndex, Member: member)).ToList();
        var lastOld = planned.FindLastIndex(member => member.OldIndex >= 0);
        var previous = -1;
        for (var i = 0; i < planned.Count; i++)
        {
            var member = planned[i];
            var isNew = member.OldIndex < 0;
            var goesLast = isNew && (i > lastOld || isInherited(member.Key!));
            if (!isNew)
                previous = member.OldIndex;
            places.Add((goesLast ? int.MaxValue : previous, member));
        }

        return [.. places.OrderBy(entry => entry.Place).Select(entry => entry.Member)];
    }
}
