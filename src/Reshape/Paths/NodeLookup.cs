using System.Text.Json.Nodes;

namespace Reshape.Paths;

/// <summary>
/// Follows plain keys and indexes through a <see cref="JsonNode"/> tree, without making a view at each step.
/// </summary>
internal static class NodeLookup
{
    /// <summary>
    /// Gives whether anything is there, null included. Gives null if only the traversal can tell, as when a key meets
    /// an array.
    /// </summary>
    public static bool? Find(JsonNode? root, Route? route, out JsonNode? found)
    {
        found = root;
        if (route is not { IsFlat: false })
            return null;
        try
        {
            foreach (var step in route.Steps)
            {
                if (step is KeyStep key && found is JsonObject entries)
                {
                    if (!entries.TryGetPropertyValue(key.Key, out found))
                        return false;
                }
                else if (step is IndexStep index && found is JsonArray items)
                {
                    var slot = index.Index < 0 ? index.Index + items.Count : index.Index;
                    var isThere = slot >= 0 && slot < items.Count;
                    found = isThere ? items[slot] : null;
                    if (!isThere)
                        return false;
                }
                else
                {
                    return null;
                }
            }

            return true;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            // A parsed object fails when first read if it has a repeated or broken key.
            return null;
        }
    }
}
