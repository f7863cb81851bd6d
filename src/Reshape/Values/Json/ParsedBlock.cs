namespace Reshape.Values.Json;

/// <summary>A block of records that were read from JSON, each of which still has its text.</summary>
internal sealed class ParsedBlock : RecordBlock
{
    /// <summary>The buffer. A record's position is where it starts in this.</summary>
    public byte[] Text { get; set; } = [];

    public Extent[] Extents { get; set; } = [];

    /// <summary>For each row, which of the extents is its own, and how many levels it has.</summary>
    public (int Entry, int Height)[] Shapes { get; } = new (int, int)[Capacity];

    /// <summary>A row's text if that is compact JSON as it stands, and else nothing.</summary>
    public ReadOnlySpan<byte> CompactText(int row) =>
        Text.AsSpan(Positions[row], Math.Max(0, Extents[Shapes[row].Entry].Length));

    public override Value RecordToCopy(int row) => new(Unopened(row));

    protected override Value MakeRecord(int row) => new(Unopened(row).WithChildren(Layout, CellsOf(row)));

    private ParsedContainer Unopened(int row) =>
        new(Text, Positions[row], Extents, Shapes[row].Entry, Shapes[row].Height);
}
