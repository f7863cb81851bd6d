using System.Runtime.CompilerServices;

namespace Reshape.Values;

/// <summary>
/// Where a reader puts the values of one record. Each kind is a struct, so one reader serves both with no virtual call.
/// </summary>
internal interface ICells
{
    void Set(int slot, Value value);
}

/// <summary>The array of a record's own.</summary>
internal readonly struct RecordCells(Value[] values) : ICells
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, Value value) => values[slot] = value;
}

/// <summary>One row of a <see cref="RecordBlock"/>.</summary>
internal readonly struct RowCells(Value[][] columns, int row) : ICells
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, Value value) => value.StoreIn(ref columns[slot][row]);
}
