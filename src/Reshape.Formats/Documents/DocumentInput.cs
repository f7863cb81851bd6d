using Reshape.Formats.Editing;
using Reshape.Streaming;

namespace Reshape.Formats.Documents;

/// <summary>A text that has been read whole: one document, or several as records.</summary>
internal sealed class DocumentInput(DataFormat format, Original original, string? fileName) : Input(fileName)
{
    private int _record = -1;

    public Original Original => original;

    public override DataFormat Format => format;

    public override InputShape Shape => original.HasRecords ? InputShape.Records : InputShape.Document;

    public override long? Line => _record < 0 ? null : original.LineOf(_record);

    public override Value ReadAll() => original.Value;

    public override bool ReadRecords(RecordConsumer consumer)
    {
        for (var i = 0; i < original.Value.Count; i++)
        {
            _record = i;
            if (!consumer.Add(original.Value[i]))
                return false;
        }

        return true;
    }
}
