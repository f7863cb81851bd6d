namespace Reshape;

/// <summary>How a pipeline reads and writes streams.</summary>
public sealed record RunOptions
{
    internal static RunOptions Default { get; } = new();

    /// <summary>
    /// The format of the input. If null, it is JSON, or JSON Lines if it starts with an object and holds more values.
    /// </summary>
    public DataFormat? From { get; init; }

    /// <summary>The format of the output. If null, it is that of the input.</summary>
    public DataFormat? To { get; init; }

    /// <summary>Whether JSON is written on one line. The default is an indent of two spaces.</summary>
    public bool Compact { get; init; }

    /// <summary>Whether JSON output has strings without quotes, and an array as one item a line.</summary>
    public bool Raw { get; init; }

    /// <summary>Whether to refuse comments, trailing commas and a byte-order mark in JSON.</summary>
    public bool Strict { get; init; }

    /// <summary>
    /// How many threads may work on records at once. The output is the same for any number.
    /// If null, it is every core, or one thread if the pipeline holds code of yours.
    /// </summary>
    public int? Threads
    {
        get;
        init
        {
            if (value <= 0)
                throw new ArgumentOutOfRangeException(nameof(value), value, "At least one thread is needed.");
            field = value;
        }
    }

    /// <summary>
    /// About how much memory <c>sort</c>, <c>group</c>, <c>summarize</c> and <c>uniq</c> may fill between them. The
    /// rest goes to temporary files, and the output is the same. If null, it is half of what the machine or container
    /// allows.
    /// </summary>
    public long? MaxMemoryBytes
    {
        get;
        init
        {
            if (value <= 0)
                throw new ArgumentOutOfRangeException(nameof(value), value, "Some memory is needed.");
            field = value;
        }
    }

    /// <summary>The name of the input, for messages.</summary>
    public string? FileName { get; init; }

    /// <summary>Gets each warning about the input or the program, once, as a sentence.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>
    /// For JSON that proves not to be UTF-8: makes UTF-8 of the bytes in hand, the rest of their stream, and the line
    /// on which they start.
    /// </summary>
    internal Func<byte[], Stream, long, Stream>? Decode { get; init; }

    /// <summary>Gets how many bytes of temporary files have been merged, and how many there are.</summary>
    internal Action<long, long>? OnMerge { get; init; }

    /// <summary>Whether JSON that is no array is records, even if it has only one or none.</summary>
    internal bool IsPartition { get; init; }

    /// <summary>Whether a document is laid out afresh, and not as it was read.</summary>
    internal bool Reformat { get; init; }

    /// <summary>How many spaces, or tabs, indent a level of JSON.</summary>
    internal int Indent { get; init; } = 2;

    internal bool IndentsWithTabs { get; init; }

    /// <summary>Whether output is coloured for a terminal.</summary>
    internal bool Color { get; init; }

    /// <summary>
    /// How much text a thread takes at a time: small enough to stay in a core's cache. Tests lower it to reach every
    /// boundary.
    /// </summary>
    internal int ChunkBytes { get; init; } = 256 << 10;
}
