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
            var argument = arguments.TextValue(1);
            var newText = argument.AsString();
            if (isReplaceAll)
                return text => LostTags.NoteInserted(argument, text, TextVerbs.ReplaceAll(text, oldText, newText));
            return text => LostTags.NoteInserted(argument, text, TextVerbs.ReplaceFirst(text, oldText, newText));
        }

        pattern ??= TextPattern.Create(Regex.Escape(arguments.Text(0)));
        var most = isReplaceAll || pattern.IsGlobal ? int.MaxValue : 1;
        if (arguments.IsFn(1))
        {
            var function = arguments.Fn(1);
            return text => ReplaceByCalling(function, text, pattern.Matches(text).Take(most));
        }

        var template = arguments.TextValue(1);
        var append = new Substitution(template.AsString(), isJavaScript: !isReplaceAll).Append;
        return text =>
            LostTags.NoteInserted(template, text, PatternVerbs.Replace(text, pattern.Matches(text).Take(most), append));
    }

    private static Value ReplaceByCalling(Lambda function, string text, IEnumerable<Match> matches)
    {
        var pieces = new ArrayBuilder();
        Value replaced = PatternVerbs.Replace(text, matches, (result, whole, match) =>
        {
            var piece = function.Call(PatternVerbs.Groups(whole, match));
            if (OriginText.AnyHasTags)
                pieces.Add(piece);
            result.Append(Strings.TextOf(piece));
        });
        return LostTags.NoteWhole(pieces.BuildList(), replaced);
    }
}
