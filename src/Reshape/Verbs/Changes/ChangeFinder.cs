using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>Makes the change set between two values. Null and empty containers count as absent.</summary>
internal sealed class ChangeFinder(bool deletions)
{
    private readonly List<PathPart> _path = [];
    private readonly ObjectBuilder _changes = new();

    public static ChangeSet Between(Side old, Side @new, bool deletions)
    {
        var finder = new ChangeFinder(deletions);
        // The root cannot be absent, so there even an empty container has a kind to keep.
        if (old.Value.IsContainer && old.Value.Form == @new.Value.Form)
            finder.Visit(old, @new);
        else if (!Side.AreSettled(old, @new) && !Equality.AreLooselyEqual(old.Value, @new.Value))
            finder.Note(@new.Value);
        return new(finder._changes.Build());
    }

    private void Visit(Side old, Side @new)
    {
        if (Side.AreSettled(old, @new))
            return;
        if (_path.Count > 0 && (old.Value.Form != @new.Value.Form || old.Value.IsContainer) && IsBlank(@new.Value))
        {
            // Removing a container would take its ignored parts along.
            if (!old.Mask.HidesNothing)
                VisitChildren(old, default);
            else if (!IsBlank(old.Value))
                Note(Value.Null);
        }
        else if (@new.Value.IsContainer && (old.Value.IsNullOrMissing || old.Value.Form == @new.Value.Form))
        {
            VisitChildren(old, @new);
        }
        else if (old.Value != @new.Value)
        {
            Note(@new.Value.IsContainer ? @new.Visible() : @new.Value);
        }
    }

    private void VisitChildren(Side old, Side @new)
    {
        StackGuard.Check();
        foreach (var (part, left, right) in new ChildPairs(old.Value, @new.Value))
        {
            _path.Add(part);
            Visit(old[left], @new[right]);
            _path.RemoveAt(_path.Count - 1);
        }
    }

    private void Note(Value value)
    {
        if (deletions || !value.IsNullOrMissing)
            _changes.Set(PathText.Print(_path), value.OrNull());
    }

    private static bool IsBlank(Value value)
    {
        if (!value.IsContainer)
            return value.IsNullOrMissing;
        StackGuard.Check();
        foreach (var child in value.Items)
        {
            if (!IsBlank(child))
                return false;
        }

        return true;
    }
}
