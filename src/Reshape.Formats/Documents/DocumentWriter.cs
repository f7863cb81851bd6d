using System.Text;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Streaming;

namespace Reshape.Formats.Documents;

/// <summary>
/// Writes each result as a document. If the input was several documents, an array of objects is written as several too.
/// </summary>
internal sealed class DocumentWriter(DocumentFormat format, Stream stream, RunOptions options) : ResultWriter
{
    private readonly Warnings _warnings = new(fileName: null, options.OnWarning);

    // The input, if it is a document.
    private Original? _source;
    private bool _splitsArrays;
    private bool _hasWritten;
    private bool _isLineOpen;

    public override bool KeepsTags => format.HasTags;

    /// <summary>Whether results keep the layout and comments that they were read with.</summary>
    public bool KeepsLayout { get; init; }

    public override void Follow(Input input)
    {
        _source = (input as DocumentInput)?.Original;
        _splitsArrays = input.Format.Name == format.Name && input.Shape == InputShape.Records;
    }

    public override void Write(Value result)
    {
        var isSeveral = _splitsArrays && result.IsArray && result.All(item => item.IsObject);
        if (TryWriteKeeping(result, isSeveral))
            return;
        if (!isSeveral)
        {
            WriteAfresh(result);
            return;
        }

        foreach (var document in result)
        {
            if (!TryWriteKeeping(document, isSeveral: false))
                WriteAfresh(document);
        }
    }

    public override void Flush() => stream.Flush();

    private bool TryWriteKeeping(Value value, bool isSeveral)
    {
        if (!KeepsLayout || format.PrintKeeping(value, isSeveral, _warnings) is not { } text)
            return false;
        WriteText(text);
        return true;
    }

    private void WriteAfresh(Value value)
    {
        string? reformatted;
        string text;
        try
        {
            reformatted = options.Reformat ? format.Reformat(value, _source, _warnings) : null;
            text = reformatted ?? format.Print(value);
        }
        catch (ReshapeDataException) when (options.To is null)
        {
            // Nobody asked for this format, so what it cannot hold is written as JSON.
            var json = JsonFallback.Writer(stream, options);
            json.Write(value);
            json.Flush();
            return;
        }

        if (reformatted is null)
            format.WarnOfPrinted(value, _source, _warnings);
        WriteText(text);
    }

    private void WriteText(string text)
    {
        var separator = _hasWritten ? format.SeparatorBefore(text) : "";
        if (separator is null && options.To is not null)
            throw new ReshapeDataException($"one {format.Name} file cannot hold several results")
            {
                Hint = "combine the inputs with reshape merge",
            };
        stream.Write(Encoding.UTF8.GetBytes((_isLineOpen ? "\n" : "") + (separator ?? "\n") + text));
        _hasWritten = true;
        _isLineOpen = text is [.., not ('\n' or '\r')];
    }
}
