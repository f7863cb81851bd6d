using Reshape.Formats.Editing;

namespace Reshape.Formats.Toml;

/// <summary>What a key of a table names. Its text may be spread over the file.</summary>
internal abstract class TomlPart(Value value)
{
    /// <summary>Each place where the key is spelt.</summary>
    public List<(int Start, int End)> Mentions { get; } = [];

    public Value Value => value;

    /// <summary>The table or list that holds it.</summary>
    public TomlPart? Parent { get; set; }

    public virtual IEnumerable<TomlPart> Children => [];

    /// <summary>
    /// Where its own statement or header starts, and where the one before that ends. Both are 0 if it has none.
    /// </summary>
    public virtual (int Start, int PreviousEnd) LineAndPreviousEnd => default;
}

/// <summary>One <c>key = value</c>, with the end of its line.</summary>
internal sealed class TomlStatement(Member member, TomlSection section) : TomlPart(member.Node.Value)
{
    public Member Member => member;

    public TomlSection Section => section;

    public override (int Start, int PreviousEnd) LineAndPreviousEnd { get; } = (member.Start, section.End);
}

/// <summary>A table made by a header, by the headers of tables inside it, or by dotted keys.</summary>
internal sealed class TomlTable(Value value) : TomlPart(value)
{
    public OrderedDictionary<string, TomlPart> Parts { get; } = [];

    /// <summary>The section that its own header opens, if it has one.</summary>
    public TomlSection? OwnSection { get; set; }

    /// <summary>The sections of this table and of all inside it, in the order of the file.</summary>
    public List<TomlSection> Sections { get; } = [];

    /// <summary>The statements whose keys, dotted or not, start in this table or pass through it.</summary>
    public List<TomlStatement> Statements { get; } = [];

    public override IEnumerable<TomlPart> Children => Parts.Values;

    public override (int Start, int PreviousEnd) LineAndPreviousEnd =>
        OwnSection is { } own ? (own.Start, own.PreviousEnd) : default;
}

/// <summary>The tables of one <c>[[name]]</c>.</summary>
internal sealed class TomlTableList(Value value) : TomlPart(value)
{
    public List<TomlTable> Tables { get; } = [];

    public override IEnumerable<TomlPart> Children => Tables;
}

/// <summary>A header and the statements below it, or those above the first header.</summary>
/// <param name="Index">Its place among the sections of the file.</param>
/// <param name="Depth">The number of keys in its header.</param>
/// <param name="Start">Where the header starts.</param>
internal sealed record TomlSection(int Index, int Depth, int Start)
{
    /// <summary>The end of its last statement, or of its header.</summary>
    public int End { get; set; } = Start;

    public int HeaderEnd { get; init; }

    /// <summary>Where the section before it ends.</summary>
    public int PreviousEnd { get; init; }
}
