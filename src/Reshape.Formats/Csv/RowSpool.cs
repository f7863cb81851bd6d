using System.Buffers.Binary;
using Reshape.Values.Json;

namespace Reshape.Formats.Csv;

/// <summary>
/// Keeps written rows until the last has come and the header is known. Past a few megabytes they wait in a temporary
/// file that nobody else can open.
/// </summary>
internal sealed class RowSpool : IDisposable
{
    private const int MostInMemory = 1 << 22;

    // Each row is stored as two 32-bit numbers, its length and its count of cells, and then its bytes.
    private Stream _rows = new MemoryStream();

    public void Add(ReadOnlySpan<byte> row, int cells)
    {
        if (_rows is MemoryStream { Length: > MostInMemory } memory)
        {
            _rows = CreateFile();
            memory.WriteTo(_rows);
        }

        Span<byte> sizes = stackalloc byte[8];
        BinaryPrimitives.WriteInt32LittleEndian(sizes, row.Length);
        BinaryPrimitives.WriteInt32LittleEndian(sizes[4..], cells);
        _rows.Write(sizes);
        _rows.Write(row);
    }

    /// <summary>Writes the rows, each filled with empty cells up to a width.</summary>
    public void CopyTo(ByteOutput output, int width, char delimiter)
    {
        _rows.Position = 0;
        Span<byte> sizes = stackalloc byte[8];
        while (_rows.ReadAtLeast(sizes, sizes.Length, throwOnEndOfStream: false) > 0)
        {
            var length = BinaryPrimitives.ReadInt32LittleEndian(sizes);
            var cells = BinaryPrimitives.ReadInt32LittleEndian(sizes[4..]);
            _rows.ReadExactly(output.Reserve(length)[..length]);
            output.Advance(length);
            for (; cells < width; cells++)
                output.Write(delimiter);
            output.Write('\n');
        }
    }

    public void Dispose() => _rows.Dispose();

    private static FileStream CreateFile()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None
        );
        // Without a name, the file goes when the process does, however that ends.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return file;
    }
}
