using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>Makes the change set between two values. Null and empty containers count as absent.</summary>
internal sealed class ChangeFinder(bool includeDeletions)
{
    private readonly List<PathPart> _path = [];
    private readonly ObjectBuilder _changes = new();

    public static ChangeSet Between(ComparedValue old, ComparedValue @new, bool includeDeletions)
    {
        var finder = new ChangeFinder(includeDeletions);
        // The root cannot be absent, so there even an empty container has a kind to keep.
        if (old.Value.IsContainer && old.Value.Form == @new.Value.Form)
            finder.Visit(old, @new);
        else if (!ComparedValue.CanSkip(old, @new) && !Equality.AreLooselyEqual(old.Value, @new.Value))
            finder.AddChange(@new.Value);
        return new(finder._changes.Build());
    }

    private void Visit(ComparedValue old, ComparedValue @new)
    {
        if (ComparedValue.CanSkip(old, @new))
            return;
        var isSameForm = old.Value.Form == @new.Value.Form;
        var isRemoved = _path.Count > 0 && (!isSameForm || old.Value.IsContainer) && IsBlank(@new.Value);
        if (isRemoved)
        {
            // Removing a container would take its ignored parts along.
            if (!old.Ignored.IsEmpty)
                VisitChildren(old, default);
            else if (!IsBlank(old.Value))
                AddChange(Value.Null);
        }
        else if (@new.Value.IsContainer && (old.Value.IsNullOrMissing || isSameForm))
        {
            VisitChildren(old, @new);
        }
        else if (old.Value != @new.Value)
        {
            AddChange(@new.Value.IsContainer ? @new.WithoutIgnored() : @new.Value);
        }
    }

    private void VisitChildren(ComparedValue old, ComparedValue @new)
    {
        StackGuard.Check();
        foreach (var (part, left, right) in new ChildPairs(old.Value, @new.Value))
        {
            _path.Add(part);
            Visit(old[left], @new[right]);
            _path.RemoveAt(_path.Count - 1);
        }
    }

    private void AddChange(Value value)
    {
        if (includeDeletions || !value.IsNullOrMissing)
            _changes.Set(PathText.Print(_path), value.OrNull());
    }

    /// <summary>Whether a value holds nothing but nulls and empty containers, at any depth.</summary>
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
