namespace Reshape;

/// <summary>A place where two sides disagree. A value is missing where that side has nothing.</summary>
/// <param name="Path">The place, such as <c>users[3].name</c>. It is empty for the root.</param>
/// <param name="Ours">Our value, which is the one that was kept.</param>
/// <param name="Theirs">Their value.</param>
/// <param name="Base">What both sides started from. It is missing if no base was given.</param>
public sealed record Conflict(string Path, Value Ours, Value Theirs, Value Base)
{
    /// <summary>Gives one line for people, such as <c>name: ours "Ines", theirs "Omar", base "Ina"</c>.</summary>
    public override string ToString()
    {
        var line = $"{Difference.ShowPath(Path)}: ours {Show(Ours)}, theirs {Show(Theirs)}";
        return Base.IsMissing ? line : $"{line}, base {Show(Base)}";
    }

    private static string Show(Value value) => value.IsMissing ? "removed" : Difference.Show(value);
}
