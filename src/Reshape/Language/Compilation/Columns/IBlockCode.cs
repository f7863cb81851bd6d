using Reshape.Execution;

namespace Reshape.Language;

/// <summary>
/// What an <see cref="Evaluate"/> delegate belongs to, if the expression can also be worked out a block at a time.
/// </summary>
internal interface IBlockCode
{
    /// <summary>The column for any expression. One that has none of its own is called for each record.</summary>
    static BlockColumn ColumnOf(Evaluate code, Scope? scope) =>
        code.Target is IBlockCode own ? own.CreateColumn(scope) : BlockColumn.Current.Then(item => code(item, scope));

    BlockColumn CreateColumn(Scope? scope);
}
