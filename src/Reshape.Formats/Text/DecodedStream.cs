using System.Buffers;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Text;

/// <summary>Any text, compressed or not, as valid UTF-8 without a mark. The source stays open.</summary>
internal sealed class DecodedStream : ForwardStream
{
    private const int BlockSize = 1 << 16;

    private readonly byte[] _block;
    private readonly ByteOutput _ready;
    private readonly string? _fileName;
    private readonly Action<string>? _warn;
    private readonly bool _isStated;
    private readonly Stream _source;
    private readonly Decoder? _decoder;
    private char[]? _chars;
    private int _held;
    private int _taken;
    private long _line;
    private bool _hasEnded;
    private bool _hasSeenUtf8;

    /// <summary>Reads the first bytes. A byte-order mark overrules a stated encoding.</summary>
    public DecodedStream(Stream source, Encoding? stated, string? fileName, Action<string>? warn, long line = 1)
        : base(FileAccess.Read)
    {
        (_source, _fileName, _warn, _line) = (source, fileName, warn, line);
        _block = GC.AllocateUninitializedArray<byte>(
            source.CanSeek ? (int)Math.Clamp(source.Length - source.Position, 4096, BlockSize) : BlockSize
        );
        _ready = new(_block.Length);
        ReadStart();
        if (Held is [0x1F, 0x8B, ..])
        {
            _source = new GZipStream(
                new GzipSource(new ResumedStream(Held.ToArray(), source)),
                CompressionMode.Decompress
            );
            (Style, _held, _hasEnded) = (Style with { IsCompressed = true }, 0, false);
            ReadStart();
        }

        var mark = Encodings.ReadMark(Held, out var encoding);
        Drop(mark);
        if (mark == 0 && stated is null && Held is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new ReshapeInputException("this is a workbook or an archive, not text")
            {
                FileName = fileName,
                Hint = "save the sheet as CSV, or unpack the archive",
            };
        if (mark == 0)
            encoding = stated is null ? Encodings.GuessWide(Held) : Encodings.Strict(stated);
        (_isStated, _hasSeenUtf8, _decoder) = (stated is not null, mark > 0, encoding?.GetDecoder());
        Style = Style with { Encoding = encoding?.CodePage == Encodings.Utf8 ? null : encoding, HasMark = mark > 0 };
        Decode();
    }

    /// <summary>What is known so far of how the text is stored.</summary>
    public TextStyle Style { get; private set; } = TextStyle.Plain;

    private Span<byte> Held => _block.AsSpan(0, _held);

    public static DecodedStream Over(Stream source, string? fileName, RunOptions options) =>
        source as DecodedStream ?? new(source, null, fileName, options.OnWarning);

    public override int Read(Span<byte> buffer)
    {
        while (_taken == _ready.Written.Length && !_hasEnded)
        {
            ReadMore();
            Decode();
        }

        var count = Math.Min(buffer.Length, _ready.Written.Length - _taken);
        _ready.Written.Slice(_taken, count).CopyTo(buffer);
        _taken += count;
        return count;
    }

    /// <summary>The rest of the text, within the limit for one document.</summary>
    public ScanBuffer ReadToEnd()
    {
        var all = new ScanBuffer(Math.Max(256, _ready.Written.Length + 1), reused: false);
        while (JsonDocuments.MakeRoom(all) && Read(all.Free) is > 0 and var count)
            all.End += count;
        return JsonDocuments.IsTooLarge(all.Length)
            ? throw new ReshapeInputException($"one document passes the limit of {Limits.Current.SizeText}")
            {
                FileName = _fileName,
            }
            : all;
    }

    private void ReadStart()
    {
        while (_held < 4 && !_hasEnded && Held is not [> 0 and < 0x7F, .., (byte)'\n'])
            ReadMore();
    }

    private void ReadMore()
    {
        try
        {
            var count = _source.Read(_block.AsSpan(_held));
            (_held, _hasEnded) = (_held + count, count == 0);
        }
        catch (InvalidDataException error)
        {
            throw new ReshapeInputException("the gzip data is damaged or cut short", error) { FileName = _fileName };
        }
    }

    private void Drop(int count)
    {
        Held[count..].CopyTo(_block);
        _held -= count;
    }

    private void Decode()
    {
        _ready.Clear();
        _taken = 0;
        var whole = Held[..(_decoder is null && !_hasEnded ? WholeCharacters(Held) : _held)];
        if (_decoder is not null)
            Transcode(whole);
        else if (Utf8.IsValid(whole))
            Pass(whole);
        else
            Rescue(whole);
        _line += _ready.Written.Count((byte)'\n');
        Drop(whole.Length);
    }

    private static int WholeCharacters(ReadOnlySpan<byte> text)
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
            _ready.Advance(Encoding.UTF8.GetBytes(chars, _ready.Reserve(3 * chars.Length)));
        }
        catch (DecoderFallbackException error)
        {
            throw new ReshapeInputException($"the text is not valid {Style.Encoding?.WebName ?? "utf-8"}", error)
            {
                FileName = _fileName,
                Line = _line + bytes[..Math.Clamp(error.Index, 0, bytes.Length)].Count((byte)'\n'),
                Hint = _isStated ? null : "name its encoding with --encoding",
            };
        }
    }

    private void Pass(ReadOnlySpan<byte> bytes)
    {
        _ready.Write(bytes);
        _hasSeenUtf8 = _hasSeenUtf8 || !Ascii.IsValid(bytes);
        if (_hasSeenUtf8 && Style.Encoding is not null)
            Style = Style with { Encoding = null, IsMixed = true };
    }

    // Each block is judged anew, since one stray byte near the start says little about the rest.
    private void Rescue(ReadOnlySpan<byte> bytes)
    {
        var isMixed = _hasSeenUtf8 = _hasSeenUtf8 || Encodings.IsMostlyUtf8(bytes);
        if (Style is { IsMixed: false, Encoding: null })
            _warn?.Invoke(
                StrayBytes.Warning(_fileName, _line + bytes[..StrayBytes.IndexIn(bytes)].Count((byte)'\n'), isMixed)
            );
        Style = isMixed
            ? Style with
            {
                Encoding = null,
                IsMixed = true,
            }
            : Style with
            {
                Encoding = Encodings.Windows1252,
            };
        if (isMixed)
            StrayBytes.Mend(bytes, _ready);
        else
            _ready.Write(Encoding.UTF8.GetBytes(Style.Encoding!.GetString(bytes)));
    }
}
