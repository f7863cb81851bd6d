using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>The functions that work on a string.</summary>
internal static class TextFunctions
{
    public static Function[] Rows() =>
        [
            OnValue(
                "toUpperCase",
                "",
                "The text in upper case, the same in every culture.",
                "\"straße\" | toUpperCase()",
                _ => TextVerbs.ToUpperCase
            ),
            OnValue(
                "toLowerCase",
                "",
                "The text in lower case, the same in every culture.",
                "\"OSLO\" | toLowerCase()",
                _ => TextVerbs.ToLowerCase
            ),
            OnValue("trim", "", "The text with no white space at either end.", "\" a b \" | trim()", _ =>
                text => TextVerbs.Trim(text, atStart: true, atEnd: true)
            ),
            OnValue("trimStart", "", "The text with no white space at its start.", "\" a \" | trimStart()", _ =>
                text => TextVerbs.Trim(text, atStart: true, atEnd: false)
            ),
            OnValue("trimEnd", "", "The text with no white space at its end.", "\" a \" | trimEnd()", _ =>
                text => TextVerbs.Trim(text, atStart: false, atEnd: true)
            ),
            OnValue("startsWith", "text", "Whether it starts with the text.", "\"v1.2\" | startsWith(\"v\")", a =>
                With<Value, Value>(a.TextValue(0), (text, start) => TextVerbs.StartsWith(text, start))
            ),
            OnValue("endsWith", "text", "Whether it ends with the text.", "\"a.json\" | endsWith(\".json\")", a =>
                With<Value, Value>(a.TextValue(0), (text, end) => TextVerbs.EndsWith(text, end))
            ),
            OnValue("charAt", "i", "The code point at an index, or \"\".", "\"año\" | charAt(1)", a =>
                With(a.Integer(0), (Value text, int index) => TextVerbs.CharAt(TextIndex.Of(text), index))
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
            Row("camelCase", "", "The words of a name, as in camelCase.", "\"user_id\" | camelCase()", _ =>
                text => WordCases.Camel(text)
            ),
            Row("pascalCase", "", "The words of a name, as in PascalCase.", "\"user_id\" | pascalCase()", _ =>
                text => WordCases.Pascal(text)
            ),
            Row("snakeCase", "", "The words of a name, as in snake_case.", "\"parseHTTPBody\" | snakeCase()", _ =>
                text => WordCases.Joined(text, '_')
            ),
            Row("kebabCase", "", "The words of a name, as in kebab-case.", "\"First Name\" | kebabCase()", _ =>
                text => WordCases.Joined(text, '-')
            ),
            Row("parseJson", "", "The value that JSON text stands for.", "'{\"a\": 1}' | parseJson()", _ => ParseJson),
        ];

    /// <summary>
    /// A row whose subject must be a string. <c>make</c> reads the arguments, and gives what to do to each string.
    /// </summary>
    public static Function Row(
        string name,
        string parameters,
        string summary,
        string example,
        Func<Arguments, Func<string, Value>> make
    ) => OnValue(name, parameters, summary, example, arguments =>
        {
            var function = make(arguments);
            return text => function(text.AsString());
        });

    /// <summary>As <see cref="Row"/>, for a function that takes the string in whatever form it is stored.</summary>
    public static Function OnValue(
        string name,
        string parameters,
        string summary,
        string example,
        Func<Arguments, Func<Value, Value>> make
    ) => new(name, parameters, summary, example, arguments =>
        {
            var function = make(arguments);
            var hasParts = name is not ("parseJson" or "parseYaml");
            return Stage.Of(name, subject =>
            {
                if (!subject.IsString)
                    return WrongKind.PassNull(name, "a string", subject);

                // Text that stays the same keeps its escapes and its marks. Plain text has neither.
                var result = function(subject);
                if (subject.Form != Form.PlainText)
                    result = Sharing.ReuseDeeply(subject, result);

                // Every stage of a function notes a lost tag on text. Only here can a container be made of its subject.
                return result.IsContainer ? LostTags.Note(subject, result, hasParts) : result;
            });
        }) { IsScalar = true };

    /// <summary>Holds an argument that has been read and checked once, for use on every string.</summary>
    public static Func<TText, Value> With<TText, T>(T argument, Func<TText, T, Value> function) =>
        text => function(text, argument);

    /// <summary>Text inside the data that is malformed is a fault of the data, and not of the input.</summary>
    public static ReshapeDataException CannotRead(string function, string text, ReshapeInputException error) =>
        new($"{function} cannot read {Description.Of(text)}: {error.Reason}, {error.Place} of it", error);

    private static Func<string, Value> Pad(Arguments arguments, bool atStart)
    {
        var length = arguments.Integer(0);
        var argument = arguments.Count > 1 ? arguments.TextValue(1) : " ";
        var filler = argument.AsString();
        return text => LostTags.NoteInserted(argument, text, TextVerbs.Pad(text, length, filler, atStart));
    }

    private static Value ParseJson(string text)
    {
        try
        {
            return Value.Parse(text);
        }
        catch (ReshapeInputException error)
        {
            throw CannotRead("parseJson", text, error);
        }
    }
}
