using System.Runtime.CompilerServices;
using System.Text;

namespace Reshape.Values;

/// <summary>
/// Counts and cuts a string by code point. For a long string the count is remembered, with where each code point
/// starts, so a loop over its characters takes linear time.
/// </summary>
internal readonly struct TextIndex
{
    private const int ShortestRemembered = 1024;
    private const int RememberedPerOwner = 4;

    // The key is the string or the buffer that holds the text, so nothing is kept alive. Few programs need the table.
    private static ConditionalWeakTable<object, Remembered?[]>? _remembered;

    // ASCII as plain text, or else a .NET string.
    private readonly Value _text;

    // Where each code point starts, and then the end. Null means that each is one byte or one char.
    private readonly int[]? _starts;

    private TextIndex(Value text)
    {
        if (text.Form == Form.PlainText && Ascii.IsValid(text.Bytes))
        {
            _text = text;
            Count = text.Bytes.Length;
            return;
        }

        var decoded = Strings.Decode(text);
        _text = decoded;
        Count = CodePoints.Count(decoded);
        if (Count == decoded.Length)
            return;
        _starts = new int[Count + 1];
        for (var i = 0; i < Count; i++)
            _starts[i + 1] = _starts[i] + CodePoints.Width(decoded.AsSpan(_starts[i]));
    }

    public int Count { get; }

    public static TextIndex Of(Value text)
    {
        if (text.JsonSize < ShortestRemembered)
            return new(text);
        var owner = text.Form == Form.String ? text.String : (object)text.Buffer;
        var table = LazyInitializer.EnsureInitialized(ref _remembered, static () => []);
        var recent = table.GetValue(owner, static _ => new Remembered?[RememberedPerOwner]);
        foreach (var entry in recent)
        {
            if (entry?.Source.HasSameBits(text) == true)
                return entry.Index;
        }

        // Threads can lose each other's entries here, which costs only time.
        var index = new TextIndex(text);
        for (var i = recent.Length - 1; i > 0; i--)
            recent[i] = recent[i - 1];
        recent[0] = new(text, index);
        return index;
    }

    /// <summary>Drops what is remembered of a buffer, before other text takes the same places in it.</summary>
    public static void Forget(byte[] buffer)
    {
        if (_remembered?.TryGetValue(buffer, out var recent) == true)
            Array.Clear(recent);
    }

    /// <summary>The code points from one position up to another, both within the text.</summary>
    public Value Slice(int from, int to)
    {
        if (_text.Form == Form.PlainText)
            return PlainTexts.Part(_text, from..to);
        return _starts is null ? _text.String[from..to] : _text.String[_starts[from].._starts[to]];
    }

    /// <summary>The index of one string.</summary>
    private sealed record Remembered(Value Source, TextIndex Index);
}
