using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs;
using static Reshape.Language.TextFunctions;

namespace Reshape.Language;

/// <summary>The functions that write text for another system, or read it back.</summary>
internal static class EncodingFunctions
{
    public static Function[] Rows() =>
        [
            OnValue("toBase64", "", "The text's UTF-8 in Base64.", "\"pä\" | toBase64()", _ => EncodingVerbs.ToBase64),
            Row(
                "fromBase64",
                "",
                "The text that Base64 stands for. It may be URL-safe or unpadded. Bytes that are not UTF-8 are an error.",
                "\"cMOk\" | fromBase64()",
                _ => EncodingVerbs.FromBase64
            ),
            OnValue("encodeURIComponent", "", "The text as one part of a URL.", "\"a&b c\" | encodeURIComponent()", _ =>
                EncodingVerbs.EncodeUriComponent
            ),
            OnValue(
                "decodeURIComponent",
                "",
                "The text that a part of a URL stands for. A + stays as it is.",
                "\"a%26b\" | decodeURIComponent()",
                _ => EncodingVerbs.DecodeUriComponent
            ),
            new(
                "shellQuote",
                "",
                "The text as one word for a POSIX shell. An array gives a word for each item.",
                "\"my file\" | shellQuote()",
                a => Stage.Of(a.Name, value => LostTags.NoteWhole(value, EncodingVerbs.ShellQuote(value)))
            ),
            OnValue(
                "sha256",
                "",
                "The SHA-256 of the text's UTF-8, in hexadecimal.",
                "\"abc\" | sha256().slice(0, 8)",
                _ => EncodingVerbs.Sha256Of
            ),
            Row(
                "parseYaml",
                "",
                "The value that YAML text stands for. A .NET program needs the package Reshape.Formats for it.",
                "\"port: 80\" | parseYaml()",
                a => FindYaml(a.Name).Parse
            ),
            new(
                "toYaml",
                "",
                "The value as YAML text. A .NET program needs the package Reshape.Formats for it.",
                "{port: 80} | toYaml()",
                a => Stage.Of(a.Name, FindYaml(a.Name).Print)
            ),
        ];

    // The name is a constant, so trimming and Native AOT keep the type wherever the package is present.
    private static IYamlText FindYaml(string function) =>
        Type.GetType("Reshape.Formats.Yaml.YamlText, Reshape.Formats") is { } type
            ? (IYamlText)Activator.CreateInstance(type)!
            : throw new ReshapeDataException($"{function} needs the package Reshape.Formats");
}
