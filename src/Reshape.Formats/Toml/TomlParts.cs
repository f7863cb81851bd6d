using Reshape.Formats.Editing;

namespace Reshape.Formats.Toml;

/// <summary>What a key of a table names. Its text may be spread over the file.</summary>
internal abstract class TomlPart(Value value)
{
    /// <summary>Each place where the key is spelt.</summary>
    public List<(int Start, int End)> Mentions { get; } = [];

    public Value Value => value;
}

/// <summary>One <c>key = value</c>, with the end of its line.</summary>
internal sealed class TomlStatement(Member member, TomlSection section) : TomlPart(member.Node.Value)
{
    public Member Member => member;

    public TomlSection Section => section;
}

/// <summary>A table made by a header, by the headers of tables inside it, or by dotted keys.</summary>
internal sealed class TomlTable(string[] path, Value value) : TomlPart(value)
{
    public string[] Path => path;

    public OrderedDictionary<string, TomlPart> Parts { get; } = [];

    /// <summary>The section that its own header opens, if it has one.</summary>
    public TomlSection? OwnSection { get; set; }

    /// <summary>The sections of this table and of all inside it, in the order of the file.</summary>
    public List<TomlSection> Sections { get; } = [];

    /// <summary>The statements whose keys, dotted or not, start in this table or pass through it.</summary>
    public List<TomlStatement> Statements { get; } = [];
}

/// <summary>The tables of one <c>[[name]]</c>.</summary>
internal sealed class TomlTableList(Value value) : TomlPart(value)
{
    public List<TomlTable> Tables { get; } = [];
}

/// <summary>A header and the statements below it, or those above the first header.</summary>
/// <param name="Index">Its place among the sections of the file.</param>
/// <param name="Depth">The number of keys in its header.</param>
/// <param name="Start">Where the header starts.</param>
internal sealed record TomlSection(int Index, int Depth, int Start)
{
    /// <summary>The end of its last statement, or of its header.</summary>
    public int End { get; set; } = Start;
}
