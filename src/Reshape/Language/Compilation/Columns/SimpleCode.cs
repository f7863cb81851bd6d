using Reshape.Execution;
using Reshape.Paths;

namespace Reshape.Language;

/// <summary>An expression that is a constant.</summary>
internal sealed class ConstantCode(Value constant) : IBlockCode
{
    public Value Evaluate(Value current, Scope? scope) => constant;

    public BlockColumn CreateColumn(Scope? scope) => BlockColumn.Of(constant);
}

/// <summary>An expression that only reads a path. It serves as a key too, which then needs one call less.</summary>
internal sealed class RouteCode(Route route) : IBlockCode, IHasColumn
{
    public Value Evaluate(Value current, Scope? scope) => route.Read(current);

    public Value Read(Value item, long index) => route.Read(item);

    public BlockColumn CreateColumn(Scope? scope) => CreateColumn();

    public BlockColumn CreateColumn() => KeyColumn.Of(route);
}

/// <summary>A head, or the current value, and the stages that it goes through.</summary>
internal sealed class ChainCode(Evaluate? head, ProgramSpan headSpan, Stage[] stages) : IBlockCode
{
    private readonly Chain _chain = new(stages);

    public Value Evaluate(Value current, Scope? scope)
    {
        if (head is null)
            return _chain.Run(current);

        var value = head(current, scope);
        try
        {
            return _chain.Run(value);
        }
        catch (ReshapeDataException error)
            when (ErrorPlaces.TraceBack(error, route: null, current, value, headSpan.ToString()).PassOn())
        {
            throw;
        }
    }

    public BlockColumn CreateColumn(Scope? scope)
    {
        if (head is not null)
            return Through(IBlockCode.ColumnOf(head, scope), stages);
        if (stages is [var first, .. var rest] && Verbs.ReadStage.RouteOf(first) is { } route)
            return Through(KeyColumn.Of(route), rest);
        return Through(BlockColumn.Current, stages);
    }

    private static BlockColumn Through(BlockColumn start, Stage[] stages) =>
        stages switch
        {
            [] => start,
            [var only] => start.Then(only.Apply),
            _ => start.Then(new Chain(stages).Run),
        };
}

/// <summary>An expression as the key of a list function, where it does not read the index.</summary>
internal sealed class KeyCode(Evaluate body, Scope? scope) : IHasColumn
{
    public Value Read(Value item, long index) => body(item, scope);

    public BlockColumn CreateColumn() => IBlockCode.ColumnOf(body, scope);
}
