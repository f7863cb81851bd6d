using Reshape.Values;

namespace Reshape.Formats.Editing;

/// <summary>
/// Works out which item of an array each item of its edited form came from, so that the item's text and comments can
/// follow it. It takes linear time.
/// </summary>
internal sealed class Alignment
{
    private const int None = -1;

    private readonly Value[] _before;
    private readonly Value[] _after;
    private readonly int[] _sources;
    private readonly bool[] _isTaken;

    private Alignment(Value[] before, Value[] after)
    {
        (_before, _after, _sources, _isTaken) = (before, after, new int[after.Length], new bool[before.Length]);
        Array.Fill(_sources, None);
    }

    private IEnumerable<int> Unplaced => Enumerable.Range(0, _after.Length).Where(i => _sources[i] == None);

    private IEnumerable<int> Free => Enumerable.Range(0, _before.Length).Where(i => !_isTaken[i]);

    /// <summary>For each new item, the index of an old one, or -1. No old one is used twice.</summary>
    public static int[] Of(Value[] before, Value[] after)
    {
        var alignment = new Alignment(before, after);
        alignment.PairInstances();
        alignment.PairUnmoved();
        alignment.PairEqual();
        alignment.PairByTellingMembers();
        alignment.PairNeighbours();
        return alignment._sources;
    }

    private void Pair(int item, int source)
    {
        if ((uint)source < (uint)_before.Length && !_isTaken[source] && _sources[item] == None)
            (_sources[item], _isTaken[source]) = (source, true);
    }

    private void PairInstances()
    {
        var places = new Dictionary<Container, int>();
        foreach (var i in Free.Where(i => _before[i].Count > 0))
            places.TryAdd(_before[i].Container, i);
        foreach (var i in Unplaced.Where(i => _after[i].Count > 0))
            Pair(i, places.GetValueOrDefault(_after[i].Container, None));
    }

    // The common edits leave the ends of a list alone, or change the same few members of every item.
    private void PairUnmoved()
    {
        var shift = _before.Length - _after.Length;
        if (shift == 0)
        {
            foreach (var i in Unplaced.Where(i => _before[i].IsSameAs(_after[i]) || StartAlike(_before[i], _after[i])))
                Pair(i, i);
            return;
        }

        for (var i = 0; i < Math.Min(_before.Length, _after.Length) && _before[i].IsSameAs(_after[i]); i++)
            Pair(i, i);
        for (var i = _after.Length - 1; i >= Math.Max(0, -shift) && _before[i + shift].IsSameAs(_after[i]); i--)
            Pair(i, i + shift);
    }

    // A string that was read is the very same one only in the item that it was read in.
    private static bool StartAlike(Value a, Value b)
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
        if (!Unplaced.Any())
            return;
        var places = new Dictionary<Value, Queue<int>>();
        foreach (var i in Free)
            (places.TryGetValue(_before[i], out var queue) ? queue : places[_before[i]] = new(1)).Enqueue(i);
        foreach (var i in Unplaced)
            Pair(i, places.TryGetValue(_after[i], out var queue) && queue.TryDequeue(out var source) ? source : None);
    }

    // A member that only one old item has, such as an id, points to that item.
    private void PairByTellingMembers()
    {
        if (!Unplaced.Any())
            return;
        var owners = new Dictionary<(string?, Value), int>();
        foreach (var i in Free)
        {
            foreach (var member in MembersOf(_before[i]))
                owners[member] = owners.ContainsKey(member) ? None : i;
        }

        foreach (var i in Unplaced)
        {
            var votes = MembersOf(_after[i])
                .Select(member => owners.GetValueOrDefault(member, None))
                .Where(owner => owner != None)
                .CountBy(owner => owner);
            Pair(i, votes.OrderByDescending(vote => vote.Value).Select(vote => vote.Key).FirstOrDefault(None));
        }
    }

    private static IEnumerable<(string?, Value)> MembersOf(Value item) =>
        item.Select((member, slot) => (item.IsObject ? item.Container.KeyAt(slot) : null, member));

    private void PairNeighbours()
    {
        foreach (var i in Unplaced)
            Pair(
                i,
                i == 0 ? 0
                    : _sources[i - 1] == None ? None
                    : _sources[i - 1] + 1
            );
    }
}
