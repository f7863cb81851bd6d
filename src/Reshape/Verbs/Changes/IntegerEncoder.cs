using System.Runtime.InteropServices;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Gives equal things the same small code, so sequences of them can be compared as integers: <c>a b a c</c> becomes
/// <c>0 1 0 2</c>. The codes carry over from one sequence to the next.
/// </summary>
internal sealed class IntegerEncoder<T>
    where T : notnull
{
    private readonly Dictionary<T, int> _codes = [];

    /// <summary>How many distinct things it has seen. Every code is less than this.</summary>
    public int Count => _codes.Count;

    public int[] Encode(int count, Func<int, T> thingAt)
    {
        var sequence = new int[count];
        for (var i = 0; i < count; i++)
        {
            // One look-up both finds and adds, since hashing a value can be costly.
            ref var code = ref CollectionsMarshal.GetValueRefOrAddDefault(_codes, thingAt(i), out var isKnown);
            if (!isKnown)
                code = _codes.Count - 1;
            sequence[i] = code;
        }

        return sequence;
    }
}
