using System.Text;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Streaming;

namespace Reshape.Formats.Documents;

/// <summary>A format whose text is read whole and not streamed, such as YAML or TOML.</summary>
internal abstract class DocumentFormat(string name) : DataFormat(name)
{
    public virtual bool HasTags => false;

    /// <summary>What stands before the text of a later result, or null if one file cannot hold two.</summary>
    public abstract string? SeparatorBefore(string text);

    /// <summary>Parses the text, and keeps what is needed to edit it.</summary>
    public abstract Original Read(SourceText source, Warnings warnings);

    /// <summary>The text of a value, whose lines end in LF.</summary>
    /// <exception cref="ReshapeDataException">The format cannot hold the value.</exception>
    public abstract string Print(Value value);

    /// <summary>
    /// The text of a value with the layout and comments that it was read with: for an edited document, what an edit in
    /// place would write. It is null if the value has none, or if they cannot be kept.
    /// </summary>
    /// <param name="value">The value.</param>
    /// <param name="isSeveral">Whether it is an array of documents.</param>
    /// <param name="warnings">Where the warnings go.</param>
    public virtual string? PrintKeeping(Value value, bool isSeveral, Warnings warnings) => null;

    /// <summary>
    /// The text of a value for <c>--reformat</c>, if that is not what <see cref="Print"/> gives, with its warnings.
    /// </summary>
    public virtual string? Reformat(Value value, Original? source, Warnings warnings) => null;

    /// <summary>Warns of what other programs will misread in a value that has been printed.</summary>
    /// <param name="value">The value.</param>
    /// <param name="source">The document that was read, if there is one. It may be of any format.</param>
    /// <param name="warnings">Where the warnings go.</param>
    public virtual void WarnOfPrinted(Value value, Original? source, Warnings warnings) { }

    internal override Input Open(Stream stream, string? fileName, RunOptions options)
    {
        var text = Encoding.UTF8.GetString(DecodedStream.Over(stream, fileName, options).ReadToEnd().Text);
        try
        {
            var original = Read(new SourceText(text), new Warnings(fileName, options.OnWarning));
            return new DocumentInput(this, original, fileName);
        }
        catch (ReshapeException error) when (error.InFile(fileName).PassOn())
        {
            throw;
        }
    }

    internal override ResultWriter CreateWriter(Stream stream, RunOptions options, Input? input)
    {
        if (JsonFallback.IsAskedFor(options))
            return JsonFallback.Writer(stream, options);
        var writer = new DocumentWriter(this, stream, options) { KeepsLayout = input is not null && !options.Reformat };
        if (input is not null)
            writer.Follow(input);
        return writer;
    }
}
