using Reshape.Values;

namespace Reshape.Paths.JsonPath;

/// <summary>Reads the expression of a JSONPath filter, checks its types, and compiles it.</summary>
internal sealed class FilterParser(JsonPathText text, JsonPathParser paths)
{
    // Longer signs come first, so <= is not read as <.
    private static readonly string[] ComparisonSigns = ["==", "!=", "<=", ">=", "<", ">"];

    private int _depth;

    /// <summary>Whether any filter so far has a query that starts with <c>$</c>.</summary>
    public bool ReadsRoot { get; private set; }

    public Func<Value, Value, bool> ReadTest()
    {
        text.SkipBlanks();
        return ReadJunction("||", () => ReadJunction("&&", ReadBasic)).AsTest!;
    }

    // Reads parts that are joined by || or by &&.
    private Operand ReadJunction(string sign, Func<Operand> readPart)
    {
        List<Operand> parts = [readPart()];
        while (text.TakeSpaced(sign))
            parts.Add(readPart());
        if (parts is [var only])
            return only;
        return Operand.Junction([.. parts.Select(part => part.AsTest!)], isOr: sign == "||");
    }

    // Reads a comparison, or a test that may be negated.
    private Operand ReadBasic()
    {
        var isNegated = text.TakeSpaced("!");
        var start = text.Position;
        var operand = ReadOperand();
        if (!isNegated && Array.Find(ComparisonSigns, text.TakeSpaced) is { } sign)
            return Operand.Comparison(sign, ValueOf(operand, start), ReadValue());
        if (operand.AsTest is not { } test)
            throw text.Fault("this is a value, and a filter needs a test", start, "compare it with something");
        return new(AsTest: isNegated ? (current, root) => !test(current, root) : test);
    }

    private Operand ReadOperand()
    {
        StackGuard.Check();
        _depth++;
        if (_depth > Limits.Current.MaxProgramDepth)
            throw text.Fault(
                    FormattableString.Invariant(
                        $"the JSONPath is nested deeper than the limit of {Limits.Current.MaxProgramDepth:N0} levels"
                    ),
                    text.Position
                )
                .AsLimit();
        var operand = ReadOperandByFirstToken();
        _depth--;
        return operand;
    }

    private Operand ReadOperandByFirstToken()
    {
        if (text.Take("("))
            return CloseParenthesis(new(AsTest: ReadTest()));
        if (text.Take("@"))
            return ReadQuery(fromRoot: false);
        if (text.Take("$"))
            return ReadQuery(fromRoot: true);
        if (text.Next is '"' or '\'')
            return Operand.Literal(Strings.Encode(text.ReadString()));
        if (text.IsAtNumber)
            return Operand.Literal(text.ReadNumber());
        return ReadWord();
    }

    private Operand ReadQuery(bool fromRoot)
    {
        ReadsRoot |= fromRoot;
        var steps = paths.ReadSegments();
        return Operand.Query(steps, fromRoot, isSingular: Array.TrueForAll(steps, step => step.IsSingle));
    }

    private Operand ReadWord()
    {
        var start = text.Position;
        var word = text.ReadName("a query, a literal or a function");
        if (text.Take("("))
            return ReadCall(word, start);
        return word switch
        {
            "true" => Operand.Literal(true),
            "false" => Operand.Literal(false),
            "null" => Operand.Literal(Value.Null),
            _ => throw text.Fault(
                $"unknown word {Printable.Escape(word)} in the JSONPath",
                start,
                "a query starts with @ or $, and text needs quotes"
            ),
        };
    }

    private Operand ReadCall(string name, int start)
    {
        text.SkipBlanks();
        var call = name switch
        {
            "length" => FilterFunctions.Length(ReadValue()),
            "count" => FilterFunctions.Count(ReadNodes()),
            "value" => FilterFunctions.Only(ReadNodes()),
            "match" => ReadMatchArguments(whole: true),
            "search" => ReadMatchArguments(whole: false),
            _ => throw text.Fault(
                $"unknown JSONPath function {Printable.Escape(name)}",
                start,
                "the functions are length, count, match, search and value"
            ),
        };
        return CloseParenthesis(call);
    }

    private Operand ReadMatchArguments(bool whole)
    {
        var subject = ReadValue();
        if (!text.TakeSpaced(","))
            throw text.Expected("',' and a pattern");
        var pattern = ReadValue();
        return FilterFunctions.Matches(subject, pattern, whole);
    }

    private Operand CloseParenthesis(Operand inside)
    {
        text.SkipBlanks();
        return text.Take(")") ? inside : throw text.Expected("')'");
    }

    private Func<Value, Value, Value> ReadValue()
    {
        var start = text.Position;
        return ValueOf(ReadOperand(), start);
    }

    private Func<Value, Value, List<Value>> ReadNodes()
    {
        var start = text.Position;
        return ReadOperand().AsNodes ?? throw text.Fault("this function needs a query", start);
    }

    private Func<Value, Value, Value> ValueOf(Operand operand, int start)
    {
        if (operand.AsValue is { } value)
            return value;
        var reason = operand.AsNodes is null
            ? "this is a test, and a value is needed"
            : "this query can select several values, and one is needed";
        throw text.Fault(reason, start);
    }
}
