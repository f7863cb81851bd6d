using Reshape.Values.Json;

namespace Reshape.Streaming;

/// <summary>
/// Switches a <see cref="JsonSource"/> over to a decoder, once its text proves to be gzip, UTF-16, UTF-32 or a legacy
/// code page. Plain UTF-8 never goes through a decoder, and so pays nothing.
/// </summary>
internal sealed class JsonDecoding(JsonSource source, RunOptions options)
{
    // Null if the caller has none to give, and once it has been used.
    private Func<byte[], Stream, long, Stream>? _decode = options.Decode;

    /// <summary>JSON starts with ASCII, so two bytes are enough to show gzip, UTF-16 and UTF-32.</summary>
    public void CheckFirstBytes()
    {
        if (_decode is null)
            return;
        while (!source.HasEnded && source.Buffer.Length < 2)
            source.ReadMore();

        var text = source.Buffer.Text;
        var isGzip = text is [0x1F, 0x8B, ..];
        var isWide = text is [0 or >= 0xFE, ..] or [_, 0, ..];
        if (isGzip || (isWide && !options.Strict))
            Start(refill: 0);
    }

    /// <summary>
    /// Whether the scanner stopped at a byte that is not UTF-8, and decoding may yet make sense of it.
    /// </summary>
    public bool CanMend(JsonScanner scanner) =>
        scanner.Fault == ScanFault.Encoding && !options.Strict && _decode is not null;

    /// <summary>Decodes the buffered text and all that follows, and reads so many bytes of the result.</summary>
    public void Start(int refill)
    {
        var decode = _decode!;
        _decode = null;
        source.Decode(decode, refill);
    }
}
