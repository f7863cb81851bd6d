using System.Runtime.CompilerServices;
using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>
/// One side of an operator, or one member of a literal. Most are a path or a constant, and then need no delegate.
/// </summary>
/// <param name="code">What it was compiled to.</param>
/// <param name="evaluate">Gives its value.</param>
/// <param name="isOnOneValue">False if <c>.</c> is a stream, where a path's value is worked out elsewhere.</param>
internal sealed class Operand(Code code, Evaluate evaluate, bool isOnOneValue)
{
    private readonly Route? _direct = isOnOneValue && Shortcuts.AreOn ? code.Route : null;
    private readonly Value _constant = code.Constant ?? Value.Missing;

    /// <summary>The path that it reads, if that is all it does.</summary>
    public Route? Route { get; } = code.Route;

    /// <summary>Whether it is the answer of one part of an expression over a stream.</summary>
    public bool IsPart { get; } = !isOnOneValue && code.Head is null;

    public BlockColumn CreateColumn(Scope? scope) => IBlockCode.ColumnOf(evaluate, scope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value Read(Value current, Scope? scope)
    {
        if (_direct is { } route)
            return route.Read(current);
        return _constant.IsMissing ? evaluate(current, scope) : _constant;
    }
}
