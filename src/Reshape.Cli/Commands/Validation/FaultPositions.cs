using System.Text.Json;
using Reshape.Values.Json;

namespace Reshape.Cli;

/// <summary>
/// Finds the lines of faults in the JSON text that a value was parsed from. Values do not keep their lines, so the text
/// is gone over again.
/// </summary>
internal sealed class FaultPositions
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = int.MaxValue,
    };

    private readonly Dictionary<string, int?> _lines = [];
    private int _counted;
    private int _line;

    /// <summary>The line on which a whole JSON document starts, or null if it is not an array or object.</summary>
    public static long? FirstLineOf(Value document) =>
        document is { IsContainer: true, Container: ParsedContainer parsed }
            ? parsed.TextBefore.Count((byte)'\n') + 1
            : null;

    /// <summary>
    /// How many lines below the record's first each fault is. What is absent is at the nearest place above it that is
    /// there.
    /// </summary>
    public static int[] InRecord(Value record, FaultList faults)
    {
        if (record is not { IsContainer: true, Container: ParsedContainer parsed } || !parsed.Text.Contains((byte)'\n'))
            return new int[faults.Count];
        var positions = new FaultPositions();
        foreach (var path in faults.SelectMany(fault => Upwards(fault.Path)))
            positions._lines[path] = null;
        positions.Find(parsed.Text);
        return
        [
            .. faults.Select(fault =>
                Upwards(fault.Path).Select(path => positions._lines[path]).FirstOrDefault(line => line is not null) ?? 0
            ),
        ];
    }

    // A cut inside a quoted key gives text that is the path of nothing, and so does no harm.
    private static IEnumerable<string> Upwards(string path)
    {
        for (var end = path.Length; end > 0; end = path.LastIndexOfAny(['.', '['], end - 1))
            yield return path[..end];
    }

    private void Find(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text, Lenient);
        try
        {
            reader.Read();
            FindChildren(ref reader, text, "");
        }
        catch (JsonException)
        {
            // This reader takes comments in fewer places than ours. The faults past one keep the line of a place above
            // them.
        }
    }

    private void FindChildren(ref Utf8JsonReader reader, ReadOnlySpan<byte> text, string parent)
    {
        for (
            var index = 0;
            reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject);
            index++
        )
        {
            var (start, isKey) = ((int)reader.TokenStartIndex, reader.TokenType == JsonTokenType.PropertyName);
            var path = PathText.Child(parent, isKey ? JsonEscapes.Unescape(reader.ValueSpan) : index);
            if (isKey)
                reader.Read();
            if (!_lines.ContainsKey(path))
            {
                reader.Skip();
                continue;
            }
            (_lines[path], _counted) = (_line += text[_counted..start].Count((byte)'\n'), start);
            if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
                FindChildren(ref reader, text, path);
        }
    }
}
