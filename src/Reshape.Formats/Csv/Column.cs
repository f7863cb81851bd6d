namespace Reshape.Formats.Csv;

/// <summary>What the cells of a column are read as.</summary>
internal enum ColumnType
{
    Text,

    /// <summary>Read as text, because the rows that decide the type had no filled cell in this column.</summary>
    Unknown,
    Number,

    /// <summary>Numbers with a decimal comma, such as <c>1,5</c>.</summary>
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

    /// <summary>How many cells were not empty.</summary>
    public int FilledCount { get; set; }

    /// <summary>How many cells were numbers or booleans.</summary>
    public int TypedCount { get; set; }

    /// <summary>Whether any of those had no quotes.</summary>
    public bool HasUnquotedTyped { get; set; }

    /// <summary>The first cell that is not a number or a boolean.</summary>
    public (long Line, string Text)? FirstUntyped { get; set; }

    /// <summary>The first number with a comma or a point.</summary>
    public (long Line, string Text)? FirstWithSeparator { get; set; }

    /// <summary>Whether a cell that does not fit the type has been met. Only the first gets a warning.</summary>
    public bool HasWarned { get; set; }

    public bool Has(CellKind kinds) => (Kinds & kinds) != 0;

    public bool HasOnly(CellKind kinds) => (Kinds & ~kinds) == 0;
}
