using System.Text;
using Reshape.Formats;
using Reshape.Formats.Csv;
using Reshape.Values.Json;

namespace Reshape;

/// <summary>Reads, writes and edits text in any format.</summary>
public static class FormatExtensions
{
    /// <param name="format">The format of the text.</param>
    extension(DataFormat format)
    {
        /// <summary>CSV or TSV with other options. Any other format has none, and is given back as it is.</summary>
        public DataFormat With(CsvOptions options)
        {
            ArgumentNullException.ThrowIfNull(options);
            return format is CsvFormat table ? table.With(options) : format;
        }

        /// <summary>Reads text. Records are an array.</summary>
        /// <exception cref="ReshapeInputException">
        /// The text is malformed or passes a limit. The error has the line.
        /// </exception>
        public Value Parse(string text, RunOptions? options = null)
        {
            ArgumentNullException.ThrowIfNull(text);
            return format.Read(new MemoryStream(JsonEscapes.Transcode(text).Text.ToArray()), options);
        }

        /// <summary>
        /// Reads a stream to its end. It may be compressed with gzip, and in UTF-8, UTF-16, UTF-32 or Windows-1252. The
        /// stream stays open.
        /// </summary>
        /// <exception cref="ReshapeInputException">
        /// The text is malformed or passes a limit. The error has the line.
        /// </exception>
        public Value Read(Stream stream, RunOptions? options = null)
        {
            ArgumentNullException.ThrowIfNull(stream);
            var asked = (options ?? RunOptions.Default) with { From = format };
            using var input = Reading.Open(format, stream, options?.FileName, asked);
            return input.ReadAll();
        }

        /// <summary>Writes a value as text, whose lines end in LF.</summary>
        /// <exception cref="ReshapeDataException">The format cannot hold the value. The error has the path.</exception>
        public string ToText(Value value, RunOptions? options = null)
        {
            using var text = new MemoryStream();
            format.Write(text, value, options);
            return Encoding.UTF8.GetString(text.GetBuffer(), 0, (int)text.Length);
        }

        /// <summary>Writes a value in UTF-8. The stream stays open.</summary>
        /// <exception cref="ReshapeDataException">The format cannot hold the value. The error has the path.</exception>
        public void Write(Stream stream, Value value, RunOptions? options = null)
        {
            ArgumentNullException.ThrowIfNull(stream);
            var asked = (options ?? RunOptions.Default) with { To = format };
            Pipeline.Start.CreateRun(asked, _ => format.CreateWriter(stream, asked, input: null)).Run(value);
        }

        /// <summary>
        /// Gives the text with an edit made to what it holds. Only the text of the values that change is touched, so
        /// comments and layout stay.
        /// </summary>
        /// <exception cref="ReshapeInputException">The text is malformed.</exception>
        /// <exception cref="ReshapeDataException">
        /// The format cannot hold the result, or the edit cannot be made without disturbing the rest.
        /// </exception>
        public string Edit(string text, Func<Value, Value> edit, RunOptions? options = null)
        {
            ArgumentNullException.ThrowIfNull(text);
            ArgumentNullException.ThrowIfNull(edit);
            var byteOrderMark = text.StartsWith('\ufeff') ? "\ufeff" : "";
            var utf8 = JsonEscapes.Transcode(text.AsSpan(byteOrderMark.Length));
            var asked = (options ?? RunOptions.Default) with { From = format };
            var edited = TextEdit.Apply(format, utf8, edit, asked);
            return edited is null ? text : byteOrderMark + edited;
        }
    }
}
