using System.Text;
using System.Text.RegularExpressions;
using Reshape.Values;
using Reshape.Verbs;
using static Reshape.Language.TextFunctions;

namespace Reshape.Language;

/// <summary>The functions that search a string, for text or for a regular expression.</summary>
internal static class PatternFunctions
{
    public static Function[] Rows() =>
        [
            OnValue("test", "regex", "Whether the regular expression matches.", "\"Oslo\" | test(/^o/i)", Test),
            Row(
                "match",
                "regex",
                "The first match and its groups, or null.",
                "\"v1.20\" | match(/(\\d+)\\.(\\d+)/)",
                a => With<string, TextPattern>(a.Regex(0).RefuseGlobal(), PatternVerbs.Match)
            ),
            Row("matchAll", "regex", "Every match, each with its groups.", "\"a=1 b=2\" | matchAll(/(\\w)=(\\d)/)", a =>
                With<string, TextPattern>(a.Regex(0), PatternVerbs.MatchAll)
            ),
            Row(
                "capture",
                "regex",
                "The named groups of the first match as an object, or null.",
                "\"abc-12\" | capture(/(?<word>\\w+)-(?<n>\\d+)/)",
                a => With<string, TextPattern>(a.Regex(0).RefuseGlobal(), PatternVerbs.Capture)
            ),
            OnValue(
                "split",
                "separator:regex",
                "The parts between the separators, which are text or a regular expression.",
                "\"a, b,c\" | split(/, ?/)",
                Split
            ),
            Row(
                "replace",
                "old:regex, new:valueOrFn",
                "Replaces the first occurrence, or with the flag g every one. After a regular expression, $1 in the new text is a group. The new text can also be an arrow, which gets the match and its groups as an array.",
                "\"a1 b2\" | replace(/\\d/g, m => m[0].number() * 2)",
                a => Replace(a, isReplaceAll: false)
            ),
            Row(
                "replaceAll",
                "old:regex, new:valueOrFn",
                "As replace, but it replaces every occurrence.",
                "\"3-4\" | replaceAll(/(\\d)-(\\d)/, \"$2-$1\")",
                a => Replace(a, isReplaceAll: true)
            ),
        ];

    private static Func<Value, Value> Test(Arguments arguments)
    {
        var pattern = arguments.Regex(0).RefuseGlobal();
        return text => pattern.IsMatch(text);
    }

    private static Func<Value, Value> Split(Arguments arguments)
    {
        if (arguments.WrittenRegex(0) is { } pattern)
            return text => PatternVerbs.Split(text.AsString(), pattern);
        var separator = arguments.TextValue(0);
        return text => TextVerbs.Split(text, separator);
    }

    private static Func<string, Value> Replace(Arguments arguments, bool isReplaceAll)
    {
        var pattern = arguments.WrittenRegex(0);
        if (pattern is null && !arguments.IsFn(1))
        {
            var oldText = arguments.Text(0);
            var newText = arguments.Text(1);
            if (isReplaceAll)
                return text => TextVerbs.ReplaceAll(text, oldText, newText);
            return text => TextVerbs.ReplaceFirst(text, oldText, newText);
        }

        pattern ??= TextPattern.Create(Regex.Escape(arguments.Text(0)));
        var most = isReplaceAll || pattern.IsGlobal ? int.MaxValue : 1;
        var append = arguments.IsFn(1)
            ? Calling(arguments.Fn(1))
            : new Substitution(arguments.Text(1), isJavaScript: !isReplaceAll).Append;
        return text => PatternVerbs.Replace(text, pattern.Matches(text).Take(most), append);
    }

    private static Action<StringBuilder, string, Match> Calling(Lambda function) =>
        (result, text, match) => result.Append(Strings.TextOf(function.Call(PatternVerbs.Groups(text, match))));
}
