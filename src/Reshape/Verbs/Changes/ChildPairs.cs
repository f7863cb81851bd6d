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
    private int _left;
    private int _right;
    private int _paired;

    public ChildPairs(Value left, Value right)
    {
        (_leftCount, _rightCount) = (left.Count, right.Count);
        if (left.IsObject || right.IsObject)
            (_leftKeys, _rightKeys) = (KeysOf(left), KeysOf(right));
    }

    public (PathPart Part, int Left, int Right) Current { get; private set; }

    /// <summary>The child in a slot, which is missing for a slot of -1.</summary>
    public static Value At(Value container, int slot) => slot < 0 ? default : container.Container.Child(slot);

    public readonly ChildPairs GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_leftKeys is null || _rightKeys is null)
        {
            Current = (_left, _left < _leftCount ? _left : -1, _left < _rightCount ? _left : -1);
            return _left++ < Math.Max(_leftCount, _rightCount);
        }

        if (_left < _leftCount)
        {
            var key = _leftKeys.Keys[_left];
            var slot = _left < _rightCount && _rightKeys.Keys[_left] == key ? _left : _rightKeys.Find(key);
            _paired += slot < 0 ? 0 : 1;
            Current = (key, _left++, slot);
            return true;
        }

        for (; _paired < _rightCount; _right++)
        {
            var key = _rightKeys.Keys[_right];
            if (_leftKeys.Find(key) >= 0)
                continue;
            _paired++;
            Current = (key, -1, _right++);
            return true;
        }

        return false;
    }

    private static KeyLayout KeysOf(Value value) => value.IsObject ? value.Container.Layout : KeyLayout.Empty;
}
