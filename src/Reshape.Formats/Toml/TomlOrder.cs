using Reshape.Formats.Text;

namespace Reshape.Formats.Toml;

/// <summary>
/// Says where the members of an edited table go. Those that stay fill the places that they had between them, in their
/// new order: statements those of statements, and sections those of sections, since no statement can follow a header.
/// </summary>
internal sealed class TomlOrder
{
    private readonly SourceText _source;
    private readonly TomlSplices _splices;

    // For each slot: the place that its member takes, and the first place of each kind that a later one takes.
    private readonly (TomlPart? Own, TomlPart? NextStatement, TomlPart? NextSection)[] _places;

    /// <param name="table">The old table.</param>
    /// <param name="kept">
    /// For each member of the edited table, the part whose text it keeps, or null if it is new.
    /// </param>
    /// <param name="source">The text.</param>
    /// <param name="splices">The changes to it.</param>
    public TomlOrder(TomlTable table, TomlPart?[] kept, SourceText source, TomlSplices splices)
    {
        _source = source;
        _splices = splices;
        _places = new (TomlPart?, TomlPart?, TomlPart?)[kept.Length];
        var staying = table.Children.Intersect(kept.OfType<TomlPart>()).ToLookup(HasHeader);
        var statements = new Stack<TomlPart>(staying[false]);
        var sections = new Stack<TomlPart>(staying[true]);
        TomlPart? statement = null;
        TomlPart? section = null;
        for (var slot = kept.Length - 1; slot >= 0; slot--)
        {
            if (kept[slot] is not { } part)
                _places[slot] = (null, statement, section);
            else if (HasHeader(part))
                _places[slot].Own = section = sections.Pop();
            else
                _places[slot].Own = statement = statements.Pop();
        }
    }

    /// <summary>
    /// The lines of a part, with the comments right above them. It is null if other parts stand in their midst.
    /// </summary>
    public static (int Start, int End)? Stretch(TomlPart part, SourceText source, TomlSplices splices)
    {
        if (!HasHeader(part))
            return StretchOf(part is TomlTable dotted ? dotted.Statements : [(TomlStatement)part], source);
        var tables = part is TomlTableList list ? list.Tables : [(TomlTable)part];
        var sections = tables.SelectMany(table => table.Sections).ToList();
        var hasDottedKeysOutside = tables.Exists(table =>
            table.Statements.Exists(one => one.Section != table.OwnSection)
        );
        if (hasDottedKeysOutside || sections[^1].Index - sections[0].Index >= sections.Count)
            return null;
        return (splices.StartWithComments(sections[0]), source.NextLine(sections[^1].End));
    }

    /// <summary>The part whose place a member that stays takes.</summary>
    public TomlPart PlaceOf(int slot) => _places[slot].Own!;

    /// <summary>
    /// Where a new member goes: before the next one of its kind that stays. It is null if it goes last.
    /// </summary>
    public int? NextPlace(int slot, bool isSection) =>
        (isSection ? _places[slot].NextSection : _places[slot].NextStatement) is { } next
            ? Stretch(next, _source, _splices)?.Start
            : null;

    private static bool HasHeader(TomlPart part) => part is TomlTableList or TomlTable { Sections.Count: > 0 };

    private static (int Start, int End)? StretchOf(List<TomlStatement> statements, SourceText source)
    {
        var areAdjacent = statements
            .Zip(statements.Skip(1))
            .All(pair =>
                source.LineEnd(pair.First.Member.End) == source.LineEnd(pair.Second.LineAndPreviousEnd.PreviousEnd)
            );
        if (!areAdjacent)
            return null;

        // The comments that head the file stay there.
        var (start, previousEnd) = statements[0].LineAndPreviousEnd;
        var first = source.StartOfCommentsAbove(start, previousEnd);
        return (first == 0 ? source.LineStart(start) : first, source.NextLine(statements[^1].Member.End));
    }
}
