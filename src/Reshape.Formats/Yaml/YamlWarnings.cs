using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>Tells the user where YAML's tags and aliases make an edit mean more than it says.</summary>
internal static class YamlWarnings
{
    private const int MostPlacesNamed = 8;

    /// <summary>
    /// Names the scalars that were set under a tag, which they keep, and the values that were built anew from a tagged
    /// one, which lose it.
    /// </summary>
    /// <param name="before">What the text held, or missing.</param>
    /// <param name="after">The result.</param>
    /// <param name="written">The result as it reads back.</param>
    /// <param name="warnings">Where the warning goes.</param>
    public static void OfKeptTags(Value before, Value after, Value written, Warnings warnings)
    {
        if (!OriginText.AnyHasTags)
            return;
        var places = new List<string>();
        var rebuilt = new List<string>();
        var computed = new List<string>();
        var path = new List<PathPart>();
        var lineage = new Lineage(guesses: false);

        // In a document that was rebuilt from nothing, only a difference shows what was set.
        var hasOrigins = Lineage.HoldsAny(after, text => text is YamlSource);
        Visit(before, after, written);
        if (places.Count > 0)
            warnings.Add($"a new value keeps the tag of the old one at {List(places)}");
        if (rebuilt.Count > 0)
            warnings.Add($"a rebuilt array or object loses the tag of the old one at {List(rebuilt)}");
        if (computed.Count > 0)
            warnings.Add($"a new value loses the tag of the one that it comes from at {List(computed)}");

        string Place(string tag) => $"{Difference.ShowPath(PathText.Print(path))} ({tag})";

        void Visit(Value old, Value value, Value back)
        {
            StackGuard.Check();
            var origin = YamlSource.OriginOf(value);
            var wasSet = origin.Exists ? origin.Descent == Descent.Replacing : !value.IsContainer;
            var trace = Origin.Trace(value);
            var isDerived = trace.Descent == Descent.Derived;
            var isNew = old != value || (hasOrigins && !isDerived);
            if (wasSet && isNew && Marks.TagOf(back) is { } tag)
                places.Add(Place(tag));
            var isBare = !origin.Exists && Marks.TagOf(back) is null;
            if (isBare && Marks.TagOf(old) is { } lost && lineage.Continues(old, value))
                rebuilt.Add(Place(lost));
            if (isBare && isDerived && trace.Mark.Tag is { } left)
                computed.Add(Place(left));

            var oldItems = old.IsArray && value.IsArray ? lineage.OldItems(old, value) : null;
            for (var i = 0; i < value.Count; i++)
            {
                var key = value.IsObject ? value.Container.KeyAt(i) : null;
                path.Add(key is null ? i : key);
                var oldIndex = oldItems?[i] >= 0 ? oldItems[i] : i;
                Visit(key is null ? old[oldIndex] : old[key], value.Items[i], key is null ? back[i] : back[key]);
                path.RemoveAt(path.Count - 1);
            }
        }
    }

    public static void OfAliasesThatFollow(List<string> places, Warnings warnings)
    {
        if (places.Count > 0)
            warnings.Add($"the edit changes an anchor, and so also {List(places)}");
    }

    public static void OfAliasesLeftBehind(List<string> places, Warnings warnings)
    {
        if (places.Count > 0)
            warnings.Add(
                $"the edit changes an anchor, but its aliases keep the old value here; -i would also change {List(places)}"
            );
    }

    private static string List(List<string> places)
    {
        var named = Printable.Escape(string.Join(", ", places.Take(MostPlacesNamed)));
        return places.Count <= MostPlacesNamed
            ? named
            : FormattableString.Invariant($"{named} and {places.Count - MostPlacesNamed} more");
    }
}
