namespace Reshape.Paths.JsonPath;

/// <summary>Reads the segments of an RFC 9535 JSONPath into steps.</summary>
internal sealed class JsonPathParser
{
    private readonly JsonPathText _text;
    private readonly FilterParser _filters;

    private JsonPathParser(JsonPathText text)
    {
        _text = text;
        _filters = new FilterParser(text, this);
    }

    public static Route Parse(string jsonPath)
    {
        var text = new JsonPathText(jsonPath);
        if (!text.Take("$"))
            throw text.Expected("$");
        var parser = new JsonPathParser(text);
        var steps = parser.ReadSegments();
        if (!text.IsAtEnd)
            throw text.Expected("'.' or '['");
        return new(steps, isFlat: true) { ReadsRoot = parser._filters.ReadsRoot };
    }

    /// <summary>Reads segments for as long as there are any. Blanks after the last one are left unread.</summary>
    public Step[] ReadSegments()
    {
        var steps = new List<Step>();
        while (true)
        {
            var end = _text.Position;
            _text.SkipBlanks();
            if (_text.Next is not ('.' or '['))
            {
                _text.Position = end;
                return [.. steps];
            }

            steps.Add(ReadSegment());
        }
    }

    private Step ReadSegment()
    {
        if (_text.Take(".."))
            return new DescentStep(_text.Take("[") ? ReadSelectors() : ReadShorthand());
        if (_text.Take("."))
            return ReadShorthand();
        if (_text.Take("["))
            return ReadSelectors();
        throw _text.Expected("a segment");
    }

    // What follows a dot: * or a name with no quotes.
    private Step ReadShorthand() => _text.Take("*") ? AllStep.Any : new MemberStep(_text.ReadName("a name or *"));

    private Step ReadSelectors()
    {
        _text.SkipBlanks();
        List<Step> selectors = [ReadSelector()];
        while (_text.TakeSpaced(","))
            selectors.Add(ReadSelector());
        _text.SkipBlanks();
        if (!_text.Take("]"))
            throw _text.Expected("',' or ']'");
        return selectors is [var only] ? only : new ListStep([.. selectors]);
    }

    private Step ReadSelector()
    {
        var start = _text.Position;
        if (_text.Next is '"' or '\'')
            return new MemberStep(_text.ReadString());
        if (_text.Take("*"))
            return AllStep.Any;
        if (_text.Take("?"))
            return new FilterStep(_filters.ReadTest(), _text.Since(start));
        var from = _text.ReadIndex();
        if (_text.TakeSpaced(":"))
            return ReadRestOfSlice(from);
        if (from is not { } index)
            throw _text.Expected("a quoted name, an index, a slice, * or ?");
        return new ItemStep(index);
    }

    private StrideStep ReadRestOfSlice(long? from)
    {
        var to = _text.ReadIndex();
        var stride = _text.TakeSpaced(":") ? _text.ReadIndex() : null;
        return new StrideStep(from, to, stride ?? 1);
    }
}
