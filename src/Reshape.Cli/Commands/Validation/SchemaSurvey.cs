using Reshape.Formats.Csv;
using Reshape.Streaming;
using Reshape.Verbs.JsonSchemas;

namespace Reshape.Cli;

/// <summary>Infers a JSON Schema from inputs, taking each as the document or the records that validate would.</summary>
internal sealed class SchemaSurvey(SchemaInference inference, Input input) : RecordConsumer
{
    public static Value Infer(IEnumerable<Input> inputs)
    {
        var inference = new SchemaInference();
        foreach (var input in inputs)
        {
            using (input)
            {
                // An array may have no items to tell that it is one.
                if (input.Shape == InputShape.Array)
                    inference.AddItems();
                if (input.Shape == InputShape.Document)
                    inference.Add(input.ReadAll(), isRow: false);
                else
                    input.ReadRecords(new SchemaSurvey(inference, input));
            }
        }
        return inference.Build();
    }

    public override bool Add(Value record)
    {
        if (input.Shape == InputShape.Array)
            inference.AddItems(record);
        else
            inference.Add(record, isRow: input is CsvInput);
        return true;
    }
}
