namespace Reshape;

/// <summary>Finds the known name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    /// <summary>Gives "did you mean …?", or null if no name is near.</summary>
    public static string? Suggest(string name, IEnumerable<string> known, string prefix = "", string suffix = "") =>
        Nearest(name, known) is { } nearest ? $"did you mean {prefix}{nearest}{suffix}?" : null;

    /// <summary>The known name that is fewest slips away, ignoring case, or null if none is near.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        // About one slip is allowed for every three characters.
        var allowedSlips = Math.Clamp((name.Length + 1) / 3, 1, 3);
        var distanceToBeat = allowedSlips + 1;
        string? best = null;
        var upper = name.ToUpperInvariant();
        foreach (var candidate in known)
        {
            if (Math.Abs(candidate.Length - name.Length) >= distanceToBeat || candidate.Length > 100)
                continue;
            var distance = Distance(upper, candidate.ToUpperInvariant());
            if (distance < distanceToBeat)
            {
                best = candidate;
                distanceToBeat = distance;
            }
        }

        return best;
    }

    // Edit distance in which swapping two neighbours counts as one slip.
    private static int Distance(string a, string b)
    {
        // cost[i, j] is the distance between the first i characters of a and the first j of b.
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var byAddingOrDropping = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                var byReplacing = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(byAddingOrDropping, byReplacing);
                var areSwapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (areSwapped)
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
