using Reshape.Values;

namespace Reshape.Formats.Text;

/// <summary>Reports what is doubtful about one input.</summary>
internal sealed class Warnings(string? fileName, Action<string>? report)
{
    private readonly HashSet<string> _kinds = [];

    public static Warnings Silent => new(fileName: null, report: null);

    public static string Compose(string? fileName, long line, string text)
    {
        var file = fileName is null ? "" : $"{fileName}, ";
        return FormattableString.Invariant($"{file}line {line}: {text}");
    }

    /// <summary>Text from the data, short and safe enough for a message.</summary>
    public static string Show(string text) => PathText.Quote(Printable.Shorten(text, 40));

    public void Add(long line, string text) => report?.Invoke(Compose(fileName, line, text));

    /// <summary>Reports something about the input as a whole.</summary>
    public void Add(string text) => report?.Invoke(fileName is null ? text : $"{fileName}: {text}");

    /// <summary>
    /// True only the first time that it is called with a kind. It keeps a warning from being repeated on every line.
    /// </summary>
    public bool IsFirst(string kind)
    {
        lock (_kinds)
        {
            if (_kinds.Contains(kind))
                return false;

            // A thread that is working ahead does not know its line, or whether an earlier row has the same fault.
            CallerWatch.RequireTurn();
            return _kinds.Add(kind);
        }
    }
}
