using System.Runtime.CompilerServices;

namespace Reshape.Execution;

/// <summary>
/// Adds up the size of a column's results. A program that makes much of each record must not hold a block of those.
/// </summary>
internal struct BlockBudget
{
    private const long MostBytes = 4 << 20;

    private long _spent;

    /// <exception cref="InsufficientMemoryException">The run must go on without blocks.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value Spend(Value result)
    {
        _spent += result.JsonSize;
        if (_spent > MostBytes)
            Refuse();
        return result;
    }

    private static void Refuse() => throw new InsufficientMemoryException();
}
