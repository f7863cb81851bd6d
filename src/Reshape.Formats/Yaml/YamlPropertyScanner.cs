using System.Buffers;
using Reshape.Formats.Text;

namespace Reshape.Formats.Yaml;

/// <summary>Reads anchors and tags, and the directives that say what the tags of a document stand for.</summary>
internal sealed class YamlPropertyScanner(SourceText source, YamlCursor cursor)
{
    private const string StandardPrefix = "tag:yaml.org,2002:";

    private static readonly SearchValues<char> NotInTags = SearchValues.Create("<>\"\\^`|");

    private readonly Dictionary<string, string> _prefixes = [];

    public bool IsAtProperty => cursor.Current is '&' or '!';

    /// <summary>Reads the directives before a document, and says whether it has any.</summary>
    public bool ReadDirectives()
    {
        _prefixes.Clear();
        var start = cursor.Position;
        while (cursor.Current == '%' && cursor.Column == 0)
        {
            var end = source.LineEnd(cursor.Position);
            var words = source[cursor.Position, end].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (words is ["%TAG", var handle, var prefix, ..])
                _prefixes[handle] = prefix;
            else if (words is ["%TAG", ..] or ["%YAML"] or ["%YAML", not ['1', '.', _, ..], ..])
                throw cursor.Fault("this directive is malformed, or is for another version");
            cursor.MoveTo(end);
        }

        return cursor.Position > start;
    }

    /// <summary>Where the anchor, alias or tag that starts at a position ends.</summary>
    public int EndOfName(int start)
    {
        var end = start + 1;

        // A tag of the form !<...> may hold commas and brackets.
        if (source[start] == '!' && source[end] == '<')
        {
            while (!YamlCursor.IsSpace(source[end]) && source[end] != '>')
                end++;
        }

        while (!YamlCursor.IsSpace(source[end]) && !YamlCursor.IsFlowIndicator(source[end]))
            end++;
        return end;
    }

    /// <summary>Reads one anchor or tag.</summary>
    public void Read(ref YamlProperties properties)
    {
        var start = cursor.Position;
        var end = EndOfName(start);
        var isAnchor = cursor.Current == '&';
        if ((isAnchor ? properties.Anchor : properties.Tag) is not null)
            throw cursor.Fault($"a value has two {(isAnchor ? "anchors" : "tags")}");
        if (isAnchor && end == start + 1)
            throw cursor.Fault("an anchor has no name", hint: "text that starts with & needs quotes");
        if (properties.IsEmpty)
            properties.Start = start;
        properties.End = end;
        if (isAnchor)
            properties.Anchor = source[start + 1, end];
        else
            properties.Tag = Resolve(source[start, end]);
        cursor.MoveTo(end);
    }

    private static string Shorten(string uri)
    {
        if (uri.StartsWith(StandardPrefix, StringComparison.Ordinal))
            return "!!" + uri[StandardPrefix.Length..];
        return uri.StartsWith('!') ? uri : $"!<{uri}>";
    }

    private string Resolve(string tag)
    {
        const string Hint = "text that starts with ! needs quotes";
        if (tag is ['!', '<', _, .., '>'])
            return Shorten(tag[2..^1]);
        if (tag is "!!" || tag.AsSpan().ContainsAny(NotInTags))
            throw cursor.Fault($"{Warnings.Show(tag)} is not a tag", hint: Hint);
        var handle = tag[..Math.Max(1, tag.IndexOf('!', 1) + 1)];
        if (tag != "!" && _prefixes.TryGetValue(handle, out var prefix))
            return Shorten(prefix + tag[handle.Length..]);
        if (handle is "!" or "!!")
            return tag;
        throw cursor.Fault($"no %TAG directive explains {Warnings.Show(handle)}", hint: Hint);
    }
}
