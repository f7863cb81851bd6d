using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>The functions that work on numbers, and those that fit no other group.</summary>
internal static class ScalarFunctions
{
    public static Function[] Rows() =>
        [
            OnNumber(
                "round",
                "digits?",
                "Rounds to so many decimal places, halves away from zero.",
                "[2.5.round(), 3.14159.round(2)]",
                a => Round(a.OptionalInteger(0) ?? 0, MidpointRounding.AwayFromZero)
            ),
            OnNumber("floor", "", "The greatest whole number that is not larger.", "-1.5 | floor()", _ =>
                Round(0, MidpointRounding.ToNegativeInfinity)
            ),
            OnNumber("ceil", "", "The least whole number that is not smaller.", "1.2 | ceil()", _ =>
                Round(0, MidpointRounding.ToPositiveInfinity)
            ),
            OnNumber("abs", "", "The number without its sign.", "-3 | abs()", _ => NumberVerbs.Abs),
            OnNumber("sqrt", "", "The square root.", "2.25 | sqrt()", _ => NumberVerbs.Sqrt),
            OnNumber("pow", "n", "The number to the power n.", "2 | pow(10)", Pow),
            OnNumber(
                "formatNumber",
                "format",
                "Writes a number in a .NET format, the same in every culture. Halves round away from zero.",
                "1234.5 | formatNumber(\"#,##0.00\")",
                a => new NumberFormat(a.Text(0)).Write
            ),
            new(
                "string",
                "",
                "A string itself, and any other value as compact JSON. Missing stays missing.",
                "1.50 | string()",
                a => Stage.Of(a.Name, value => value.IsString || value.IsMissing ? value : ToJson(value))
            ),
            new(
                "number",
                "",
                "The number that a string holds. Any other text is an error.",
                "\" 007 \" | number()",
                a => Stage.Of(a.Name, NumberVerbs.ToNumber)
            ),
            new("toJson", "", "The value as compact JSON text.", "{a: \"b\"} | toJson()", a =>
                Stage.Of(a.Name, ToJson)
            ),
            new(
                "type",
                "",
                "One of missing, null, boolean, number, string, array and object.",
                "[1, \"a\", []] | map(type())",
                a => Stage.Of(a.Name, value => Description.KindName(value))
            ),
            new(
                "describe",
                "",
                "Every path in the data, with its types, its count, the percentage of its parents that have it, and an example.",
                "[{a: 1}, {}] | describe()",
                _ => new DescribeStage()
            ),
            new(
                "debug",
                "",
                "Reports the value, on standard error in the command, and passes it on.",
                "1 | debug()",
                Debug
            )
            {
                HasEffects = true,
            },
            new(
                "try",
                "fn",
                "What the expression gives, or missing if it fails on the data. A limit that is passed is still an error.",
                "\"n/a\" | try(number()) ?? 0",
                a => Try(a.Fn(0))
            ),
            new("error", "message", "Stops the run with a message.", "{ok: true} | .ok || error(\"not ok\")", Error),
        ];

    /// <summary>
    /// A row whose subject must be a number. <c>make</c> reads the arguments, and gives what to do to each number.
    /// </summary>
    private static Function OnNumber(
        string name,
        string parameters,
        string summary,
        string example,
        Func<Arguments, Func<Value, Value>> make
    ) => new(name, parameters, summary, example, arguments =>
        {
            var function = make(arguments);
            return Stage.Of(name, subject =>
                subject.IsNumber
                    ? function(subject)
                    : WrongKind.PassNull(name, "a number", subject, "number() turns text into a number")
            );
        }) { IsScalar = true };

    private static Func<Value, Value> Round(int places, MidpointRounding mode) =>
        number => NumberVerbs.Round(number, places, mode);

    private static Func<Value, Value> Pow(Arguments arguments)
    {
        var power = arguments.Number(0);
        return number => NumberVerbs.Pow(number, power);
    }

    private static Value ToJson(Value value)
    {
        Strings.CheckLength(value.JsonSize);
        return LostTags.NoteWhole(value, value.ToJson());
    }

    private static Stage Debug(Arguments arguments) => Stage.Of("debug", value =>
        {
            arguments.Definitions.OnDebug?.Invoke(value);
            return value;
        });

    private static Stage Try(Lambda attempt) => Stage.Of("try", value =>
        {
            try
            {
                return attempt.Call(value);
            }
            catch (ReshapeDataException error) when (!error.IsLimit)
            {
                return Value.Missing;
            }
        });

    private static Stage Error(Arguments arguments)
    {
        var message = Strings.TextOf(arguments.Value(0));
        return Stage.Of("error", _ => throw new ReshapeDataException(message));
    }
}
