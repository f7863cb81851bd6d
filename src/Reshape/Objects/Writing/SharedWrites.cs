using System.Runtime.CompilerServices;
using Reshape.Values;

namespace Reshape.Objects;

/// <summary>
/// Guards the objects that one edit reaches by two paths. Each path has a view of its own, which does not show what was
/// noted in the other. So the two must agree on a member, and on the whole of a collection.
/// </summary>
internal sealed class SharedWrites
{
    private readonly Dictionary<Target, (ObjectView View, Func<List<object?>> Outcome)> _claims = [];
    private readonly List<(ObjectView View, Member? Member)> _visits = [];
    private HashSet<(ObjectView View, Member? Member)>? _agreeing;

    /// <summary>
    /// Says whether a write is still to be made, or was made by another path. A different one is refused.
    /// </summary>
    /// <param name="view">The view that writes.</param>
    /// <param name="member">The member, or null in a collection.</param>
    /// <param name="outcome">Gives what the write leaves there.</param>
    public bool Claim(ObjectView view, Member? member, Func<List<object?>> outcome)
    {
        var target = new Target(view.Instance, member?.DeclaredName);
        if (_claims.TryAdd(target, (view, outcome)))
            return true;
        var first = _claims[target];
        var (theirs, ours) = (first.Outcome(), outcome());
        if (
            theirs.Count != ours.Count
            || !theirs.Zip(ours).All(pair => Agree(pair.First, pair.Second, view.Contract.Set))
        )
            throw Conflict(first.View, view);
        _agreeing ??= [];
        _agreeing.Add((view, member));
        return false;
    }

    /// <summary>Notes that a JSON Patch, whose operations must see those before them, has looked at a child.</summary>
    public void Visit(ObjectView view, int slot)
    {
        if (view is CollectionView)
            _visits.Add((view, null));
        else if (slot >= 0 && view.MemberAt(slot) is { } member)
            _visits.Add((view, member));
    }

    /// <summary>Refuses an edit that looked by one path at what it changed by another.</summary>
    public void CheckVisits()
    {
        if (_claims.Count == 0)
            return;
        foreach (var (view, member) in _visits)
        {
            if (!_claims.TryGetValue(new(view.Instance, member?.DeclaredName), out var claim) || claim.View == view)
                continue;
            if (_agreeing?.Contains((view, member)) == true)
                continue;
            var error = Conflict(claim.View, view);
            error.Parts.AddRange(view.Parts);
            throw error;
        }
    }

    private static bool Agree(object? a, object? b, ContractSet contracts) =>
        ObjectEdit.AreSame(a, b)
        || Equality.AreIdentical(Snapshots.Of(contracts.View(a)), Snapshots.Of(contracts.View(b)));

    private static ReshapeDataException Conflict(ObjectView first, ObjectView second)
    {
        var place = first.Parts.Any() ? PathText.Print(first.Parts) : "the root";
        return new($"this is the same {second.Contract} as {place}, and the edit treats the two differently")
        {
            Hint = "use one of the two paths, or make two edits",
        };
    }

    /// <summary>A member of one instance, or all of it. The instance's own equality does not count.</summary>
    private readonly record struct Target(object Instance, string? Member)
    {
        public bool Equals(Target other) => Instance == other.Instance && Member == other.Member;

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Instance) + (Member?.Length ?? 0);
    }
}
