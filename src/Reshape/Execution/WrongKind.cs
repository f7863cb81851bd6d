using Reshape.Values;

namespace Reshape.Execution;

/// <summary>What an object, text or number verb does with a subject of another kind.</summary>
internal static class WrongKind
{
    /// <summary>Gives null and missing back, and refuses the rest.</summary>
    public static Value PassNull(string name, string wanted, Value subject, string? hintForText = null)
    {
        if (subject.IsNullOrMissing)
            return subject;
        var error = Description.Needs(name, wanted, subject);
        if (subject.IsArray)
            error.Hint = $"to run it on each item, write map({name}(…))";
        else if (subject.IsString)
            error.Hint = hintForText;
        throw error;
    }
}
