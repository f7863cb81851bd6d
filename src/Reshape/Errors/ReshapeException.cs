using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;

namespace Reshape;

/// <summary>
/// The base of every error that Reshape reports. It carries the cause, the place in the program and the place in the
/// data.
/// </summary>
public abstract class ReshapeException : Exception
{
    // The end of the path, given as text. It comes after Parts.
    private string? _pathEnd;

    private protected ReshapeException(string reason, Exception? inner)
        : base(reason, inner) => Reason = reason;

    /// <summary>What went wrong, without the place.</summary>
    public string Reason { get; internal set; }

    /// <summary>What to do about it, or null if there is no advice.</summary>
    public string? Hint { get; internal set; }

    /// <summary>The part of the program or path text at fault, or null if no text is involved.</summary>
    public ProgramSpan? Span { get; internal set; }

    /// <summary>
    /// The place in the data, such as <c>users[3].name</c>. It is empty for the root, and null if unknown. In a stream
    /// it starts at the record.
    /// </summary>
    public string? Path
    {
        get
        {
            if (_pathEnd is null && Parts.Count == 0)
                return null;
            return PathText.Join(PathText.Print(Parts), _pathEnd ?? "");
        }
        internal set => _pathEnd = value;
    }

    /// <summary>The name of the input, or null if it has none.</summary>
    public string? FileName { get; internal set; }

    /// <summary>The line of the input, counted from 1, or null if unknown.</summary>
    public long? Line { get; internal set; }

    /// <summary>The column of the input, counted in characters from 1, or null if unknown.</summary>
    public long? Column { get; internal set; }

    /// <summary>The number of the record in a stream, counted from 1, or null outside a stream.</summary>
    public long? Record { get; internal set; }

    /// <summary>The reason, followed by every place that is known and the hint.</summary>
    public override string Message
    {
        get
        {
            var text = new StringBuilder(Reason);
            if (Place is { } place)
                text.Append(", ").Append(place);
            if (Span is { } span && this is ReshapeSyntaxException)
                text.Append(CultureInfo.InvariantCulture, $", at position {span.Start + 1} of `{span.Excerpt}`");
            if (Hint is not null)
                text.Append(" (").Append(Hint).Append(')');
            return text.ToString();
        }
    }

    /// <summary>The path so far. It grows at the front as the error passes up through each container.</summary>
    internal List<PathPart> Parts { get; } = [];

    /// <summary>The place inside a computed value, when the fault is in one that the input does not hold.</summary>
    internal string? PlaceInResult { get; set; }

    /// <summary>
    /// Whether a list verb got something else, which may mean that a single record was taken for a document.
    /// </summary>
    internal bool WantedArray { get; init; }

    /// <summary>Whether it, or the error that caused it, is that a limit was passed. No program can catch it.</summary>
    internal bool IsLimit
    {
        get => field || InnerException is ReshapeException { IsLimit: true } or TimeoutException;
        set;
    }

    /// <summary>The place in the data in words: "at users[3].name in people.jsonl, line 18".</summary>
    internal string? Place
    {
        get
        {
            var place = PlaceInData();
            if (PlaceInResult is null)
                return place;
            return place is null ? PlaceInResult : $"{PlaceInResult}, which comes from the data {place}";
        }
    }

    /// <summary>
    /// Ends an exception filter that only adds to the error's place. It is always false, so the catch block never runs:
    /// <c>catch (ReshapeDataException error) when (error.Under(key).PassOn()) { throw; }</c>.
    /// </summary>
    /// <remarks>
    /// A catch that throws again keeps its frames on the stack, and a thousand levels of that overflow it. A filter
    /// does not, and it costs nothing in a run that succeeds.
    /// </remarks>
    [SuppressMessage("Performance", "CA1822", Justification = "It reads as the last link of a chain of calls.")]
    internal bool PassOn() => false;

    /// <summary>Says that the place so far is inside this key or index.</summary>
    internal ReshapeException Under(PathPart part)
    {
        Parts.Insert(0, part);
        return this;
    }

    /// <summary>Names the input, unless one is named already.</summary>
    internal ReshapeException InFile(string? fileName)
    {
        FileName ??= fileName;
        return this;
    }

    /// <summary>Names the part of the program at fault, unless a smaller part is named already.</summary>
    internal ReshapeException InProgram(ProgramSpan? span)
    {
        Span ??= span;
        return this;
    }

    /// <summary>Sets <see cref="IsLimit"/>.</summary>
    internal ReshapeException AsLimit()
    {
        IsLimit = true;
        return this;
    }

    private string? PlaceInData()
    {
        var path = Path;
        var input = PlaceInInput();
        if (string.IsNullOrEmpty(path))
            return input is null ? null : $"in {input}";
        return input is null ? $"at {path}" : $"at {path} in {input}";
    }

    /// <summary>"people.jsonl, line 18", or as much of that as is known.</summary>
    private string? PlaceInInput()
    {
        var position = (Line, Column, Record) switch
        {
            ({ } line, { } column, _) => FormattableString.Invariant($"line {line}, column {column}"),
            ({ } line, _, _) => FormattableString.Invariant($"line {line}"),
            (_, _, { } record) => FormattableString.Invariant($"record {record}"),
            _ => null,
        };
        if (FileName is null)
            return position;
        return position is null ? FileName : $"{FileName}, {position}";
    }
}
