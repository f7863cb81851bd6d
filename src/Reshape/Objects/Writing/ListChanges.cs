using System.Collections;

namespace Reshape.Objects;

/// <summary>
/// What an edit does to a list, converted and checked: it replaces some items, and all from some slot on.
/// </summary>
/// <param name="source">The items before the edit.</param>
/// <param name="oldTail">Those of them from that slot on.</param>
/// <param name="tail">What takes their place.</param>
internal sealed class ListChanges(IList source, object?[] oldTail, object?[] tail)
{
    // Putting an item back moves all that follow it, so past this many it is cheaper to put those back too.
    private const int FewItems = 64;

    private readonly int _start = source.Count - oldTail.Length;
    private readonly int _sameAtEnd = CountSameAtEnd(oldTail, tail);

    /// <summary>The items before the tail that change. It is null if none do.</summary>
    public List<(int Slot, object? Before, object? After)>? Replaced { get; init; }

    public bool ChangesTail => tail.Length != oldTail.Length || _sameAtEnd < tail.Length;

    /// <summary>All the items after the edit.</summary>
    public List<object?> Outcome()
    {
        List<object?> items = [.. source.Cast<object?>().Take(_start), .. tail];
        foreach (var (slot, _, after) in Replaced ?? [])
            items[slot] = after;
        return items;
    }

    public void WriteTail()
    {
        // Items that are only added go after any that a setter has added.
        var start = source.Count - oldTail.Length;
        var kept = _sameAtEnd;
        if (Math.Max(tail.Length, oldTail.Length) - kept > FewItems)
            kept = 0;
        for (var slot = source.Count - kept - 1; slot >= start; slot--)
            source.RemoveAt(slot);
        for (var i = 0; i < tail.Length - kept; i++)
            source.Insert(start + i, tail[i]);
    }

    public void UndoTail()
    {
        while (source.Count > _start)
            source.RemoveAt(source.Count - 1);
        foreach (var item in oldTail)
            source.Add(item);
    }

    private static int CountSameAtEnd(object?[] oldTail, object?[] tail)
    {
        var count = 0;
        var most = Math.Min(tail.Length, oldTail.Length);
        while (count < most && ObjectEdit.AreSame(tail[^(count + 1)], oldTail[^(count + 1)]))
            count++;
        return count;
    }
}
