using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>The functions that work on a string.</summary>
internal static class TextFunctions
{
    public static Function[] Rows() =>
        [
            Row(
                "toUpperCase",
                "",
                "The text in upper case, the same in every culture.",
                "\"straße\" | toUpperCase()",
                _ => text => TextVerbs.ToUpperCase(text)
            ),
            Row(
                "toLowerCase",
                "",
                "The text in lower case, the same in every culture.",
                "\"OSLO\" | toLowerCase()",
                _ => text => TextVerbs.ToLowerCase(text)
            ),
            Row("trim", "", "The text with no white space at either end.", "\" a b \" | trim()", _ =>
                text => TextVerbs.Trim(text)
            ),
            Row(
                "split",
                "separator:regex",
                "The parts between the separators, which are text or a regular expression.",
                "\"a, b,c\" | split(/, ?/)",
                Split
            ),
            Row(
                "replaceAll",
                "old:regex, new",
                "Replaces every occurrence. After a regular expression, $1 in the new text is a group.",
                "\"3-4\" | replaceAll(/(\\d)-(\\d)/, \"$2-$1\")",
                ReplaceAll
            ),
            Row("startsWith", "text", "Whether it starts with the text.", "\"v1.2\" | startsWith(\"v\")", a =>
                With(a.Text(0), (text, start) => text.StartsWith(start, StringComparison.Ordinal))
            ),
            Row("endsWith", "text", "Whether it ends with the text.", "\"a.json\" | endsWith(\".json\")", a =>
                With(a.Text(0), (text, end) => text.EndsWith(end, StringComparison.Ordinal))
            ),
            Row("charAt", "i", "The code point at an index, or \"\".", "\"año\" | charAt(1)", a =>
                With(a.Integer(0), (text, index) => TextVerbs.CharAt(text, index))
            ),
            Row(
                "padStart",
                "n, with?",
                "Fills the text to n code points at its start, with spaces by default.",
                "\"7\" | padStart(3, \"0\")",
                a => Pad(a, atStart: true)
            ),
            Row(
                "padEnd",
                "n, with?",
                "Fills the text to n code points at its end, with spaces by default.",
                "\"ab\" | padEnd(4, \".\")",
                a => Pad(a, atStart: false)
            ),
            Row("test", "regex", "Whether the regular expression matches.", "\"Oslo\" | test(/^o/i)", a =>
                With(a.Regex(0), (text, regex) => Regexes.IsMatch(regex, text))
            ),
            Row(
                "match",
                "regex",
                "The first match and its groups, or null.",
                "\"v1.20\" | match(/(\\d+)\\.(\\d+)/)",
                a => With(a.Regex(0), TextVerbs.Match)
            ),
            Row("parseJson", "", "The value that JSON text stands for.", "'{\"a\": 1}' | parseJson()", _ => ParseJson),
        ];

    /// <summary>
    /// A row whose subject must be a string. <c>make</c> reads the arguments, and gives what to do to each string.
    /// </summary>
    private static Function Row(
        string name,
        string parameters,
        string summary,
        string example,
        Func<Arguments, Func<string, Value>> make
    ) => new(name, parameters, summary, example, arguments =>
        {
            var function = make(arguments);
            return Stage.Of(name, subject =>
                subject.IsString
                    ? Sharing.ReuseDeeply(subject, function(subject.AsString()))
                    : WrongKind.PassNull(name, "a string", subject)
            );
        }) { IsScalar = true };

    /// <summary>Holds an argument that has been read and checked once, for use on every string.</summary>
    private static Func<string, Value> With<T>(T argument, Func<string, T, Value> function) =>
        text => function(text, argument);

    private static Func<string, Value> Split(Arguments arguments)
    {
        if (arguments.WrittenRegex(0) is { } regex)
            return text => TextVerbs.Split(text, regex);
        return With(arguments.Text(0), TextVerbs.Split);
    }

    private static Func<string, Value> ReplaceAll(Arguments arguments)
    {
        if (arguments.WrittenRegex(0) is { } regex)
            return With(arguments.Text(1), (text, replacement) => TextVerbs.ReplaceAll(text, regex, replacement));
        var oldText = arguments.Text(0);
        var newText = arguments.Text(1);
        return text => TextVerbs.ReplaceAll(text, oldText, newText);
    }

    private static Func<string, Value> Pad(Arguments arguments, bool atStart)
    {
        var length = arguments.Integer(0);
        var filler = arguments.Text(1, " ");
        return text => TextVerbs.Pad(text, length, filler, atStart);
    }

    private static Value ParseJson(string text)
    {
        try
        {
            return Value.Parse(text);
        }
        catch (ReshapeInputException error)
        {
            throw new ReshapeDataException(
                $"parseJson cannot read {Description.Of(text)}: {error.Reason}, {error.Place} of it",
                error
            );
        }
    }
}
