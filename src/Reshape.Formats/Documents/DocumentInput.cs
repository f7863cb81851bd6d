using Reshape.Formats.Editing;
using Reshape.Pipelines;

namespace Reshape.Formats.Documents;

/// <summary>A text that has been read whole: one document, or several as records.</summary>
internal sealed class DocumentInput(DataFormat format, Draft draft, string? fileName) : Input(fileName)
{
    private int _record = -1;

    public override DataFormat Format => format;

    public override InputShape Shape => draft.HasRecords ? InputShape.Records : InputShape.Document;

    public override long? Line => _record < 0 ? null : draft.LineOf(_record);

    public override Value ReadAll() => draft.Value;

    public override bool ReadRecords(RecordConsumer consumer)
    {
        for (var i = 0; i < draft.Value.Count; i++)
        {
            if (!consumer.Add(draft.Value[_record = i]))
                return false;
        }

        return true;
    }
}
