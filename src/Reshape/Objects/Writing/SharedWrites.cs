using System.Runtime.CompilerServices;
using Reshape.Values;

namespace Reshape.Objects;

/// <summary>
/// Guards the objects that one edit reaches by two paths. Each path has a view of its own, which does not show what was
/// noted in the other. So the two must agree on a member, and on the whole of a collection.
/// </summary>
internal sealed class SharedWrites
{
    // Most edits have few writes, and searching those is quicker than a table.
    private const int MostWithoutIndex = 8;

    private readonly List<Write> _claims = [];
    private Dictionary<Target, Write>? _index;
    private HashSet<(ObjectView View, Member? Member)>? _agreeing;

    // The views that a JSON Patch has looked into.
    private List<ObjectView>? _visited;

    /// <summary>
    /// Says whether a write is still to be made, or was made by another path. A different one is refused.
    /// </summary>
    public bool Claim(MemberView view, Member member, object? after) => Claim(new Write(view, member, after));

    /// <summary>The same for a whole collection.</summary>
    /// <param name="view">The view that writes.</param>
    /// <param name="outcome">Gives what the write leaves there.</param>
    public bool Claim(CollectionView view, Func<List<object?>> outcome) => Claim(new Write(view, null, outcome));

    /// <summary>Notes that a JSON Patch, whose operations must see those before them, has looked at a child.</summary>
    public void Visit(ObjectView view, int slot)
    {
        if (view is MemberView members && slot >= 0)
            members.NoteVisit(slot);
        if (view.IsVisited)
            return;
        view.IsVisited = true;
        _visited ??= new(MostWithoutIndex);
        _visited.Add(view);
    }

    /// <summary>Refuses an edit that looked by one path at what it changed by another.</summary>
    public void CheckVisits()
    {
        if (_visited is null || _claims.Count == 0 || !HasTwoViewsOfOneObject(_visited))
            return;
        foreach (var view in _visited)
        {
            foreach (var member in view is MemberView members ? members.VisitedMembers() : [null])
                CheckVisit(view, member);
        }
    }

    private bool HasTwoViewsOfOneObject(List<ObjectView> visited)
    {
        if (_index is not null || visited.Count > MostWithoutIndex)
            return true;
        foreach (var claim in _claims)
        {
            foreach (var view in visited)
            {
                if (view.Instance == claim.View.Instance && view != claim.View)
                    return true;
            }
        }

        return false;
    }

    private void CheckVisit(ObjectView view, Member? member)
    {
        if (Find(view, member) is not { } claim || claim.View == view || _agreeing?.Contains((view, member)) == true)
            return;
        var error = Conflict(claim.View, view);
        error.Parts.AddRange(view.Parts);
        throw error;
    }

    private bool Claim(Write write)
    {
        var view = write.View;
        if (Find(view, write.Member) is not { } first)
        {
            Add(write);
            return true;
        }

        if (!AllAgree(first.Outcome(), write.Outcome(), view.Contract.Set))
            throw Conflict(first.View, view);
        _agreeing ??= [];
        _agreeing.Add((view, write.Member));
        return false;
    }

    private void Add(Write write)
    {
        _claims.Add(write);
        _index?.Add(write.Target, write);
        if (_claims.Count > MostWithoutIndex)
            _index ??= _claims.ToDictionary(static claim => claim.Target);
    }

    private Write? Find(ObjectView view, Member? member)
    {
        if (_index is not null)
            return _index.TryGetValue(new(view.Instance, member?.DeclaredName), out var found) ? found : null;
        foreach (var claim in _claims)
        {
            if (claim.View.Instance == view.Instance && claim.Member?.DeclaredName == member?.DeclaredName)
                return claim;
        }

        return null;
    }

    private static bool AllAgree(List<object?> these, List<object?> those, ContractSet contracts) =>
        these.Count == those.Count && these.Zip(those).All(pair => Agree(pair.First, pair.Second, contracts));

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

    /// <param name="View">The view that writes.</param>
    /// <param name="Member">The member, or null in a collection.</param>
    /// <param name="After">The member's new value, or what gives the collection's new contents.</param>
    private readonly record struct Write(ObjectView View, Member? Member, object? After)
    {
        public Target Target => new(View.Instance, Member?.DeclaredName);

        public List<object?> Outcome() => Member is null ? ((Func<List<object?>>)After!)() : [After];
    }

    /// <summary>A member of one instance, or all of it. The instance's own equality does not count.</summary>
    private readonly record struct Target(object Instance, string? Member)
    {
        public bool Equals(Target other) => Instance == other.Instance && Member == other.Member;

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Instance) + (Member?.Length ?? 0);
    }
}
