using Reshape.Values.Json;

namespace Reshape.Execution;

/// <summary>Files of rows in the order of their keys. Rows with equal keys stay in the order of the files.</summary>
internal sealed class SortedRuns(MemoryShare memory)
{
    // Each file needs a buffer and a handle while it is read, so this many of one size are merged into one.
    private const int MostAlike = 32;
    private const int LargestBuffer = 256 << 10;

    // A level says how many merges a file's rows have been through. It never rises along the list.
    private readonly List<(SpillFile File, int Level)> _runs = [];

    public void Add(SortedRows rows)
    {
        _runs.Add(
            (
                Write(output =>
                {
                    for (var i = 0; i < rows.Count; i++)
                        output.Write(rows.PackedRow(i));
                }),
                0
            )
        );

        while (_runs.Count >= MostAlike && _runs[^MostAlike].Level == _runs[^1].Level)
        {
            var level = _runs[^1].Level + 1;
            var merge = TakeLast(MostAlike);
            _runs.Add(
                (
                    Write(output =>
                    {
                        while (merge.MoveNext())
                            output.Write(merge.Row);
                    }),
                    level
                )
            );
        }
    }

    public RunMerge MergeAll() => TakeLast(_runs.Count);

    private RunMerge TakeLast(int count)
    {
        SpillFile[] files = [.. _runs[^count..].Select(run => run.File)];
        _runs.RemoveRange(_runs.Count - count, count);
        return new(files, memory.BufferBytes(parts: 8 * count, LargestBuffer));
    }

    private SpillFile Write(Action<ByteOutput> writeRows)
    {
        var file = memory.Space.CreateFile();
        var output = new ByteOutput(memory.BufferBytes(parts: 8, LargestBuffer), bytes =>
        {
            Cancellation.Check();
            file.Write(bytes);
        });
        writeRows(output);
        output.Flush();
        return file;
    }
}
