using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Jsonc;

/// <summary>JSON with comments, or JSON Lines, ready to be edited.</summary>
/// <param name="source">The text, which has been checked.</param>
/// <param name="content">What it holds.</param>
/// <param name="hasRecords">Whether it is JSON Lines.</param>
internal sealed class JsonOriginal(SourceText source, Value content, bool hasRecords) : Original
{
    public override Value Value => content;

    public override string Rewrite(Value value)
    {
        var editor = new JsonEditor(source, hasRecords, Lineage.Between(content, value));
        if (!hasRecords)
            return Checked(editor.RewriteDocument(content, value), value, text => Value.Parse(text));
        var records = value.IsArray ? value : [value];
        return Checked(editor.RewriteRecords(content, records), records, text => DataFormat.JsonLines.Parse(text));
    }
}
