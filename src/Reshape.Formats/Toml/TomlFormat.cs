using Reshape.Formats.Documents;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Toml;

/// <summary>TOML. What is written is 1.0, and what is read may also be 1.1.</summary>
internal sealed class TomlFormat() : DocumentFormat("toml")
{
    public static TomlFormat Instance { get; } = new();

    public override string? Separator => null;

    public override Original Read(SourceText source, Warnings warnings) =>
        new TomlOriginal(source, new TomlReader(source).Read());

    public override string Print(Value value) =>
        TomlPrinter.Sections([], AsTable(value), isItem: false).TrimStart('\n');

    private static Value AsTable(Value value)
    {
        if (!value.IsObject)
            throw FormatErrors.Root("TOML", "an object", value);
        return value;
    }

    /// <summary>TOML that has been read, ready to be edited.</summary>
    private sealed class TomlOriginal(SourceText source, Value document) : Original
    {
        public override Value Value => document;

        public override string Rewrite(Value value)
        {
            var root = new TomlPlaces(source).Find(document);
            var edited = new TomlEditor(source).Rewrite(root, AsTable(value));
            return Checked(edited, value, text => new TomlReader(new(text)).Read());
        }
    }
}
