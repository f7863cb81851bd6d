using Reshape.Language;
using Reshape.Values;

namespace Reshape.Tests.Agreement;

/// <summary>
/// Writes programs from the grammar and the function table. It has no types to go by: it keeps a sample of the current
/// value, tries each piece on that, and drops the pieces that fail. So a new function is covered with no more work.
/// </summary>
internal sealed class ProgramGenerator(Random random)
{
    private const int Tries = 8;

    private static readonly string[] Literals =
    [
        "0",
        "1",
        "2",
        "3",
        "-1",
        "2.5",
        "0.10",
        "\"a\"",
        "\"k\"",
        "\"\"",
        "\" \"",
        "\"é\"",
        "null",
        "true",
        "[1, 2]",
        "{a: 1}",
        "[]",
    ];

    private static readonly string[] Patterns = ["/a/", "/^[A-O].[sW]/i", "/(\\w)(.)$/", "/\\d+/", "/[^a-z]/", "\"a\""];
    private static readonly string[] Operators =
    [
        "+",
        "-",
        "*",
        "/",
        "%",
        "==",
        "!=",
        "===",
        "<",
        "<=",
        ">",
        ">=",
        "&&",
        "||",
        "??",
    ];

    // These have the most shortcuts, so they come up more often than the rest.
    private static readonly FunctionSample[] Favourites = Array.FindAll(FunctionSample.All, sample =>
        sample.Function.Name
            is "filter"
                or "map"
                or "sort"
                or "summarize"
                or "group"
                or "uniq"
                or "take"
                or "first"
                or "sum"
                or "max"
                or "pick"
                or "count"
    );

    /// <summary>A program for a list of records like the sample, which calls one given function if it can.</summary>
    public string Program(Value records, FunctionSample focus)
    {
        var stages = new List<string>();
        var current = records;
        var length = random.Next(1, 5);
        var focusAt = random.Next(length);
        for (var i = 0; i < length; i++)
        {
            var before = current;
            Func<string> make = i == focusAt ? () => UseOf(focus, before) : () => Stage(before, depth: 2);
            // Some functions run on little but the subject and the arguments of their example.
            string AsInExample() =>
                $"map({focus.Subject.OrNull().ToJson()} | {focus.Function.Name}({string.Join(", ", focus.Arguments)}))";
            var piece = FirstThatRuns(make, before) ?? (i == focusAt ? FirstThatRuns(AsInExample, before) : null);
            if (piece is var (text, result))
            {
                stages.Add(text);
                current = result;
            }
        }
        return stages.Count == 0 ? "." : string.Join(" | ", stages);
    }

    private static (string Text, Value Result)? FirstThatRuns(Func<string> make, Value sample)
    {
        for (var i = 0; i < Tries; i++)
        {
            var text = make();
            try
            {
                // A bad constant argument is refused only if constants are worked out, and else try could hide it.
                Pipeline.Parse(text);
                var result = Shortcuts.Without(() => Pipeline.Parse(text).Run(sample));

                // Nothing is a poor start for the next piece.
                var isEmpty = result.IsNullOrMissing || result is { IsArray: true, Count: 0 };
                if (!isEmpty || i >= Tries / 2)
                    return (text, result);
            }
            catch (ReshapeException)
            {
                continue;
            }
        }
        return null;
    }

    private static Value ItemOf(Value sample) => sample.IsArray && sample.Count > 0 ? sample[0] : sample;

    private string UseOf(FunctionSample focus, Value sample)
    {
        var item = ItemOf(sample);
        var (path, field) = Path(item);
        var map = sample.IsArray ? "map" : "";
        return random.Next(5) switch
        {
            0 or 1 => Call(focus, sample, depth: 2),
            2 => $"{map}({Call(focus, item, depth: 1)})",
            3 => $"{map}({path} | {Call(focus, field, depth: 1)})",
            _ => $"{map}(.e | {Call(focus, item["e"], depth: 1)})",
        };
    }

    private string Stage(Value sample, int depth)
    {
        if (!sample.IsArray || random.Next(4) == 0)
            return Raw(sample, depth);
        if (random.Next(3) == 0)
            return PathOnStream(sample);
        return Call(random.Pick(random.Next(4) == 0 ? FunctionSample.All : Favourites), sample, depth);
    }

    // A stream turns the first step into a verb, and must know whether what comes after it is still a stream.
    private string PathOnStream(Value sample)
    {
        var item = ItemOf(sample);
        var (path, found) = Path(item);
        var first = random.Pick([".[0]", ".[1]", ".[*]", $".[?{Comparison(item)}]"]);
        var rest = path == "." ? "" : path;
        return random.Pick([$"{first}{rest}", $"{first}{rest}.length", $"{first}{rest} | {Raw(found, depth: 1)}"]);
    }

    /// <summary>An expression that runs on the sample.</summary>
    private string Expression(Value sample, int depth)
    {
        if (depth <= 0 || random.Next(3) == 0)
            return random.Next(6) == 0 ? random.Pick(Literals) : Path(sample).Text;
        return FirstThatRuns(() => Raw(sample, depth), sample) is var (text, _) ? $"({text})" : ".";
    }

    /// <summary>An expression that may not run.</summary>
    private string Raw(Value sample, int depth)
    {
        string Inner() => Expression(sample, depth - 1);
        var (path, found) = Path(sample);
        return random.Next(19) switch
        {
            0 or 1 => $"{Inner()} {random.Pick(Operators)} {Inner()}",
            2 => $"{path} {random.Pick(Operators)} {random.Pick(Literals)}",
            3 => $"{Inner()} ? {Inner()} : {Inner()}",
            4 => Object(sample, depth),
            5 => random.Pick([$"[{Inner()}, {Inner()}]", $"[...{path}, 1]", $"{{...{path}, z: {Inner()}}}"]),
            6 => $"`${{{Inner()}}}-${{{Inner()}}}`",
            7 => $"{random.Pick(["!", "-"])}{Inner()}",
            8 => $"{Path(ItemOf(sample)).Text} {random.Pick(["=", "+="])} {Expression(ItemOf(sample), depth - 1)}",
            9 => $"{path} | {Expression(found, depth - 1)}",
            10 => OuterName(sample, depth),
            11 or 12 => $"{path} | {Call(random.Pick(FunctionSample.All), found, depth - 1)}",
            13 => Call(random.Pick(Favourites), sample, depth - 1),
            14 => Definition(sample, depth),
            15 => $"try({Raw(sample, depth - 1)}) ?? {random.Pick(Literals)}",
            16 => OuterName(sample, depth),
            _ => path,
        };
    }

    // An inner expression that depends only on a name from outside it.
    private string OuterName(Value sample, int depth)
    {
        var outer = Expression(sample, depth - 1);
        var inner = Expression(ItemOf(sample), depth - 1);
        return random.Pick([
            $"all => map([{inner}, (all | {outer})])",
            $"all => {inner} == (all | {outer})",
            $"let all = .; map(r => all | {outer} | [., (r | {inner})])",
            $"map([{inner}, ($ | {outer})])",
            $".f = $.count() + ($ | {outer}).toJson()",
            $"filter($.map({inner}).includes({inner}))",
        ]);
    }

    private string Definition(Value sample, int depth)
    {
        var whole = Expression(sample, depth - 1);
        var item = Expression(ItemOf(sample), depth - 1);
        return random.Pick([
            $"let v = {whole}; [v, {Expression(sample, depth - 1)}]",
            $"let v = {random.Pick([whole, .. Literals])}; map([v, {item}])",
            $"let f = x => {whole}; f(.)",
            $"let f = () => {item}; map(f())",
            $"let v = {whole}; let f = (x, y) => [{item}, y, v]; map(f(., {item}))",
            $"let f = (x, n) => n == 0 ? {item} : [x].map(f(., n - 1)); map(f(., 2))",
        ]);
    }

    private string Object(Value sample, int depth)
    {
        var members = Enumerable
            .Range(0, random.Next(1, 4))
            .Select(i =>
                sample is { IsObject: true, Count: > 0 } && random.Next(2) == 0
                    ? ((Value)random.Pick(sample.Keys)).ToJson()
                    : $"f{random.Next(9)}: {Expression(sample, depth - 1)}"
            );
        return $"{{{string.Join(", ", members)}}}";
    }

    private string Call(FunctionSample sample, Value subject, int depth)
    {
        var function = sample.Function;
        if (random.Next(6) == 0)
            return $"{function.Name}({string.Join(", ", sample.Arguments)})";

        var count = random.Pick([.. Enumerable.Range(0, 5).Where(function.Accepts), sample.Arguments.Length]);
        var arguments = Enumerable.Range(0, count).Select(i => Argument(sample, i, subject, depth));
        return $"{function.Name}({string.Join(", ", arguments)})";
    }

    private string Argument(FunctionSample sample, int position, Value subject, int depth)
    {
        var item = ItemOf(subject);
        var shown = sample.Arguments.ElementAtOrDefault(position);
        var parameter = sample.Function.ParameterAt(position);
        return parameter.Kind switch
        {
            ParameterKind.Path => Path(item).Text,
            ParameterKind.Fields => Fields(subject, depth),
            ParameterKind.Key when parameter.Name == "by" => Object(item, depth - 1),
            ParameterKind.SortKey when random.Next(3) == 0 => $"desc({Expression(item, depth - 1)})",
            ParameterKind.GroupKey when random.Next(6) == 0 => $"each({Path(item).Text})",
            ParameterKind.Key or ParameterKind.Test when random.Next(10) == 0 => "(r, i) => i % 3",
            ParameterKind.Test when random.Next(2) == 0 => Comparison(item),
            ParameterKind.Key or ParameterKind.Test or ParameterKind.SortKey or ParameterKind.GroupKey => Expression(
                item,
                depth
            ),
            _ when shown is not null && random.Next(2) == 0 => shown,
            ParameterKind.Pattern => random.Pick(Patterns),
            ParameterKind.Fn when parameter.Arity >= 3 => Reducer(item, depth),
            ParameterKind.Fn or ParameterKind.EditValue => Expression(item, depth - 1),
            _ => random.Next(4) == 0 ? Expression(subject, depth - 1) : random.Pick(Literals),
        };
    }

    private string Comparison(Value item)
    {
        var (path, found) = Path(item);
        return $"{path} {random.Pick(["==", "!=", "<", ">=", ">"])} {(found.IsContainer ? "null" : found.ToJson())}";
    }

    private string Reducer(Value item, int depth)
    {
        var part = $"(r | {Expression(item, depth - 1)})";
        string[] bodies =
        [
            $"t + {part}",
            $"t.push({part})",
            $"[...t, {part}]",
            $"{{...t, [{part}]: 1}}",
            $"t.merge({{v: {part}}})",
            $"t + [{part}]",
        ];
        return $"(t, r) => {random.Pick(bodies)}";
    }

    private string Fields(Value items, int depth)
    {
        string Field() =>
            random.Next(3) == 0
                ? Expression(items, depth)
                : $"{random.Pick(["count", "sum", "avg", "min", "max"])}({random.Pick(["", Path(ItemOf(items)).Text])})";
        return $"{{{string.Join(", ", Enumerable.Range(0, random.Next(1, 4)).Select(i => $"v{i}: {Field()}"))}}}";
    }

    /// <summary>A path into the sample, and one of the values there.</summary>
    private (string Text, Value Found) Path(Value sample)
    {
        var text = "";
        while (sample.Count > 0 && (text == "" || random.Next(3) > 0))
        {
            var step = sample.IsObject ? StepInObject(ref sample) : StepInArray(ref sample);
            text += text == "" && step[0] == '[' ? $".{step}" : step;
        }
        if (random.Next(5) == 0 && (sample.IsString || sample.IsArray))
            return ($"{text}.length", 1);
        return (text == "" ? "." : text, sample);
    }

    private string StepInObject(ref Value sample)
    {
        var key = random.Pick(sample.Keys);
        sample = sample[key];
        return random.Next(30) switch
        {
            0 => ".absent",
            1 => "[/^[a-g]/]",
            2 => $"..{((Value)key).ToJson()}",
            _ => $".{((Value)key).ToJson()}",
        };
    }

    private string StepInArray(ref Value sample)
    {
        var item = sample[0];
        if (item is { IsObject: true, Count: > 0 } && random.Next(3) == 0)
        {
            sample = item;
            return StepInObject(ref sample);
        }
        sample = item;
        return random.Pick(["[0]", "[0]", "[1]", "[-1]", "[*]", "[1:3]", $"[?{Comparison(item)}]"]);
    }
}
