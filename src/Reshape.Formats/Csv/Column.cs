namespace Reshape.Formats.Csv;

internal enum ColumnType
{
    Text,

    /// <summary>Text, for want of any filled cell to go by.</summary>
    Unknown,
    Number,
    CommaNumber,
    Boolean,
}

/// <summary>One column of a table that is being read, and what its first cells were like.</summary>
internal sealed class Column(string name)
{
    public string Name => name;

    public ColumnType Type { get; set; }

    /// <summary>Every kind of cell that was seen.</summary>
    public CellKind Kinds { get; set; }

    public int Filled { get; set; }

    /// <summary>How many cells were numbers or booleans.</summary>
    public int Typed { get; set; }

    /// <summary>Whether any of those had no quotes.</summary>
    public bool HasBareTyped { get; set; }

    /// <summary>The first cell that is not a number or a boolean.</summary>
    public (long Line, string Text)? Misfit { get; set; }

    /// <summary>The first number with a comma or a point.</summary>
    public (long Line, string Text)? Separated { get; set; }

    public bool HasWarned { get; set; }

    public bool Has(CellKind kinds) => (Kinds & kinds) != 0;

    public bool HasOnly(CellKind kinds) => (Kinds & ~kinds) == 0;
}
