using System.Text.Json;

namespace Reshape.Race;

/// <summary>
/// Compares two files of JSON Lines as data. The peers sort keys, round long numbers, and write null for an absent key,
/// so none of that counts.
/// </summary>
internal static class Answers
{
    /// <summary>Says how they differ, or gives null.</summary>
    public static string? Difference(string ours, string theirs, bool isOrdered)
    {
        IEnumerable<string> Lines(string path) =>
            isOrdered
                ? File.ReadLines(path)
                : File.ReadLines(path)
                    .OrderBy(line => JsonElement.Parse(line).GetProperty("origin").GetString(), StringComparer.Ordinal);

        var count = File.ReadLines(ours).Count();
        if (count == 0 || count != File.ReadLines(theirs).Count())
            return $"{count} lines against {File.ReadLines(theirs).Count()}";
        return Lines(ours)
            .Zip(Lines(theirs))
            .Select((pair, i) => Agree(pair.First, pair.Second) ? null : $"record {i + 1}")
            .FirstOrDefault(difference => difference is not null);
    }

    private static bool Agree(string a, string b)
    {
        using JsonDocument first = JsonDocument.Parse(a),
            second = JsonDocument.Parse(b);
        return Agree(first.RootElement, second.RootElement);
    }

    private static bool Agree(JsonElement a, JsonElement b) =>
        a.ValueKind == b.ValueKind
        && a.ValueKind switch
        {
            JsonValueKind.Object => Members(a) is var left
                && Members(b) is var right
                && left.Count == right.Count
                && left.All(member => right.TryGetValue(member.Key, out var other) && Agree(member.Value, other)),
            JsonValueKind.Array => a.GetArrayLength() == b.GetArrayLength()
                && a.EnumerateArray().Zip(b.EnumerateArray()).All(pair => Agree(pair.First, pair.Second)),
            JsonValueKind.Number => Math.Abs(a.GetDouble() - b.GetDouble()) <= 1e-12 * Math.Abs(a.GetDouble()),
            _ => JsonElement.DeepEquals(a, b),
        };

    private static Dictionary<string, JsonElement> Members(JsonElement value) =>
        value
            .EnumerateObject()
            .Where(member => member.Value.ValueKind != JsonValueKind.Null)
            .ToDictionary(member => member.Name, member => member.Value);
}
