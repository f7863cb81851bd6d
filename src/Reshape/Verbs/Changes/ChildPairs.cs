using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Goes through the children of two objects by key, or of two arrays by position: the left one's in order, then those
/// that only the right one has. A slot is -1 on the side that lacks the child. A value that is not a container counts
/// as an empty one.
/// </summary>
internal struct ChildPairs
{
    private readonly KeyLayout? _leftKeys;
    private readonly KeyLayout? _rightKeys;
    private readonly int _leftCount;
    private readonly int _rightCount;
    private int _nextLeft;
    private int _nextRight;

    // How many of the right one's keys were given. Once that is all of them, there is no need to look for more.
    private int _rightGiven;

    public ChildPairs(Value left, Value right)
    {
        _leftCount = left.Count;
        _rightCount = right.Count;
        if (left.IsObject || right.IsObject)
        {
            _leftKeys = KeysOf(left);
            _rightKeys = KeysOf(right);
        }
    }

    /// <summary>A key or an index, and the slot (the position among the children) that it has on each side.</summary>
    public (PathPart Part, int Left, int Right) Current { get; private set; }

    /// <summary>The child in a slot, which is missing for a slot of -1.</summary>
    public static Value At(Value container, int slot) => slot < 0 ? default : container.Container.Child(slot);

    public readonly ChildPairs GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_leftKeys is null || _rightKeys is null)
        {
            var index = _nextLeft++;
            var left = index < _leftCount ? index : -1;
            var right = index < _rightCount ? index : -1;
            Current = (index, left, right);
            return left >= 0 || right >= 0;
        }

        if (_nextLeft < _leftCount)
        {
            var left = _nextLeft++;
            var key = _leftKeys.Keys[left];
            // Two versions of an object mostly have their keys in the same order, which saves the look-up.
            var isInSameSlot = left < _rightCount && _rightKeys.Keys[left] == key;
            var right = isInSameSlot ? left : _rightKeys.Find(key);
            if (right >= 0)
                _rightGiven++;
            Current = (key, left, right);
            return true;
        }

        while (_rightGiven < _rightCount)
        {
            var right = _nextRight++;
            var key = _rightKeys.Keys[right];
            if (_leftKeys.Find(key) >= 0)
                continue;
            _rightGiven++;
            Current = (key, -1, right);
            return true;
        }

        return false;
    }

    private static KeyLayout KeysOf(Value value) => value.IsObject ? value.Container.Layout : KeyLayout.Empty;
}
