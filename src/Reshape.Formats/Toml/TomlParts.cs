using Reshape.Formats.Editing;

namespace Reshape.Formats.Toml;

/// <summary>What a key of a table names. Its text may be spread over the file.</summary>
internal abstract class TomlPart
{
    /// <summary>Each place where the key is spelt.</summary>
    public List<(int Start, int End)> Mentions { get; } = [];

    public abstract Value Value { get; }
}

/// <summary>One <c>key = value</c>, with the end of its line.</summary>
internal sealed class TomlStatement(Member member, TomlSection section) : TomlPart
{
    public Member Member => member;

    public TomlSection Section => section;

    public override Value Value => member.Node.Value;
}

/// <summary>A table made by a header, by the headers of tables inside it, or by dotted keys.</summary>
internal sealed class TomlTable(string[] path) : TomlPart
{
    private Value _value;

    public string[] Path => path;

    public OrderedDictionary<string, TomlPart> Parts { get; } = [];

    /// <summary>The section that its own header opens, if it has one.</summary>
    public TomlSection? OwnSection { get; set; }

    /// <summary>The sections of this table and of all inside it, in the order of the file.</summary>
    public List<TomlSection> Sections { get; } = [];

    /// <summary>The statements whose keys, dotted or not, start in this table or pass through it.</summary>
    public List<TomlStatement> Statements { get; } = [];

    public override Value Value
    {
        get
        {
            if (_value.IsMissing)
                _value = Value.Object(Parts.Select(part => KeyValuePair.Create(part.Key, part.Value.Value)));
            return _value;
        }
    }
}

/// <summary>The tables of one <c>[[name]]</c>.</summary>
internal sealed class TomlTableList : TomlPart
{
    private Value _value;

    public List<TomlTable> Tables { get; } = [];

    public override Value Value
    {
        get
        {
            if (_value.IsMissing)
                _value = Value.Array(Tables.Select(table => table.Value));
            return _value;
        }
    }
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
