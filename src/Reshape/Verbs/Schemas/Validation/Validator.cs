using Reshape.Paths;

namespace Reshape.Verbs.Schemas;

/// <summary>One run of a schema's checks over one value.</summary>
internal sealed class Validator(Value root, bool closed) : PathVisitor
{
    private Check _check = null!;
    private Reach? _reach;
    private List<ValidationFault>? _faults;
    private HashSet<(string, string)>? _reported;

    public static FaultList Validate(Value value, ReadOnlySpan<Check> checks, bool closed)
    {
        var validator = new Validator(value, closed);
        foreach (var check in checks)
        {
            if (closed || check.ClosedFrom != Check.Open)
                validator._reach ??= new();
        }

        foreach (var check in checks)
            (validator._check = check).Route.Visit(value, validator);
        if (closed && checks.IsEmpty)
            validator._reach = new() { IsClosed = true };
        validator._reach?.ReportUnknown(value, Place.Top, validator.Add);
        return validator._faults is null ? FaultList.None : new(validator._faults);
    }

    public override bool Found(Value value, Place place)
    {
        _reach?.Mark(place);
        if (!value.IsNullOrMissing)
        {
            if (_check.Constraints.Judge(value, root) is var (code, sentence))
                Break(place.Path, code, sentence);
        }
        else if (_check.Constraints.Required)
        {
            Break(place.Path, "required", "is required");
        }

        return true;
    }

    public override bool Absent(Value at, Place place, int index, Slot slot)
    {
        var reach = _reach?.At(place);
        if (slot.Key is { } key)
            reach?.Lack(key);
        var steps = _check.Route.Steps;
        if (steps[index] is AllStep all && !at.IsNullOrMissing)
            AddShapeFault(all, at, place);
        else if (_check.Constraints.Required && AbsentPath(at, place, steps.AsSpan(index), slot) is { } path)
            Break(path, "required", "is required");
        return true;
    }

    public override bool Enter(Value container, Place place, int index, bool crossing)
    {
        var reach = _reach?.At(place);
        if (
            _check.Route.Steps[index] is AllStep { Expects: not ValueKind.Missing } all
            && all.Expects != container.Kind
        )
        {
            AddShapeFault(all, container, place);
            return false;
        }

        reach?.IsClosed |= closed || index >= _check.ClosedFrom;
        return true;
    }

    /// <summary>
    /// The place that the rest of a path names, or null if it holds a wildcard: nothing is required of the items of a
    /// list that is not there.
    /// </summary>
    private static string? AbsentPath(Value at, Place place, ReadOnlySpan<Step> rest, Slot slot)
    {
        var path = slot.IsNone ? place.Path : PathText.Child(place.Path, slot.PartIn(at.Container));
        foreach (var step in slot.IsNone ? rest : rest[1..])
        {
            if (!step.IsSingle)
                return null;
            path = step.AppendTo(path);
        }

        return path;
    }

    private void AddShapeFault(AllStep step, Value value, Place place)
    {
        var wanted = step.Expects switch
        {
            ValueKind.Array => "an array",
            ValueKind.Object => "an object",
            _ => "an array or an object",
        };
        Add(new(place.Path, "type", $"must be {wanted}, but is {Constraints.Describe(value)}"));
    }

    private void Break(string path, string code, string sentence) =>
        Add(
            _check.Constraints.Message is { } own
                ? new(path, code, own, hasOwnMessage: true)
                : new(path, code, sentence)
        );

    private void Add(ValidationFault fault)
    {
        // Every path through a value of the wrong type finds the same fault.
        if ((_reported ??= []).Add((fault.Path, fault.Code == "type" ? fault.Code : fault.Message)))
            (_faults ??= []).Add(fault);
    }
}
