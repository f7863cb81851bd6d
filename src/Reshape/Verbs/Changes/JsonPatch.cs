using System.Globalization;
using Reshape.Paths.Pointers;
using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>Writes differences as a JSON Patch (RFC 6902).</summary>
internal static class JsonPatch
{
    public static Value Of(List<Difference> differences)
    {
        var operations = new ArrayBuilder(differences.Count);
        foreach (var difference in differences)
        {
            var path = ("path", Pointer(difference.Place));
            operations.Add(
                difference.Kind switch
                {
                    DifferenceKind.Added => Value.Object(("op", "add"), path, ("value", difference.NewValue)),
                    DifferenceKind.Removed => Value.Object(("op", "remove"), path),
                    DifferenceKind.Changed => Value.Object(("op", "replace"), path, ("value", difference.NewValue)),
                    _ => Value.Object(("op", "move"), ("from", Pointer(difference.Origin)), path),
                }
            );
        }

        return operations.BuildList();
    }

    private static Value Pointer(DiffPlace? place)
    {
        var parts = DiffPlace.Parts(place, static step => step.InPatch);
        var tokens = parts.Select(static part => new TokenStep(
            part.Key ?? part.Index.ToString(CultureInfo.InvariantCulture)
        ));
        // A token prints itself with its slash and its escapes.
        return string.Concat(tokens);
    }
}
