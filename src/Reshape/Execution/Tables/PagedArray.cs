using System.Runtime.CompilerServices;

namespace Reshape.Execution;

/// <summary>
/// An array that grows by pages. Doubling one of millions would copy it, and hold up to three times what is needed.
/// </summary>
internal sealed class PagedArray<T>
{
    private const int PageBits = 14;
    private const int PageLength = 1 << PageBits;

    // The first page starts short, since most arrays stay so.
    private T[][] _pages =
    [
        [],
    ];
    private int _capacity;

    public int Capacity => _capacity;

    public long Bytes => (long)_capacity * Unsafe.SizeOf<T>();

    /// <summary>An item that there is room for.</summary>
    public ref T this[int index] => ref _pages[index >> PageBits][index & (PageLength - 1)];

    /// <summary>An item that there is room for, or else the one right after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T GetOrAdd(int index)
    {
        if (index >= _capacity)
            Grow();
        return ref this[index];
    }

    /// <summary>Sets every item to its default, and keeps the room.</summary>
    public void Clear()
    {
        for (var start = 0; start < _capacity; start += PageLength)
            Array.Clear(_pages[start >> PageBits]);
    }

    private void Grow()
    {
        if (_capacity < PageLength)
        {
            _capacity = Math.Max(4, 2 * _capacity);
            Array.Resize(ref _pages[0], _capacity);
            return;
        }

        var page = _capacity >> PageBits;
        if (page == _pages.Length)
            Array.Resize(ref _pages, 2 * page);
        _pages[page] = new T[PageLength];
        _capacity = checked(_capacity + PageLength);
    }
}
