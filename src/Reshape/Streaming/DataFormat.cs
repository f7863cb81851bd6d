using Reshape.Streaming;

namespace Reshape;

/// <summary>
/// A way of writing data as text. JSON and JSON Lines are here, and the Reshape.Formats package has the rest.
/// </summary>
public abstract class DataFormat
{
    private protected DataFormat(string name) => Name = name;

    /// <summary>One JSON value.</summary>
    public static DataFormat Json { get; } = new JsonFormat(lines: false);

    /// <summary>JSON values one after another, usually one a line. They are read as one array of records.</summary>
    public static DataFormat JsonLines { get; } = new JsonFormat(lines: true);

    /// <summary>The name that the command's <c>--from</c> and <c>--to</c> take.</summary>
    public string Name { get; }

    /// <summary>Gives the name.</summary>
    public override string ToString() => Name;

    /// <summary>Reads just enough to tell a document from records. The stream stays open.</summary>
    internal abstract Input Open(Stream stream, string? fileName, RunOptions options);

    /// <summary>Makes a writer for any number of results. The stream stays open.</summary>
    /// <param name="stream">Where the bytes go.</param>
    /// <param name="options">The options of the run.</param>
    /// <param name="input">
    /// The first input, for a writer that follows its style, or null if there is none. If <see cref="RunOptions.To"/>
    /// is null, a result that the format cannot hold is written as JSON.
    /// </param>
    internal abstract ResultWriter CreateWriter(Stream stream, RunOptions options, Input? input);
}
