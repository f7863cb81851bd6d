using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>
/// A key that a program reads. It is cleared when it is first found. What speaks against it is an object that has a
/// near name instead, a table that lacks the column, an earlier step that took it away, or an edit whose items have it.
/// </summary>
/// <param name="key">The key.</param>
/// <param name="span">Where it is written.</param>
/// <param name="isGuarded">Whether the program allows for its absence, as in <c>.a ?? 0</c>.</param>
/// <param name="edit">The edit from whose subject it is read, if there is one.</param>
internal sealed class AbsentKey(string key, ProgramSpan span, bool isGuarded, DeepEdit? edit) : Suspicion
{
    private const int MostColumnsShown = 12;

    // The ids of layouts that have nothing more to tell, so that a key which is rightly absent stays cheap to read.
    private readonly long[] _layoutsSeen = new long[16];

    public KeyWatch Watch { get; } = new();

    /// <summary>The earlier steps that may have taken it away.</summary>
    public KeyLoss[] Losses { get; init; } = [];

    /// <summary>If it is named to be removed, all the keys that the same call names.</summary>
    public string[]? RemovedWith { get; init; }

    /// <summary>A key as a program writes it.</summary>
    public static string AsStep(string key) => Lexer.IsName(key) ? $".{key}" : $".{PathText.Quote(key)}";

    public static string Listed(string[] columns)
    {
        var shown = columns.Take(MostColumnsShown).Select(column => AsStep(Printable.Shorten(column, 40)));
        return string.Join(", ", columns.Length > MostColumnsShown ? shown.Append("…") : shown);
    }

    protected override void OnWatchersChanged()
    {
        Array.Clear(_layoutsSeen);
        Watch.OnSearch = Watchers > 0 ? Look : null;
    }

    private void Look(Container container, bool hasKey)
    {
        if (hasKey)
        {
            WarningLog.Current?.Clear(this);
            return;
        }
        if (edit is not null && WarningLog.Current is { } log && !log.HasGraveCharge(this))
        {
            if (edit.Misread(key, new Value(container)) is { } warning)
                log.Charge(this, warning);
        }
        if (!isGuarded)
            LookAtKeys(container);
    }

    private void LookAtKeys(Container container)
    {
        var layout = container.Layout;
        ref var seen = ref _layoutsSeen[layout.Id % _layoutsSeen.Length];
        if (seen == layout.Id || WarningLog.Current is not { } log)
            return;
        if (log.IsUncharged(this) && Mistake(container, log.Columns) is { } warning)
            log.Charge(this, warning);

        // Another run of the same program must look for itself.
        if (Watchers == 1)
            seen = layout.Id;
    }

    private ProgramWarning? Mistake(Container container, KeyLayout? table)
    {
        var layout = container.Layout;
        if (Array.Find(layout.Keys, IsWrittenAsPath) is { } dotted)
            return Suggest(dotted);

        // Removing what is not there is often meant, as is removing an old spelling of a key. Only a slip counts.
        if (RemovedWith is not null)
            return Suggest(NearKeys.FindSlip(key, layout.Keys.Except(RemovedWith)));
        var misspelt = Suggest(NearKeys.Find(key, layout.Keys));
        if (LostEarlier(container) is { } lost)
            return misspelt ?? lost;
        return LackingColumn(layout, table) ?? misspelt;
    }

    /// <summary>Whether a key such as <c>"a.b"</c> stands here without its quotes, as <c>.a.b</c>.</summary>
    private bool IsWrittenAsPath(string other)
    {
        if (!other.StartsWith(key, StringComparison.Ordinal) || other.AsSpan(key.Length) is not ['.', ..])
            return false;

        // The span is this step, or a whole path that has it.
        var written = span.Text.AsSpan(span.Start, Math.Min(span.Length + other.Length, span.Text.Length - span.Start));
        return written.Contains(other, StringComparison.Ordinal);
    }

    private ProgramWarning? LostEarlier(Container container) =>
        NotFound(Losses.Select(loss => loss.Explain(key, container)).LastOrDefault(hint => hint is not null));

    private ProgramWarning? Suggest(string? other) => other is null ? null : NotFound($"did you mean {AsStep(other)}?");

    private ProgramWarning? NotFound(string? hint) =>
        hint is null ? null : new(span, $"no object has the key {PathText.Quote(key)}", hint);

    private ProgramWarning? LackingColumn(KeyLayout layout, KeyLayout? table)
    {
        if (table is null || table.Find(key) >= 0)
            return null;

        // A row may have gained or lost keys on its way here.
        var isRow = HasAll(layout, table) || HasAll(table, layout);
        if (!isRow)
            return null;

        var near = NearKeys.Find(key, [.. table.Keys, .. layout.Keys]) ?? Spelling.Nearest(key, table.Keys);
        var hint = near is null ? $"it has {Listed(table.Keys)}" : $"did you mean {AsStep(near)}?";
        return new(span, $"the table has no column {PathText.Quote(key)}", hint);
    }

    private static bool HasAll(KeyLayout whole, KeyLayout part) =>
        Array.TrueForAll(part.Keys, key => whole.Find(key) >= 0);
}
