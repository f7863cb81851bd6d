using Reshape.Values;
using Reshape.Verbs.Changes;

namespace Reshape;

/// <summary>One difference between two values.</summary>
public sealed class Difference
{
    private const int LongestContainer = 200;

    internal Difference(DifferenceKind kind, DiffPlace? place, Value oldValue, Value newValue, DiffPlace? origin = null)
    {
        Kind = kind;
        Place = place;
        OldValue = oldValue;
        NewValue = newValue;
        Origin = origin;
    }

    /// <summary>What happened.</summary>
    public DifferenceKind Kind { get; }

    /// <summary>
    /// The place in the new value, or in the old one for a removal, such as <c>users[3].name</c>. It is empty for the
    /// root.
    /// </summary>
    public string Path =>
        Kind == DifferenceKind.Removed ? OldPath! : PathText.Print(DiffPlace.Parts(Place, static step => step.InNew));

    /// <summary>
    /// The place in the old value, which differs from <see cref="Path"/> where items have shifted. It is null for an
    /// addition.
    /// </summary>
    public string? OldPath =>
        Kind == DifferenceKind.Added ? null : PathText.Print(DiffPlace.Parts(Place, static step => step.InOld));

    /// <summary>What was there. It is missing for an addition.</summary>
    public Value OldValue { get; }

    /// <summary>What is there now. It is missing for a removal.</summary>
    public Value NewValue { get; }

    internal DiffPlace? Place { get; }

    /// <summary>Where a moved item is just before its move.</summary>
    internal DiffPlace? Origin { get; }

    /// <summary>
    /// Gives the line that <c>reshape diff</c> prints, such as <c>~ db.port: 1 -> 2</c>. A long array or object is cut
    /// short, and control characters are escaped.
    /// </summary>
    public override string ToString() =>
        Kind switch
        {
            DifferenceKind.Added => $"+ {ShowPath(Path)}: {Show(NewValue)}",
            DifferenceKind.Removed => $"- {ShowPath(Path)}: {Show(OldValue)}",
            DifferenceKind.Changed => $"~ {ShowPath(Path)}: {Show(OldValue)} -> {Show(NewValue)}",
            _ => $"> {ShowPath(Path)}: moved from {ShowPath(OldPath!)}",
        };

    internal static string ShowPath(string path) => path.Length == 0 ? "." : Printable.Escape(path);

    // A scalar is never cut, or two long strings could look alike.
    internal static string Show(Value value)
    {
        var data = value.IsContainer ? Description.Preview(value, LongestContainer) : Printable.Escape(value.ToJson());
        return Marks.TagOf(value) is { } tag ? $"{Printable.Escape(tag)} {data}" : data;
    }
}
