namespace Reshape.Verbs;

/// <summary>A total that can go from one process to another with nothing lost.</summary>
internal interface ISavedTotal<TSelf> : ITotal<TSelf>
    where TSelf : struct, ISavedTotal<TSelf>
{
    static abstract TSelf Restore(Value saved);

    Value Save();
}

// A total starts as its default, and its own methods change it. In a readonly field they would change a copy.
#pragma warning disable CS0649, IDE0044

/// <summary>Takes in values as another total does, but gives that total's state.</summary>
internal struct Saving<TTotal> : ITotal<Saving<TTotal>>
    where TTotal : struct, ISavedTotal<TTotal>
{
    private TTotal _total;

    public readonly long HeldBytes => 0;

    public void Include(Value value, bool mustCopy) => _total.Include(value, mustCopy);

    public void Merge(in Saving<TTotal> later) => _total.Merge(later._total);

    public Value Result() => _total.Save();
}

/// <summary>Takes in the states of another total, and gives that total's answer.</summary>
internal struct Restoring<TTotal> : ITotal<Restoring<TTotal>>
    where TTotal : struct, ISavedTotal<TTotal>
{
    private TTotal _total;

    public static bool Flattens => false;

    public readonly long HeldBytes => 0;

    public void Include(Value value, bool mustCopy) => _total.Merge(TTotal.Restore(value));

    public void Merge(in Restoring<TTotal> later) => _total.Merge(later._total);

    public Value Result() => _total.Result();
}
