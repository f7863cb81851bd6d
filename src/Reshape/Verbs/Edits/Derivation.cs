using Reshape.Execution;
using Reshape.Paths;

namespace Reshape.Verbs;

/// <summary>
/// <c>derive</c>: walks the steps that two paths share, and in each item found there reads the rest of one and sets the
/// rest of the other. From <c>users[*].born</c> to <c>users[*].age</c>, it reads <c>born</c> and sets <c>age</c> in
/// each user.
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
        _shared = new Route(from.Steps[..shared]);
        _from = new Route(from.Steps[shared..], from.IsFlat);
        _to = new Route(to.Steps[shared..]);
        _function = function;

        // If the shared steps end at an array and a key comes next, each item gets a value of its own.
        var rest = _to.Steps.Length == 0 ? _from : _to;
        var perItem = rest.StartsWithKey;
        _change = Change.Update(perItem ? new RecordStage("derive", DeriveIn).Apply : DeriveIn);
    }

    public Value Apply(Value subject) => _shared.Write(subject, _change);

    private Value DeriveIn(Value item)
    {
        var result = _from.Read(item);
        try
        {
            if (_function is not null)
                result = _function(result);
        }
        catch (ReshapeDataException error) when (ErrorPlaces.TraceBack(error, _from, item).PassOn())
        {
            throw;
        }

        return result.IsMissing ? item : _to.Write(item, Change.Set(result));
    }
}
