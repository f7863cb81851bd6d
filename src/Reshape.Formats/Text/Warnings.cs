namespace Reshape.Formats.Text;

/// <summary>Reports what is doubtful about one input.</summary>
internal sealed class Warnings(string? fileName, Action<string>? report)
{
    private HashSet<string>? _kinds;

    public static Warnings Silent => new(null, null);

    public static string Compose(string? fileName, long line, string text) =>
        FormattableString.Invariant($"{(fileName is null ? "" : $"{fileName}, ")}line {line}: {text}");

    /// <summary>Text from the data, short and safe enough for a message.</summary>
    public static string Show(string text) => PathText.Quote(Printable.Shorten(text, 40));

    public void Add(long line, string text) => report?.Invoke(Compose(fileName, line, text));

    /// <summary>
    /// Whether nothing of this kind was asked about before, for a doubt that could come back on every line.
    /// </summary>
    public bool IsFirst(string kind) => (_kinds ??= []).Add(kind);
}
