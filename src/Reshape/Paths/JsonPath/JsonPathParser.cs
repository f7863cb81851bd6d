namespace Reshape.Paths.JsonPath;

/// <summary>Reads the segments of an RFC 9535 JSONPath into steps.</summary>
internal sealed class JsonPathParser
{
    private readonly JsonPathText _text;
    private readonly FilterParser _filters;

    private JsonPathParser(JsonPathText text) => (_text, _filters) = (text, new(text, this));

    public static Route Parse(string jsonPath)
    {
        var text = new JsonPathText(jsonPath);
        if (!text.Take("$"))
            throw text.Expected("$");
        var parser = new JsonPathParser(text);
        var steps = parser.ReadSegments();
        return text.IsAtEnd
            ? new(steps, isFlat: true) { ReadsRoot = parser._filters.ReadsRoot }
            : throw text.Expected("'.' or '['");
    }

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

            steps.Add(
                _text.Take("..") ? new DescentStep(_text.Take("[") ? ReadSelectors() : ReadShorthand())
                : _text.Take(".") ? ReadShorthand()
                : _text.Take("[") ? ReadSelectors()
                : throw _text.Expected("a segment")
            );
        }
    }

    private Step ReadShorthand() => _text.Take("*") ? AllStep.Any : new MemberStep(_text.ReadName("a name or *"));

    private Step ReadSelectors()
    {
        _text.SkipBlanks();
        List<Step> selectors = [ReadSelector()];
        while (_text.TakeSpaced(","))
            selectors.Add(ReadSelector());
        _text.SkipBlanks();
        return !_text.Take("]") ? throw _text.Expected("',' or ']'")
            : selectors is [var only] ? only
            : new ListStep([.. selectors]);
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
            return new StrideStep(from, _text.ReadIndex(), _text.TakeSpaced(":") ? _text.ReadIndex() ?? 1 : 1);
        return new ItemStep(from ?? throw _text.Expected("a quoted name, an index, a slice, * or ?"));
    }
}
