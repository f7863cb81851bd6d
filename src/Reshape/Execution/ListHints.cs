using Reshape.Values;

namespace Reshape.Execution;

/// <summary>What someone who gave an object to a list verb probably meant.</summary>
internal static class ListHints
{
    /// <summary>The error for a verb that needs an array.</summary>
    public static ReshapeDataException NotAList(string verb, Value subject)
    {
        var reason = Description.Needs(verb, "an array", subject).Reason;

        // On a list of one record, flatten would succeed and do nothing.
        if (subject.IsObject && verb is ("flatten" or "flattenDeep"))
            return new(reason) { Hint = "to flatten an object, write flattenKeys()" };
        return new(reason) { Hint = InnerList(verb, subject), WantedArray = true };
    }

    private static string? InnerList(string verb, Value subject)
    {
        var lists = subject.Entries.Where(entry => entry.Value.IsArray);
        if (lists.OrderByDescending(entry => entry.Value.Count).FirstOrDefault().Key is not { } key)
            return null;
        var isName = key is [not (>= '0' and <= '9'), ..] && key.All(char.IsAsciiLetterOrDigit);
        return $"for the list inside it, write .{(isName ? key : PathText.Quote(key))} | {verb}(…)";
    }
}
