using System.Buffers;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Text;

/// <summary>
/// Reads text in any encoding, compressed or not, and gives valid UTF-8 without a byte-order mark. The source stays
/// open.
/// </summary>
internal sealed class DecodedStream : ForwardStream
{
    private const int BlockSize = 1 << 16;

    private const int SmallestBlock = 4096;

    private readonly Stream _source;
    private readonly GzipSource? _compressed;
    private readonly string? _fileName;
    private readonly Action<string>? _warn;
    private readonly bool _isEncodingStated;

    // Null if no encoding is marked, stated or guessed. The text is then taken for UTF-8, and checked block by block.
    private readonly Decoder? _decoder;

    // Bytes come from the source into _block, and are decoded into _ready, where the reader takes them.
    private readonly byte[] _block;
    private readonly ByteOutput _ready;
    private int _undecodedCount;
    private int _takenCount;

    private char[]? _chars;
    private long _line;
    private bool _hasEnded;

    // Whether a mark or a character beyond ASCII has shown that the text is UTF-8.
    private bool _hasSeenUtf8;

    /// <summary>Reads the first bytes. A byte-order mark overrules a stated encoding.</summary>
    public DecodedStream(Stream source, Encoding? stated, string? fileName, Action<string>? warn, long line = 1)
        : base(FileAccess.Read)
    {
        _source = source;
        _fileName = fileName;
        _warn = warn;
        _line = line;
        _isEncodingStated = stated is not null;
        var size = source.CanSeek
            ? (int)Math.Clamp(source.Length - source.Position, SmallestBlock, BlockSize)
            : BlockSize;
        _block = GC.AllocateUninitializedArray<byte>(size);
        _ready = new(size);
        ReadStart();
        if (IsGzip(Undecoded))
        {
            _compressed = new GzipSource(new ResumedStream(Undecoded.ToArray(), source));
            _source = new GZipStream(_compressed, CompressionMode.Decompress);
            Style = Style with { IsCompressed = true };
            _undecodedCount = 0;
            _hasEnded = false;
            ReadStart();
        }

        var markLength = Encodings.ReadMark(Undecoded, out var encoding);
        var hasMark = markLength > 0;
        Drop(markLength);
        if (!hasMark)
            encoding = stated is null ? GuessEncoding() : Encodings.Strict(stated);
        _hasSeenUtf8 = hasMark;
        _decoder = encoding?.GetDecoder();
        Style = Style with { Encoding = encoding?.CodePage == Encodings.Utf8 ? null : encoding, HasMark = hasMark };
        Decode();
    }

    /// <summary>What is known so far of how the text is stored.</summary>
    public TextStyle Style { get; private set; } = TextStyle.Plain;

    private Span<byte> Undecoded => _block.AsSpan(0, _undecodedCount);

    /// <summary>Decodes a stream, unless it is decoded already.</summary>
    public static DecodedStream Over(Stream source, string? fileName, RunOptions options) =>
        source as DecodedStream ?? new(source, stated: null, fileName, options.OnWarning);

    public override int Read(Span<byte> buffer)
    {
        while (_takenCount == _ready.Written.Length && !_hasEnded)
        {
            if (_decoder is null && _undecodedCount == 0 && buffer.Length >= _block.Length)
            {
                if (ReadAscii(buffer[.._block.Length]) is > 0 and var length)
                    return length;
            }
            else
            {
                ReadMore();
            }
            Decode();
        }

        var count = Math.Min(buffer.Length, _ready.Written.Length - _takenCount);
        _ready.Written.Slice(_takenCount, count).CopyTo(buffer);
        _takenCount += count;
        return count;
    }

    /// <summary>The rest of the text, within the limit for one document.</summary>
    public ScanBuffer ReadToEnd()
    {
        // A buffer that grows step by step leaves as much again behind.
        var unread = _source.CanSeek
            ? Math.Clamp(_source.Length - _source.Position, 0, Limits.Current.MaxDocumentBytes / 2)
            : 0;
        var all = new ScanBuffer(Math.Max(256, _ready.Written.Length + _undecodedCount + (int)unread + 1));
        while (JsonDocuments.MakeRoom(all) && Read(all.Free) is > 0 and var count)
            all.End += count;
        if (JsonDocuments.IsTooLarge(all.Length))
            throw new ReshapeInputException($"one document passes the limit of {Limits.Current.SizeText}")
            {
                FileName = _fileName,
            };
        return all;
    }

    private static bool IsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    // A zip file, which .xlsx is too, or the container of an .xls file.
    private static bool IsArchive(ReadOnlySpan<byte> start) =>
        start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    private Encoding? GuessEncoding()
    {
        if (IsArchive(Undecoded))
            throw new ReshapeInputException("this is a workbook or an archive, not text")
            {
                FileName = _fileName,
                Hint = "save the sheet as CSV, or unpack the archive",
            };
        return Encodings.GuessUtf16Or32(Undecoded);
    }

    // Four bytes show any mark or signature. A shorter line of ASCII is enough too, since a pipe may be slow to give
    // more.
    private void ReadStart()
    {
        while (_undecodedCount < 4 && !_hasEnded && Undecoded is not [> 0 and < 0x7F, .., (byte)'\n'])
            ReadMore();
    }

    private void ReadMore() => _undecodedCount += ReadSource(_block.AsSpan(_undecodedCount));

    /// <summary>ASCII needs no decoding, and so no copy. Anything else goes to the block, and gives 0.</summary>
    private int ReadAscii(Span<byte> buffer)
    {
        var bytes = buffer[..ReadSource(buffer)];
        if (Ascii.IsValid(bytes))
        {
            _line += ByteCounts.Of(bytes, (byte)'\n');
            return bytes.Length;
        }

        bytes.CopyTo(_block);
        _undecodedCount = bytes.Length;
        return 0;
    }

    private int ReadSource(Span<byte> buffer)
    {
        int count;
        try
        {
            count = _source.Read(buffer);
            _hasEnded = count == 0;
        }
        catch (InvalidDataException error)
        {
            throw new ReshapeInputException("the gzip data is damaged or cut short", error) { FileName = _fileName };
        }

        if (_hasEnded && _compressed?.IsRestPadding() == false)
            throw new ReshapeInputException("other bytes follow the gzip data")
            {
                FileName = _fileName,
                Hint = "text may have been appended to the compressed file; gzip -dcf gives both parts",
            };
        return count;
    }

    private void Drop(int count)
    {
        Undecoded[count..].CopyTo(_block);
        _undecodedCount -= count;
    }

    private void Decode()
    {
        _ready.Clear();
        _takenCount = 0;
        var bytes = Undecoded;
        // A character that the block cuts in two waits for the next block. A decoder sees to that itself.
        if (_decoder is null && !_hasEnded)
            bytes = bytes[..LengthOfWholeCharacters(bytes)];
        if (_decoder is not null)
            Transcode(bytes);
        else if (Utf8.IsValid(bytes))
            CopyValidUtf8(bytes);
        else
            DecodeInvalidUtf8(bytes);
        _line += ByteCounts.Of(_ready.Written, (byte)'\n');
        Drop(bytes.Length);
    }

    private static int LengthOfWholeCharacters(ReadOnlySpan<byte> text)
    {
        for (var i = text.Length - 1; i >= 0 && i >= text.Length - 3; i--)
        {
            if (Rune.DecodeFromUtf8(text[i..], out _, out _) == OperationStatus.NeedMoreData)
                return i;
        }

        return text.Length;
    }

    private void Transcode(ReadOnlySpan<byte> bytes)
    {
        _chars ??= new char[2 * _block.Length];
        try
        {
            var chars = _chars.AsSpan(0, _decoder!.GetChars(bytes, _chars, flush: _hasEnded));
            // A UTF-16 unit takes at most three bytes of UTF-8.
            var room = _ready.Reserve(3 * chars.Length);
            _ready.Advance(Encoding.UTF8.GetBytes(chars, room));
        }
        catch (DecoderFallbackException error)
        {
            throw new ReshapeInputException($"the text is not valid {Style.Encoding?.WebName ?? "utf-8"}", error)
            {
                FileName = _fileName,
                Line = _line + bytes[..Math.Clamp(error.Index, 0, bytes.Length)].Count((byte)'\n'),
                Hint = _isEncodingStated ? null : "name its encoding with --encoding",
            };
        }
    }

    private void CopyValidUtf8(ReadOnlySpan<byte> bytes)
    {
        _ready.Write(bytes);
        _hasSeenUtf8 = _hasSeenUtf8 || !Ascii.IsValid(bytes);
        // An earlier block was read as Windows-1252, but this one is UTF-8.
        if (_hasSeenUtf8 && Style.Encoding is not null)
            Style = Style with { Encoding = null, IsMixed = true };
    }

    // Each block is judged anew, since one stray byte near the start says little about the rest.
    private void DecodeInvalidUtf8(ReadOnlySpan<byte> bytes)
    {
        _hasSeenUtf8 = _hasSeenUtf8 || Encodings.IsMostlyUtf8(bytes);
        var isFirstInvalidBlock = Style is { IsMixed: false, Encoding: null };
        if (isFirstInvalidBlock && _warn is not null)
        {
            var line = _line + bytes[..StrayBytes.IndexIn(bytes)].Count((byte)'\n');
            _warn(StrayBytes.Warning(_fileName, line, isMixed: _hasSeenUtf8));
        }

        if (_hasSeenUtf8)
        {
            Style = Style with { Encoding = null, IsMixed = true };
            StrayBytes.Mend(bytes, _ready);
        }
        else
        {
            var windows1252 = Encodings.Windows1252;
            Style = Style with { Encoding = windows1252 };
            _ready.Write(Encoding.UTF8.GetBytes(windows1252.GetString(bytes)));
        }
    }
}
