using System.Text;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Streaming;

namespace Reshape.Formats.Documents;

/// <summary>
/// Writes each result as a document. If the input was several documents, an array of objects is written as several too.
/// </summary>
internal sealed class DocumentWriter(DocumentFormat format, Stream stream, RunOptions options, bool splitsArrays)
    : ResultWriter
{
    private bool _hasWritten;

    /// <summary>The first input, if it is a document.</summary>
    public Original? Source { get; init; }

    public override void Write(Value result)
    {
        if (splitsArrays && result.IsArray && result.All(item => item.IsObject))
        {
            foreach (var item in result)
                WriteDocument(item);
        }
        else
        {
            WriteDocument(result);
        }
    }

    public override void Flush() => stream.Flush();

    private void WriteDocument(Value value)
    {
        string text;
        try
        {
            text = format.Print(value);
        }
        catch (ReshapeDataException) when (options.To is null)
        {
            // Nobody asked for this format, so what it cannot hold is written as JSON.
            var json = JsonFallback.Writer(stream, options);
            json.Write(value);
            json.Flush();
            return;
        }

        if (_hasWritten && format.Separator is null && options.To is not null)
            throw new ReshapeDataException($"one {format.Name} file cannot hold several results")
            {
                Hint = "combine the inputs with reshape merge",
            };
        if (_hasWritten)
            text = (format.Separator ?? "\n") + text;
        format.WarnOfPrinted(value, Source, new Warnings(fileName: null, options.OnWarning));
        stream.Write(Encoding.UTF8.GetBytes(text));
        _hasWritten = true;
    }
}
