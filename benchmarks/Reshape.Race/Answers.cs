using System.Text.Json;

namespace Reshape.Race;

/// <summary>
/// Compares two answers, line by line. Lines of JSON are compared as data: the peers sort keys, round long numbers, and
/// write null for an absent key, so none of that counts. Other lines must be the same.
/// </summary>
internal static class Answers
{
    /// <summary>Says how they differ, or gives null.</summary>
    public static string? Difference(string ourFile, string theirFile, bool isOrdered)
    {
        var ours = File.ReadAllLines(ourFile);
        var theirs = File.ReadAllLines(theirFile);
        if (ours.Length == 0 || ours.Length != theirs.Length)
            return $"{theirs.Length} lines against our {ours.Length}";

        // Each unordered job writes its keys first, so their text brings the same rows together.
        if (!isOrdered)
        {
            Array.Sort(Array.ConvertAll(ours, WithoutSpaces), ours, StringComparer.Ordinal);
            Array.Sort(Array.ConvertAll(theirs, WithoutSpaces), theirs, StringComparer.Ordinal);
        }
        var first = Enumerable.Range(0, ours.Length).FirstOrDefault(i => !Agree(ours[i], theirs[i]), -1);
        return first < 0 ? null : $"{theirs[first]} against our {ours[first]}";
    }

    private static string WithoutSpaces(string line) => line.Replace(" ", "", StringComparison.Ordinal);

    private static bool Agree(string a, string b)
    {
        if (a == b || !a.StartsWith('{') || !b.StartsWith('{'))
            return a == b;
        using var first = JsonDocument.Parse(a);
        using var second = JsonDocument.Parse(b);
        return Agree(first.RootElement, second.RootElement);
    }

    private static bool Agree(JsonElement a, JsonElement b)
    {
        if (a.ValueKind != b.ValueKind)
            return false;
        switch (a.ValueKind)
        {
            case JsonValueKind.Object:
                var left = Members(a);
                var right = Members(b);
                return left.Count == right.Count
                    && left.All(member => right.TryGetValue(member.Key, out var other) && Agree(member.Value, other));
            case JsonValueKind.Array:
                return a.GetArrayLength() == b.GetArrayLength()
                    && a.EnumerateArray().Zip(b.EnumerateArray()).All(pair => Agree(pair.First, pair.Second));
            case JsonValueKind.Number:
                return Math.Abs(a.GetDouble() - b.GetDouble()) <= 1e-12 * Math.Abs(a.GetDouble());
            default:
                return JsonElement.DeepEquals(a, b);
        }
    }

    private static Dictionary<string, JsonElement> Members(JsonElement value) =>
        value
            .EnumerateObject()
            .Where(member => member.Value.ValueKind != JsonValueKind.Null)
            .ToDictionary(member => member.Name, member => member.Value);
}
