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
        var tags = new TagChanges(before, after, written);
        if (tags.Kept.Count > 0)
            warnings.Add($"a new value keeps the tag of the old one at {List(tags.Kept)}");
        if (tags.Rebuilt.Count > 0)
            warnings.Add($"a rebuilt array or object loses the tag of the old one at {List(tags.Rebuilt)}");
        if (tags.TakenOut.Count > 0)
            warnings.Add(
                $"a value is taken out of a tagged array or object, whose tag is lost, at {List(tags.TakenOut)}"
            );
        if (tags.Computed.Count > 0)
            warnings.Add($"a new value loses the tag of the one that it comes from at {List(tags.Computed)}");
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
