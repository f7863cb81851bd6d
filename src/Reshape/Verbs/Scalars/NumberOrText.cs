using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>For a search that fails only because one side has <c>7</c> and the other <c>"7"</c>.</summary>
internal static class NumberOrText
{
    public const string Reason = "text never equals a number";
    public const string Hint = "convert one side with number() or string()";

    /// <summary>A number as text, or text as a number, if that is the kind of the sample. Else it is missing.</summary>
    public static Value Converted(Value value, Value sample)
    {
        if (value.IsNumber && sample.IsString)
            return NumberText.Print(value);
        if (value.IsString && sample.IsNumber)
            return NumberText.ParseLoosely(value.AsString());
        return Value.Missing;
    }

    /// <summary>Warns if an array that lacks a value has it as the other kind.</summary>
    public static void CheckArray(Container array, Value lacking, ProgramSpan? span)
    {
        var other = Converted(lacking, sample: Array.Find(array.Items, item => !item.IsNullOrMissing));
        if (!other.IsMissing && ItemIndex.Find(array, other) >= 0)
            Warn(span);
    }

    /// <summary>Whether an item is the one wanted. It warns if the two differ only in kind.</summary>
    public static bool Matches(Value item, Value wanted, ProgramSpan? span)
    {
        if (Converted(wanted, sample: item) is { IsMissing: false } other && other == item)
            Warn(span);
        return Equality.AreLooselyEqual(item, wanted);
    }

    public static void Warn(ProgramSpan? span) => WarningLog.Current?.Add(span, Reason, Hint);
}
