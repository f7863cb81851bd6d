using System.Text;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Streaming;

namespace Reshape.Formats.Documents;

/// <summary>A format whose text is read whole and not streamed, such as YAML or TOML.</summary>
internal abstract class DocumentFormat(string name) : DataFormat(name)
{
    /// <summary>What stands between two results, or null if one file cannot hold two.</summary>
    public abstract string? Separator { get; }

    /// <summary>Parses the text, and keeps what is needed to edit it.</summary>
    public abstract Original Read(SourceText source, Warnings warnings);

    /// <summary>The text of a value, whose lines end in LF.</summary>
    /// <exception cref="ReshapeDataException">The format cannot hold the value.</exception>
    public abstract string Print(Value value);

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
        var inputHadSeveralDocuments = input?.Format == this && input.Shape == InputShape.Records;
        return new DocumentWriter(this, stream, options, splitsArrays: inputHadSeveralDocuments)
        {
            Source = (input as DocumentInput)?.Original,
        };
    }
}
