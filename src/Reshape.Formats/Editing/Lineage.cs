using Reshape.Values;

namespace Reshape.Formats.Editing;

/// <summary>
/// Says which old member each member of an edited container is, by their origins. Where values have none to go by, as
/// in plain JSON, the members are guessed from keys and equal values.
/// </summary>
/// <param name="guesses">Whether there are no origins to go by.</param>
internal readonly struct Lineage(bool guesses)
{
    public bool Guesses => guesses;

    /// <summary>
    /// For a document and its edited form. One that was rebuilt from nothing of the old one is guessed at.
    /// </summary>
    public static Lineage Between(Value before, Value after) =>
        new(Origin.Of(before).Text is not { } text || !HoldsAny(after, other => other == text));

    /// <summary>Whether a value, or anything in it, has its origin in a text that passes a test.</summary>
    public static bool HoldsAny(Value value, Func<OriginText, bool> isWanted) => FirstText(value, isWanted) is not null;

    /// <summary>
    /// The text of which a value is a whole document, or null if it is only a part of one or has another shape. An
    /// object that was built anew counts if it has all the keys of the document, and some of its values.
    /// </summary>
    public static DocumentSource? TextOfRoot(Value value)
    {
        if (!value.IsContainer)
            return null;
        if (Origin.Of(value) is { Exists: true } origin)
            return origin.Text is DocumentSource own && own.IsRoot(origin.Node) ? own : null;
        if (!value.IsObject || FirstText(value, _ => true) is not DocumentSource text)
            return null;
        var root = text.Documents[0];
        return text.Documents.Count == 1 && root.IsObject && root.Keys.All(key => !value[key].IsMissing) ? text : null;
    }

    /// <summary>
    /// Whether a container is the old one, edited or rebuilt of its parts, and not another in its place.
    /// </summary>
    public bool Continues(Value before, Value after)
    {
        if (!after.IsContainer || before.Form != after.Form)
            return false;
        if (guesses)
            return true;
        var origin = Origin.Of(after);
        if (origin.Exists)
            return origin.SharesNode(Origin.Of(before));
        StackGuard.Check();
        return after.IsObject
            ? OldKeys(before, after).Any(key => key is not null)
            : OldItems(before, after).Any(item => item >= 0);
    }

    /// <summary>For each item of the edited array, the index of an old one, or -1. No old one is used twice.</summary>
    public int[] OldItems(Value before, Value after)
    {
        if (guesses)
            return Alignment.Of(before.Container.Items, after.Container.Items);
        var sources = ItemsByOrigin(before, after);

        // An item that was set takes the place of the old one. A list of documents has no origin of its own.
        var keepsPlaces = before.Count == after.Count && (KeepsSlots(after) || !Origin.Of(before).Exists);
        var taken = sources.ToHashSet();
        for (var i = 0; keepsPlaces && i < sources.Length; i++)
        {
            if (sources[i] < 0 && taken.Add(i))
                sources[i] = i;
        }

        return sources;
    }

    /// <summary>
    /// For each key of the edited object: itself if it was there, the key that it was renamed from, or null.
    /// </summary>
    public string?[] OldKeys(Value before, Value after)
    {
        if (guesses)
            return GuessOldKeys(before, after);
        var oldKeys = before.Container.Layout.Keys;
        var keys = after.Container.Layout.Keys;
        var sources = new string?[keys.Length];
        var taken = new HashSet<string>();
        var slots = SlotsByOrigin(before);
        int OldSlot(int i) => slots.GetValueOrDefault(NodeOf(after.Items[i]), -1);
        void Pair(int i, string oldKey)
        {
            if (sources[i] is null && taken.Add(oldKey))
                sources[i] = oldKey;
        }

        // First the values that have kept their key, and then those that have kept their place under another.
        var all = Enumerable.Range(0, keys.Length);
        foreach (var i in all.Where(i => Origin.Of(after.Items[i]).SharesNode(Origin.Of(before[keys[i]]))))
            Pair(i, keys[i]);
        foreach (var i in all.Where(i => OldSlot(i) == i))
            Pair(i, oldKeys[i]);

        // A key that was renamed to one that was there keeps its own line, and not that one's.
        if (Origin.Of(after).Descent == Descent.RenamedOver)
        {
            foreach (var i in all.Where(i => OldSlot(i) >= 0 && after[oldKeys[OldSlot(i)]].IsMissing))
                Pair(i, oldKeys[OldSlot(i)]);
        }

        // A key that was set keeps its line, but a new object takes only what it has from the old one.
        var isNew = !Origin.Of(after).Exists;
        foreach (var i in all.Where(i => sources[i] is null))
        {
            var old = before[keys[i]];
            if (!old.IsMissing && (!isNew || Continues(old, after.Items[i])))
                Pair(i, keys[i]);
        }

        foreach (var i in all.Where(i => OldSlot(i) >= 0))
            Pair(i, oldKeys[OldSlot(i)]);

        // What is left in the slot of an old key was renamed and then set.
        foreach (var i in all.Where(i => KeepsSlots(after) && i < oldKeys.Length && !Origin.Of(after.Items[i]).Exists))
            Pair(i, oldKeys[i]);
        return sources;
    }

    private static OriginText? FirstText(Value value, Func<OriginText, bool> isWanted)
    {
        if (Origin.Of(value).Text is { } own && isWanted(own))
            return own;
        StackGuard.Check();
        if (!OriginText.AnyExists || !Marks.MayHoldOrigins(value))
            return null;
        foreach (var child in value.Items)
        {
            if (FirstText(child, isWanted) is { } text)
                return text;
        }

        return null;
    }

    private static bool KeepsSlots(Value container) => Origin.Of(container) is { Exists: true, IsResized: false };

    private static (OriginText?, int) NodeOf(Value value)
    {
        var origin = Origin.Of(value);
        return (origin.Text, origin.Node);
    }

    private static Dictionary<(OriginText?, int), int> SlotsByOrigin(Value container)
    {
        var slots = new Dictionary<(OriginText?, int), int>();
        for (var i = 0; i < container.Count; i++)
            slots.TryAdd(NodeOf(container.Items[i]), i);
        slots.Remove((null, 0));
        return slots;
    }

    private static int[] ItemsByOrigin(Value before, Value after)
    {
        var slots = SlotsByOrigin(before);
        var sources = new int[after.Count];
        for (var i = 0; i < sources.Length; i++)
            sources[i] = slots.Remove(NodeOf(after[i]), out var slot) ? slot : -1;
        if (slots.Count == 0 || !sources.Contains(-1))
            return sources;

        // An item that was computed, as by map(. * 2), is the one that it was computed from.
        for (var i = 0; i < sources.Length; i++)
        {
            var trace = Origin.Trace(after[i]);
            if (trace.IsTrace && slots.Remove((trace.Text, trace.Node), out var slot))
                sources[i] = slot;
        }

        // An item that was rebuilt, as by map({name}), is the one whose members it has. So is one of those members.
        var owners = new Dictionary<(OriginText?, int), int>();
        foreach (var slot in slots.Values)
        {
            foreach (var member in before[slot].Where(member => Origin.Of(member).Exists))
                owners.TryAdd(NodeOf(member), slot);
        }

        var taken = new HashSet<int>();
        for (var i = 0; i < sources.Length; i++)
        {
            if (sources[i] >= 0)
                continue;
            var parts = Origin.Of(after[i]).Exists ? [after[i]] : after[i].Prepend(after[i]);
            var owner = parts
                .Select(Origin.Trace)
                .Select(part => owners.GetValueOrDefault((part.Text, part.Node), -1))
                .FirstOrDefault(slot => slot >= 0, -1);
            if (owner >= 0 && taken.Add(owner))
                sources[i] = owner;
        }

        return sources;
    }

    /// <summary>As <see cref="OldKeys"/>, for values that have no origins.</summary>
    public static string?[] GuessOldKeys(Value before, Value after)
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
}
