using System.Buffers.Binary;
using Reshape.Formats.Files;
using Reshape.Values.Json;

namespace Reshape.Formats.Csv;

/// <summary>
/// Keeps written rows until the last has come and the header is known. Past a megabyte they wait in a temporary
/// file that nobody else can open.
/// </summary>
internal sealed class RowSpool : IDisposable
{
    private const int MostInMemory = 1 << 20;

    private const int BlockBytes = 1 << 16;

    // Rows are stored in blocks: two 32-bit numbers, the block's length and each row's count of cells, and then the
    // rows.
    private Stream _blocks = new MemoryStream();

    // The rows of the next block.
    private readonly ByteOutput _pending = new(256);
    private int _pendingCells;

    /// <summary>Adds whole rows with their line ends, which all have the same number of cells.</summary>
    public void Add(ReadOnlySpan<byte> rows, int cells)
    {
        if (cells != _pendingCells || _pending.Written.Length + rows.Length > BlockBytes)
            StorePending();
        _pendingCells = cells;
        if (rows.Length > BlockBytes)
            Store(rows, cells);
        else
            _pending.Write(rows);
    }

    /// <summary>Writes the rows, each filled with empty cells up to a width.</summary>
    public void CopyTo(ByteOutput output, int width, char delimiter)
    {
        StorePending();
        _blocks.Position = 0;
        Span<byte> sizes = stackalloc byte[8];
        while (_blocks.ReadAtLeast(sizes, sizes.Length, throwOnEndOfStream: false) > 0)
        {
            var length = BinaryPrimitives.ReadInt32LittleEndian(sizes);
            var cells = BinaryPrimitives.ReadInt32LittleEndian(sizes[4..]);
            var block = _pending.Reserve(length)[..length];
            _blocks.ReadExactly(block);
            if (cells >= width)
                output.Write(block);
            else
                WritePadded(output, block, width - cells, delimiter);
        }
    }

    public void Dispose() => _blocks.Dispose();

    private static void WritePadded(ByteOutput output, ReadOnlySpan<byte> rows, int lacking, char delimiter)
    {
        var isInQuotes = false;
        while (!rows.IsEmpty)
        {
            var line = rows[..rows.IndexOf((byte)'\n')];
            output.Write(line);
            isInQuotes ^= line.Count((byte)'"') % 2 != 0;
            for (var i = 0; i < lacking && !isInQuotes; i++)
                output.Write(delimiter);
            output.Write('\n');
            rows = rows[(line.Length + 1)..];
        }
    }

    private void StorePending()
    {
        if (!_pending.Written.IsEmpty)
            Store(_pending.Written, _pendingCells);
        _pending.Clear();
    }

    private void Store(ReadOnlySpan<byte> rows, int cells)
    {
        if (_blocks is MemoryStream { Length: > MostInMemory } memory)
        {
            _blocks = TemporaryFiles.CreateNameless();
            memory.WriteTo(_blocks);
        }
        Span<byte> sizes = stackalloc byte[8];
        BinaryPrimitives.WriteInt32LittleEndian(sizes, rows.Length);
        BinaryPrimitives.WriteInt32LittleEndian(sizes[4..], cells);
        _blocks.Write(sizes);
        _blocks.Write(rows);
    }
}
