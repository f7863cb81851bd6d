using Reshape.Paths;

namespace Reshape.Verbs.Schemas;

/// <summary>
/// One run of a schema's checks over one value. It follows the path of each check, and gathers the faults that it
/// meets.
/// </summary>
internal sealed class Validator(Value root, bool closed) : PathVisitor
{
    private Check _check = null!;

    // Kept only if some part of the schema is closed.
    private VisitedPlaces? _visited;
    private List<ValidationFault>? _faults;
    private HashSet<(string, string)>? _reported;

    public static FaultList Validate(Value value, ReadOnlySpan<Check> checks, bool closed)
    {
        var validator = new Validator(value, closed);
        foreach (var check in checks)
        {
            if (closed || check.ClosedFrom != Check.Open)
                validator._visited ??= new();
        }

        foreach (var check in checks)
        {
            validator._check = check;
            check.Route.Visit(value, validator);
        }

        // With no checks, no path enters the root to mark it as closed.
        if (closed && checks.IsEmpty)
            validator._visited = new() { IsClosed = true };
        validator._visited?.ReportUnknown(value, Place.Top, validator.Add);
        return validator._faults is null ? FaultList.None : new(validator._faults);
    }

    public override bool Found(Value value, Place place)
    {
        _visited?.AddLeaf(place);
        if (_check.Constraints.JsonSchema is { } jsonSchema)
        {
            foreach (var finding in jsonSchema.Check(value.OrNull()))
                Add(new(PathText.Join(place.Path, finding.Path), finding.Code, finding.Message));
        }
        else if (!value.IsNullOrMissing)
        {
            if (_check.Constraints.Judge(value, root) is var (code, sentence))
                AddRuleFault(place.Path, code, sentence);
        }
        else if (_check.Constraints.Required)
        {
            AddRuleFault(place.Path, "required", "is required");
        }

        return true;
    }

    public override bool Absent(Value at, Place place, int index, Slot slot)
    {
        var visited = _visited?.GetOrAdd(place);
        if (slot.Key is { } key)
            visited?.AddAbsentKey(key);
        var steps = _check.Route.Steps;
        if (steps[index] is AllStep all && !at.IsNullOrMissing)
            AddShapeFault(all, at, place);
        else if (_check.Constraints.Required && AbsentPath(at, place, steps.AsSpan(index), slot) is { } path)
            AddRuleFault(path, "required", "is required");
        return true;
    }

    public override bool Enter(Value container, Place place, int index, bool crossing)
    {
        var visited = _visited?.GetOrAdd(place);
        var step = _check.Route.Steps[index];
        if (step is AllStep { Expects: not ValueKind.Missing } all && all.Expects != container.Kind)
        {
            AddShapeFault(all, container, place);
            return false;
        }

        if (closed || index >= _check.ClosedFrom)
            visited?.IsClosed = true;
        return true;
    }

    /// <summary>
    /// The place that the rest of a path names, or null if it holds a wildcard: nothing is required of the items of a
    /// list that is not there.
    /// </summary>
    private static string? AbsentPath(Value at, Place place, ReadOnlySpan<Step> rest, Slot slot)
    {
        var path = place.Path;
        if (!slot.IsNone)
        {
            // The first step has already been resolved to a key or an index.
            path = PathText.Child(path, slot.PartIn(at.Container));
            rest = rest[1..];
        }

        foreach (var step in rest)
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

    private void AddRuleFault(string path, string code, string sentence)
    {
        var ownMessage = _check.Constraints.Message;
        Add(new(path, code, ownMessage ?? sentence, hasOwnMessage: ownMessage is not null));
    }

    private void Add(ValidationFault fault)
    {
        // Every path through a value of the wrong type finds that out, so a place gets only one type fault.
        var identity = fault.Code == "type" ? fault.Code : fault.Message;
        _reported ??= [];
        if (!_reported.Add((fault.Path, identity)))
            return;
        _faults ??= [];
        _faults.Add(fault);
    }
}
