using System.IO.Compression;
using System.Text;
using Reshape.Values.Json;

namespace Reshape.Formats.Text;

/// <summary>
/// Takes UTF-8 whose lines end in LF, and stores it with the encoding, line ends and compression of a
/// <see cref="TextStyle"/>. The target stays open.
/// </summary>
internal sealed class EncodedStream : ForwardStream
{
    private readonly Stream _target;
    private readonly TextStyle _style;
    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
    private readonly ByteOutput _lines;
    private bool _isInQuotes;

    public EncodedStream(Stream target, TextStyle style)
        : base(FileAccess.Write)
    {
        _target = style.IsCompressed ? new GZipStream(target, CompressionLevel.Optimal, leaveOpen: true) : target;
        _style = style;
        _lines = new ByteOutput(1 << 14, Encode);
        // An empty write makes the compressor give a header even if no text follows.
        Encode(style.HasMark ? JsonDocuments.ByteOrderMark : default);
    }

    /// <summary>Whether a line break between quotes belongs to a cell, and so stays as it is.</summary>
    public bool IsTable { get; set; }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (_style.NewLine == "\n")
        {
            Encode(buffer);
            return;
        }

        foreach (var next in buffer)
        {
            if (IsTable && next == '"')
                _isInQuotes = !_isInQuotes;
            if (next == '\n' && !_isInQuotes)
                _lines.Write(_style.NewLine == "\r" ? "\r"u8 : "\r\n"u8);
            else
                _lines.Write((char)next);
        }

        _lines.Flush();
    }

    /// <summary>Writes what the compressor still holds.</summary>
    public void Complete()
    {
        if (_style.IsCompressed)
            _target.Dispose();
    }

    private void Encode(ReadOnlySpan<byte> utf8)
    {
        if (_style.Encoding is not { } encoding)
        {
            _target.Write(utf8);
            return;
        }

        // The decoder may hold the start of a character from the last write, which can add a surrogate pair.
        var chars = new char[utf8.Length + 2];
        try
        {
            var count = _decoder.GetChars(utf8, chars, flush: false);
            _target.Write(encoding.GetBytes(chars, 0, count));
        }
        catch (EncoderFallbackException error)
        {
            var character = error.IsUnknownSurrogate()
                ? $"{error.CharUnknownHigh}{error.CharUnknownLow}"
                : $"{error.CharUnknown}";
            throw new ReshapeDataException(
                $"the file's encoding, {encoding.WebName}, has no {Warnings.Show(character)}",
                error
            )
            {
                Hint = "write to a new file, which will be UTF-8",
            };
        }
    }
}
