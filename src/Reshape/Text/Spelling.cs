namespace Reshape;

/// <summary>Finds the known name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    /// <summary>Gives "did you mean …?", or null if no name is near.</summary>
    public static string? Suggest(string name, IEnumerable<string> known, string prefix = "", string suffix = "") =>
        Nearest(name, known) is { } nearest ? $"did you mean {prefix}{nearest}{suffix}?" : null;

    public static string? Nearest(string name, IEnumerable<string> known)
    {
        string? best = null;
        var least = Math.Min(3, Math.Max(1, (name.Length + 1) / 3)) + 1;
        var upper = name.ToUpperInvariant();
        foreach (var candidate in known)
        {
            if (Math.Abs(candidate.Length - name.Length) >= least || candidate.Length > 100)
                continue;
            var distance = Distance(upper, candidate.ToUpperInvariant());
            if (distance < least)
                (best, least) = (candidate, distance);
        }

        return best;
    }

    // Edit distance in which swapping two neighbours counts as one slip.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
