using Reshape.Values;

namespace Reshape.Paths.JsonPath;

/// <summary>Reads the expression of a JSONPath filter, checks its types, and compiles it.</summary>
internal sealed class FilterParser(JsonPathText text, JsonPathParser paths)
{
    private int _depth;

    /// <summary>Whether any filter so far has a query that starts with <c>$</c>.</summary>
    public bool ReadsRoot { get; private set; }

    public Func<Value, Value, bool> ReadTest()
    {
        text.SkipBlanks();
        return ReadJunction("||", () => ReadJunction("&&", ReadBasic)).AsTest!;
    }

    private Operand ReadJunction(string sign, Func<Operand> readPart)
    {
        List<Operand> parts = [readPart()];
        while (text.TakeSpaced(sign))
            parts.Add(readPart());
        return parts is [var only]
            ? only
            : Operand.Junction([.. parts.Select(part => part.AsTest!)], decider: sign == "||");
    }

    private Operand ReadBasic()
    {
        var isNegated = text.TakeSpaced("!");
        var start = text.Position;
        var operand = ReadOperand();
        if (!isNegated && Array.Find(["==", "!=", "<=", ">=", "<", ">"], text.TakeSpaced) is { } sign)
            return Operand.Comparison(sign, ValueOf(operand, start), ReadValue());
        var test = operand.AsTest
            ?? throw text.Fault("this is a value, and a filter needs a test", start, "compare it with something");
        return new(AsTest: isNegated ? (current, root) => !test(current, root) : test);
    }

    private Operand ReadOperand()
    {
        StackGuard.Check();
        if (++_depth > Limits.Current.MaxProgramDepth)
            throw text.Fault(
                FormattableString.Invariant(
                    $"the JSONPath is nested deeper than the limit of {Limits.Current.MaxProgramDepth:N0} levels"
                ),
                text.Position
            );
        var operand =
            text.Take("(") ? Close(new(AsTest: ReadTest()))
            : text.Take("@") ? ReadQuery(fromRoot: false)
            : text.Take("$") ? ReadQuery(fromRoot: true)
            : text.Next is '"' or '\'' ? Operand.Literal(Strings.Encode(text.ReadString()))
            : text.IsAtNumber ? Operand.Literal(text.ReadNumber())
            : ReadWord();
        _depth--;
        return operand;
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
        if (!text.Take("("))
        {
            return word is "true" or "false" or "null"
                ? Operand.Literal(word == "null" ? Value.Null : word == "true")
                : throw text.Fault(
                    $"unknown word {Printable.Escape(word)} in the JSONPath",
                    start,
                    "a query starts with @ or $, and text needs quotes"
                );
        }

        text.SkipBlanks();
        return Close(
            word switch
            {
                "length" => FilterFunctions.Length(ReadValue()),
                "count" => FilterFunctions.Count(ReadNodes()),
                "value" => FilterFunctions.Only(ReadNodes()),
                "match" or "search" => FilterFunctions.Matches(
                    ReadValue(),
                    text.TakeSpaced(",") ? ReadValue() : throw text.Expected("',' and a pattern"),
                    whole: word == "match"
                ),
                _ => throw text.Fault(
                    $"unknown JSONPath function {Printable.Escape(word)}",
                    start,
                    "the functions are length, count, match, search and value"
                ),
            }
        );
    }

    private Operand Close(Operand inside)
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

    private Func<Value, Value, Value> ValueOf(Operand operand, int start) =>
        operand.AsValue
        ?? throw text.Fault(
            operand.AsNodes is null
                ? "this is a test, and a value is needed"
                : "this query can select several values, and one is needed",
            start
        );
}
