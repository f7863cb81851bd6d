using System.Runtime.InteropServices;

namespace Reshape.Verbs.Changes;

/// <summary>Gives equal things the same small number, so that sequences of them can be compared as integers.</summary>
internal sealed class Numbering<T>
    where T : notnull
{
    private readonly Dictionary<T, int> _numbers = [];

    public int Count => _numbers.Count;

    public int[] Of(int count, Func<int, T> thingAt)
    {
        var sequence = new int[count];
        for (var i = 0; i < count; i++)
        {
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, thingAt(i), out var known);
            sequence[i] = known ? number : number = _numbers.Count - 1;
        }

        return sequence;
    }
}
