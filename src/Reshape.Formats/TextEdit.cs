using System.Text;
using Reshape.Formats.Csv;
using Reshape.Formats.Documents;
using Reshape.Formats.Editing;
using Reshape.Formats.Jsonc;
using Reshape.Formats.Text;
using Reshape.Streaming;
using Reshape.Values;

namespace Reshape.Formats;

/// <summary>Makes an edit to text in any format.</summary>
internal static class TextEdit
{
    /// <summary>The edited text, or null if it would be the same.</summary>
    public static string? Apply(DataFormat format, ScanBuffer utf8, Func<Value, Value> edit, RunOptions options)
    {
        try
        {
            var source = new SourceText(Encoding.UTF8.GetString(utf8.Text));
            var warnings = new Warnings(options.FileName, options.OnWarning);
            Original original = format switch
            {
                CsvFormat table => new CsvOriginal(table, utf8, warnings),
                DocumentFormat document => document.Read(source, warnings),
                _ => ReadJson(format, utf8, source, options),
            };
            var value = RequirePresent(Run(edit, original), options.FileName);
            if (Equality.AreInterchangeable(original.Value, value))
            {
                original.WarnOfUnchanged(value);
                return null;
            }
            var text = original.Rewrite(value);
            return text == source.Text ? null : text;
        }
        catch (ReshapeException error) when (error.InFile(options.FileName).PassOn())
        {
            throw;
        }
    }

    /// <summary>
    /// Gives the result, unless it is missing. That is most often a mistyped path, which must not wipe out a file.
    /// </summary>
    public static Value RequirePresent(Value result, string? fileName)
    {
        if (result.IsMissing)
            throw new ReshapeDataException("the result is missing, and would replace all that the file holds")
            {
                FileName = fileName,
                Hint = "an edit gives the whole document, as .a = 1 does",
            };
        return result;
    }

    private static Value Run(Func<Value, Value> edit, Original original)
    {
        try
        {
            return edit(original.Value);
        }
        catch (ReshapeDataException error) when (original is CsvOriginal table)
        {
            table.Input.Explain(error);
            throw;
        }
    }

    private static JsonOriginal ReadJson(DataFormat format, ScanBuffer utf8, SourceText source, RunOptions options)
    {
        using var input = format.Open(
            new MemoryStream(utf8.Bytes, ScanBuffer.Start, utf8.Length),
            options.FileName,
            options
        );
        var content = input.ReadAll();
        var hasRecords = input.Shape == InputShape.Records;
        return new(source, hasRecords ? content : JsoncSource.Over(source, content), hasRecords);
    }
}
