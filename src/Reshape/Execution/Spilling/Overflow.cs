using System.Buffers.Binary;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Execution;

/// <summary>
/// The items that come to <c>group</c>, <c>summarize</c> or <c>uniq</c> once its table is full. They are sorted by key,
/// so that one key at a time can be dealt with. The results are then sorted back into the order of first sight.
/// </summary>
/// <param name="encoder">Makes the bytes of a key.</param>
/// <param name="memory">The whole share of the step.</param>
/// <param name="firstTurn">The turn of the first item, which is after those of the keys in the table.</param>
internal sealed class Overflow(KeyEncoder encoder, MemoryShare memory, long firstTurn)
{
    // The table has half of the memory, and each of these a quarter.
    private readonly KeyedRows _results = new() { Memory = memory.Divided(4) };
    private KeyedRows? _items = new() { Memory = memory.Divided(4) };
    private readonly ByteOutput _key = new(64);
    private long _turn = firstTurn;

    /// <summary>Whether a table of this size must take no more.</summary>
    public static bool IsDue(MemoryShare? memory, long tableBytes) => tableBytes > memory?.Bytes / 2;

    /// <param name="key">The item's key.</param>
    /// <param name="item">The item.</param>
    /// <param name="keepsKey">Whether the key is to come back too.</param>
    public void Add(Value key, Value item, bool keepsKey)
    {
        _key.Clear();
        encoder.Write(_key, key);
        _items!.Add(_key.Written, TakeTurn(), keepsKey ? key : Value.Null, item);
    }

    /// <summary>Each item, with those of one key together and in order. It is good until the next one.</summary>
    public IEnumerable<Late> ByKey()
    {
        var rows = _items!.Sort(memory.Space.Threads);
        _items = null;
        _key.Clear();
        var values = new Value[3];
        do
        {
            for (var i = 0; i < rows.Count; i++)
            {
                var isFirst = !rows.KeyOf(i).SequenceEqual(_key.Written);
                if (isFirst)
                {
                    _key.Clear();
                    _key.Write(rows.KeyOf(i));
                }

                rows.Unpack(i, values);
                yield return new(isFirst, values[0].Integer, values[1], values[2]);
            }
        } while (rows.MoveOn());
    }

    public long TakeTurn() => _turn++;

    public void AddResult(long turn, Value result)
    {
        Span<byte> key = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(key, turn);
        _results.Add(key, result);
    }

    public Rows Results() => _results.Sort(memory.Space.Threads);

    /// <summary>An item, whether it is the first with its key, and when it came.</summary>
    public readonly record struct Late(bool IsFirst, long Turn, Value Key, Value Item);
}
