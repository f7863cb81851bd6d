using System.Text.Json;
using Reshape.Formats.Documents;
using Reshape.Values.Json;

namespace Reshape.Cli;

/// <summary>
/// Finds the lines of faults in the text that a value was parsed from. Values do not keep their lines, so the text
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

    // The paths to look for, each with its line once it is found. Lines count from 0, at the record's start.
    private readonly Dictionary<string, int?> _lines = [];

    // Line breaks are counted once, as the reader moves on: there are _line of them before the offset _countedUpTo.
    private int _countedUpTo;
    private int _line;

    private FaultPositions(string[] paths)
    {
        foreach (var path in paths.SelectMany(PathAndAncestors))
            _lines[path] = null;
    }

    /// <summary>The line on which a whole document starts, or null for a JSON scalar.</summary>
    public static long? FirstLineOf(Value document)
    {
        if (document is not { IsContainer: true, Container: ParsedContainer parsed })
            return TextPlace.Of(document)?.Line;
        return parsed.TextBefore.Count((byte)'\n') + 1;
    }

    /// <summary>
    /// For each fault, how many lines it is below the record's first line. A fault about something absent gets the
    /// line of its nearest ancestor that is there.
    /// </summary>
    public static int[] InRecord(Value record, string[] paths)
    {
        FaultPositions? positions = null;
        if (TextPlace.Of(record) is { } root)
        {
            positions = new(paths);
            positions.FindChildren(root, "", root.Line);
        }
        else if (record is { IsContainer: true, Container: ParsedContainer parsed } && parsed.Text.Contains((byte)'\n'))
        {
            positions = new(paths);
            positions.Find(parsed.Text);
        }
        return positions is null ? new int[paths.Length] : Array.ConvertAll(paths, positions.NearestLine);
    }

    /// <inheritdoc cref="InRecord(Value, string[])"/>
    public static int[] InRecord(Value record, FaultList faults) =>
        InRecord(record, [.. faults.Select(fault => fault.Path)]);

    private int NearestLine(string faultPath)
    {
        foreach (var path in PathAndAncestors(faultPath))
        {
            if (_lines[path] is { } line)
                return line;
        }
        return 0;
    }

    // For .a[0].b, gives .a[0].b, .a[0] and .a. A cut inside a quoted key gives text that matches no path, which does
    // no harm.
    private static IEnumerable<string> PathAndAncestors(string path)
    {
        for (var end = path.Length; end > 0; end = path.LastIndexOfAny(['.', '['], end - 1))
            yield return path[..end];
    }

    private void FindChildren(TextPlace place, string parent, int firstLine)
    {
        foreach (var child in place.Children)
        {
            var path = PathText.Child(parent, child.Part);
            if (!_lines.TryGetValue(path, out var found) || found is not null)
                continue;
            _lines[path] = child.Line - firstLine;
            FindChildren(child, path, firstLine);
        }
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
            // Utf8JsonReader allows comments in fewer places than Reshape does. A fault after such a comment gets the
            // line of an ancestor.
        }
    }

    private void FindChildren(ref Utf8JsonReader reader, ReadOnlySpan<byte> text, string parent)
    {
        for (var index = 0; reader.Read(); index++)
        {
            if (reader.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject)
                return;
            var start = (int)reader.TokenStartIndex;
            var isKey = reader.TokenType == JsonTokenType.PropertyName;
            var path = PathText.Child(parent, isKey ? JsonEscapes.Unescape(reader.ValueSpan) : index);
            if (isKey)
                reader.Read();
            if (!_lines.ContainsKey(path))
            {
                reader.Skip();
                continue;
            }
            _line += text[_countedUpTo..start].Count((byte)'\n');
            _countedUpTo = start;
            _lines[path] = _line;
            if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
                FindChildren(ref reader, text, path);
        }
    }
}
