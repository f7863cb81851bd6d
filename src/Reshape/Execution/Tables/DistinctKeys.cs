using Reshape.Values;

namespace Reshape.Execution;

/// <summary>
/// Numbers the distinct keys of <c>group</c>, <c>summarize</c> or <c>uniq</c> from 0, in order of first sight.
/// </summary>
internal abstract class DistinctKeys
{
    public abstract int Count { get; }

    /// <summary>About how much memory they take, if they are packed.</summary>
    public virtual long Bytes => 0;

    /// <summary>The key with a number, as it was first spelt.</summary>
    public abstract Value this[int number] { get; }

    /// <param name="source">Where the keys come from.</param>
    /// <param name="comparer">Says which keys are the same, or null for equal ones.</param>
    /// <param name="encoder">The same one for all sets that may be merged.</param>
    /// <param name="keepsKeys">Whether the keys will be asked for.</param>
    public static DistinctKeys Create(
        ItemSource source,
        IEqualityComparer<Value>? comparer,
        KeyEncoder encoder,
        bool keepsKeys
    )
    {
        // In memory the keys exist already, and holding on to them costs less than encoding them.
        var isPacked = source == ItemSource.Stream && comparer is null && Shortcuts.AreOn;
        return isPacked ? new PackedKeys(encoder, keepsKeys) : new HeldKeys(source, comparer);
    }

    /// <summary>The number of a key. A new one gets the next number.</summary>
    public abstract int NumberOf(Value key);

    /// <summary>The number of a key that is an object, which is built only if it must be.</summary>
    public virtual int NumberOf(KeyLayout layout, ReadOnlySpan<Value> values) =>
        NumberOf(Container.ObjectOf(layout, [.. values]));

    /// <summary>
    /// Adds the keys of another set of the same kind, and notes the number that each of them has here.
    /// </summary>
    public abstract void AddAll(DistinctKeys later, Span<int> numbers);

    /// <summary>Empties a set that has been added to another, to be used again.</summary>
    public abstract void Clear();

    private sealed class HeldKeys(ItemSource source, IEqualityComparer<Value>? comparer) : DistinctKeys
    {
        private readonly OrderedDictionary<Value, bool> _keys = new(comparer);

        public override int Count => _keys.Count;

        public override Value this[int number] => _keys.GetAt(number).Key;

        public override int NumberOf(Value key)
        {
            var number = _keys.IndexOf(key);
            if (number < 0)
                _keys.TryAdd(source == ItemSource.Stream ? BufferSafety.Keep(key) : key, true, out number);
            return number;
        }

        public override void AddAll(DistinctKeys later, Span<int> numbers)
        {
            for (var i = 0; i < later.Count; i++)
                numbers[i] = NumberOf(later[i]);
        }

        public override void Clear() => _keys.Clear();
    }
}
