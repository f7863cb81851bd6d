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

    public override string Print(Value value) => TomlPrinter.Sections([], Table(value), isItem: false).TrimStart('\n');

    private static Value Table(Value value) => value.IsObject ? value : throw Unfit.Root("TOML", "an object", value);

    private sealed class TomlOriginal(SourceText source, TomlTable root) : Original
    {
        public override Value Value => root.Value;

        public override string Rewrite(Value value) =>
            Checked(new TomlEditor(source).Rewrite(root, Table(value)), value, text =>
                new TomlReader(new(text)).Read().Value
            );
    }
}
