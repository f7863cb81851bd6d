namespace Reshape.Streaming;

/// <summary>JSON, or JSON Lines.</summary>
internal sealed class JsonFormat(bool lines) : DataFormat(lines ? "jsonl" : "json")
{
    internal override Input Open(Stream stream, string? fileName, RunOptions options) =>
        new JsonInput(stream, fileName, options, lines);

    internal override ResultWriter CreateWriter(Stream stream, RunOptions options, Input? input) =>
        new JsonResultWriter(stream, new JsonStyle(lines, options), holdsBack: input?.Shape != InputShape.Records);
}
