using Reshape.Paths;
using Reshape.Paths.JsonPath;

namespace Reshape.Objects;

/// <summary>
/// The names that the filters of an edit look up. One that no object has a place for is misspelt, and a filter such as
/// <c>[?!.qyt]</c> would match everything.
/// </summary>
internal sealed class MemberLookups
{
    // For each name, the first object that lacks it, or null once any may have it.
    private readonly Dictionary<string, ObjectView?> _lacking = [];

    /// <summary>Starts to take notes, unless the path has no filter.</summary>
    public static MemberLookups? Watch(Value root, KeyPath path)
    {
        if (ObjectView.In(root) is not { } view || path.Source.Fixed is not { Steps: var steps })
            return null;
        if (!Array.Exists(steps, IsFilter))
            return null;
        view.Tree.Lookups = new();

        // A descent asks every object for its key, and need not find it.
        foreach (var step in steps)
        {
            if (step is DescentStep { Inner: KeyStep key })
                view.Tree.Lookups.Note(key.Key, lacking: null);
        }

        return view.Tree.Lookups;
    }

    /// <param name="name">The name.</param>
    /// <param name="lacking">The object that was asked, if its type has no place for the name.</param>
    public void Note(string name, ObjectView? lacking)
    {
        if (lacking is null)
            _lacking[name] = null;
        else
            _lacking.TryAdd(name, lacking);
    }

    public void RequireKnown()
    {
        foreach (var (name, view) in _lacking)
        {
            if (view is null)
                continue;
            var error = view.Contract.Members.Unknown(name, view.Contract);
            error.Parts.InsertRange(0, view.Parts);
            throw error;
        }
    }

    private static bool IsFilter(Step step) =>
        step is TestStep or FilterStep || (step is DescentStep descent && IsFilter(descent.Inner));
}
