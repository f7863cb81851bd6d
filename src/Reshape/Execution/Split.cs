namespace Reshape.Execution;

/// <summary>
/// Work on a list, in two halves. The first runs on each partition of the list, and gives a list of states. The second
/// runs on all those states in order, and gives just what the whole would have given. For <c>count()</c>, a state is a
/// count, and the second half adds them up.
/// </summary>
internal readonly record struct Split(Stage[] Partial, Stage[] Combine)
{
    /// <summary>Makes the answer of a fold the only state of its partition.</summary>
    public static Stage AsState { get; } = Stage.Of("the state", answer => [answer]);

    /// <summary>For a stage that needs every item: the items are the states.</summary>
    public static Split PassingItems(Stage stage) => new([], [stage]);

    /// <summary>For a stage that drops items which it would drop from the whole list too.</summary>
    public static Split Twice(Stage stage) => new([stage], [stage]);
}
