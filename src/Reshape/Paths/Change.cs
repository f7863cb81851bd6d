namespace Reshape.Paths;

/// <summary>What a write does to each value that its path leads to.</summary>
internal readonly struct Change
{
    private readonly Value _constant;
    private readonly Func<Value, Value>? _update;
    private readonly Func<Value, Place, Value>? _updateAt;

    private Change(
        Value constant,
        Func<Value, Value>? update,
        Func<Value, Place, Value>? updateAt,
        bool creates,
        PathOptions? options
    )
    {
        _constant = constant;
        _update = update;
        _updateAt = updateAt;
        Creates = creates;
        Options = options ?? PathOptions.Default;
    }

    /// <summary>Whether it also acts where nothing is, and makes the containers on the way.</summary>
    public bool Creates { get; }

    public PathOptions Options { get; }

    /// <summary>For a rename: the name that the last key of the path gets.</summary>
    public string? NewName { get; private init; }

    /// <summary>Whether the walk must keep track of where it is, which costs an allocation at each step.</summary>
    public bool NeedsPlace => _updateAt is not null || Options.OnObstacle == Obstacle.Skip;

    /// <summary>Sets a value. Missing removes.</summary>
    public static Change Set(Value value, PathOptions? options = null) =>
        new(value, null, null, !value.IsMissing, options);

    public static Change Update(Func<Value, Value> update, bool creates = false, PathOptions? options = null) =>
        new(default, update, null, creates, options);

    public static Change Update(Func<Value, Place, Value> update, bool creates = false, PathOptions? options = null) =>
        new(default, null, update, creates, options);

    public static Change Rename(string name, PathOptions? options = null) =>
        Update(static value => value, creates: false, options) with
        {
            NewName = name,
        };

    public Value ApplyTo(Value before, Place? place)
    {
        if (before.IsMissing && !Creates)
            return before;
        var after = NewValue(before, place);
        if (before.IsMissing || after.IsMissing)
            return after;
        return Options.IsUnchanged(before, after) ? before : after;
    }

    private Value NewValue(Value before, Place? place)
    {
        if (_update is not null)
            return _update(before);
        return _updateAt is not null ? _updateAt(before, place!) : _constant;
    }
}
