using System.Runtime.InteropServices;

namespace Reshape.Values.Json;

/// <summary>
/// Parses text that stays in the caller's array. The scanner needs spare bytes after its text, so it checks a copy in
/// a buffer that this thread uses again. What it notes holds no position, and so fits the caller's text too.
/// </summary>
internal sealed class InPlaceParser(bool strict, int maxDepth)
{
    // A thread keeps its buffer, so a larger text gets one of its own, as in any parse.
    private const int LargestText = 1 << 20;

    [ThreadStatic]
    private static InPlaceParser? t_last;

    private readonly (bool, int) _settings = (strict, maxDepth);
    private readonly JsonScanner _scanner = new(strict, maxDepth);
    private readonly ScanBuffer _copy = new(4096);

    /// <summary>Gives false for anything but a well-formed array or object that can stay where it is.</summary>
    public static bool TryParse(ReadOnlyMemory<byte> json, bool strict, out Value value)
    {
        value = default;
        if (json.Length is 0 or > LargestText || !MemoryMarshal.TryGetArray(json, out var text))
            return false;
        // A value has 30 bits for an offset, and takes the first byte of an array as a mark.
        if (
            text.Offset + text.Count >= Limits.LargestDocument
            || BufferSafety.UseOf(text.Array!) != BufferUse.Permanent
        )
            return false;

        var maxDepth = Limits.Current.MaxDepth;
        if (t_last?._settings != (strict, maxDepth))
            t_last = new(strict, maxDepth);
        return t_last!.TryParse(text, out value);
    }

    private bool TryParse(ArraySegment<byte> text, out Value value)
    {
        _scanner.Reset();
        _copy.End = ScanBuffer.Start;
        _copy.Append(text);
        if (!JsonDocuments.TryParse(_scanner, _copy, out value) || !value.IsContainer)
            return false;

        var scanned = (ParsedContainer)value.Container;
        var start = text.Offset + scanned.TextBefore.Length - ScanBuffer.Start;
        value = _scanner.TakeContainer(text.Array!, start);
        return true;
    }
}
