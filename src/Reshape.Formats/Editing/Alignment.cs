using Reshape.Values;

namespace Reshape.Formats.Editing;

/// <summary>
/// Works out which item of an array each item of its edited form came from, so the item's text and comments can
/// follow it. Items are paired in several passes, from the surest evidence to the weakest, in linear time.
/// </summary>
internal sealed class Alignment
{
    private const int None = -1;

    private readonly Value[] _before;
    private readonly Value[] _after;

    // For each new item, the index of the old one that it is paired with.
    private readonly int[] _sources;
    private readonly bool[] _isTaken;

    private Alignment(Value[] before, Value[] after)
    {
        _before = before;
        _after = after;
        _sources = new int[after.Length];
        _isTaken = new bool[before.Length];
        Array.Fill(_sources, None);
    }

    private IEnumerable<int> UnpairedNew => Enumerable.Range(0, _after.Length).Where(i => _sources[i] == None);

    private IEnumerable<int> UnpairedOld => Enumerable.Range(0, _before.Length).Where(i => !_isTaken[i]);

    /// <summary>For each new item, the index of an old one, or -1. No old one is used twice.</summary>
    public static int[] Of(Value[] before, Value[] after)
    {
        var alignment = new Alignment(before, after);
        alignment.PairSameInstances();
        alignment.PairUnmoved();
        alignment.PairEqual();
        alignment.PairByUniqueMembers(byKey: true);

        // The keys may all have been renamed.
        alignment.PairByUniqueMembers(byKey: false);
        alignment.PairNeighbours();
        return alignment._sources;
    }

    /// <summary>Pairs two items, unless there is no such old item or either is paired already.</summary>
    private void Pair(int item, int source)
    {
        if ((uint)source >= (uint)_before.Length || _isTaken[source] || _sources[item] != None)
            return;
        _sources[item] = source;
        _isTaken[source] = true;
    }

    // An edit passes on the very same container where it changes nothing inside.
    private void PairSameInstances()
    {
        var places = new Dictionary<Container, int>();
        foreach (var i in UnpairedOld.Where(i => _before[i].Count > 0))
            places.TryAdd(_before[i].Container, i);
        foreach (var i in UnpairedNew.Where(i => _after[i].Count > 0))
            Pair(i, places.GetValueOrDefault(_after[i].Container, None));
    }

    // The common edits leave the ends of a list alone, or change the same few members of every item.
    private void PairUnmoved()
    {
        var shift = _before.Length - _after.Length;
        if (shift == 0)
        {
            foreach (
                var i in UnpairedNew.Where(i => _before[i].IsSameAs(_after[i]) || ShareString(_before[i], _after[i]))
            )
                Pair(i, i);
            return;
        }

        for (var i = 0; i < Math.Min(_before.Length, _after.Length) && _before[i].IsSameAs(_after[i]); i++)
            Pair(i, i);
        for (var i = _after.Length - 1; i >= Math.Max(0, -shift) && _before[i + shift].IsSameAs(_after[i]); i--)
            Pair(i, i + shift);
    }

    // Whether two containers hold the very same string, not just an equal one, at the same index. A string that was
    // read points into the source text, so it identifies the item that it was read in. A size of 2 is just the quotes.
    private static bool ShareString(Value a, Value b)
    {
        for (var i = 0; i < Math.Min(a.Count, b.Count); i++)
        {
            if (a.Items[i].IsString && a.Items[i].JsonSize > 2 && a.Items[i].HasSameBits(b.Items[i]))
                return true;
        }

        return false;
    }

    private void PairEqual()
    {
        if (!UnpairedNew.Any())
            return;
        var places = new Dictionary<Value, Queue<int>>();
        foreach (var i in UnpairedOld)
        {
            if (!places.TryGetValue(_before[i], out var queue))
            {
                queue = new(1);
                places[_before[i]] = queue;
            }

            queue.Enqueue(i);
        }

        foreach (var i in UnpairedNew)
        {
            if (places.TryGetValue(_after[i], out var queue) && queue.TryDequeue(out var source))
                Pair(i, source);
        }
    }

    // A member that only one old item has, such as an id, points to that item.
    private void PairByUniqueMembers(bool byKey)
    {
        if (!UnpairedNew.Any())
            return;
        var owners = new Dictionary<(string?, Value), int>();
        foreach (var i in UnpairedOld)
        {
            foreach (var member in MembersOf(_before[i], byKey))
                owners[member] = owners.ContainsKey(member) ? None : i;
        }

        foreach (var i in UnpairedNew)
        {
            var votes = MembersOf(_after[i], byKey)
                .Select(member => owners.GetValueOrDefault(member, None))
                .Where(owner => owner != None)
                .CountBy(owner => owner);
            Pair(i, votes.OrderByDescending(vote => vote.Value).Select(vote => vote.Key).FirstOrDefault(None));
        }
    }

    private static IEnumerable<(string?, Value)> MembersOf(Value item, bool byKey) =>
        item.Select((member, slot) => (byKey && item.IsObject ? item.Container.KeyAt(slot) : null, member));

    // With no other evidence, an item is taken for the one that follows its predecessor's old item.
    private void PairNeighbours()
    {
        foreach (var i in UnpairedNew)
        {
            if (i == 0)
                Pair(i, 0);
            else if (_sources[i - 1] != None)
                Pair(i, _sources[i - 1] + 1);
        }
    }
}
