using Reshape.Execution;
using Reshape.Paths;

namespace Reshape.Verbs;

/// <summary>
/// <c>derive</c>: walks the steps that two paths share, and in each item found there reads the rest of one and sets the
/// rest of the other.
/// </summary>
internal sealed class Derivation
{
    private readonly Route _shared;
    private readonly Route _from;
    private readonly Route _to;
    private readonly Func<Value, Value>? _function;
    private readonly Change _change;

    public Derivation(Route from, Route to, Func<Value, Value>? function)
    {
        var shared = 0;
        while (shared < from.Steps.Length && shared < to.Steps.Length && from.Steps[shared].Equals(to.Steps[shared]))
            shared++;
        (_shared, _from, _to, _function) = (
            new(from.Steps[..shared]),
            new(from.Steps[shared..], from.IsFlat),
            new(to.Steps[shared..]),
            function
        );
        var perItem = (_to.Steps.Length == 0 ? _from : _to).StartsWithKey;
        _change = Change.Update(perItem ? new RecordStage("derive", DeriveIn).Apply : DeriveIn);
    }

    public Value Apply(Value subject) => _shared.Write(subject, _change);

    private Value DeriveIn(Value item)
    {
        var result = _from.Read(item);
        try
        {
            result = _function is null ? result : _function(result);
        }
        catch (ReshapeDataException error) when (ErrorPlaces.TraceBack(error, _from, item).PassOn())
        {
            throw;
        }

        return result.IsMissing ? item : _to.Write(item, Change.Set(result));
    }
}
