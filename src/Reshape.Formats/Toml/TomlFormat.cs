using Reshape.Formats.Documents;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Toml;

/// <summary>TOML. What is written is 1.0, and what is read may also be 1.1.</summary>
internal sealed class TomlFormat() : DocumentFormat("toml")
{
    public static TomlFormat Instance { get; } = new();

    public override string? SeparatorBefore(string text) => null;

    public override Original Read(SourceText source, Warnings warnings) => new TomlOriginal(new(source));

    public override string Print(Value value) => Print(value, excerpts: null);

    public override string? Reformat(Value value, Original? source, Warnings warnings) =>
        Lineage.TextOfRoot(value) is TomlSource home
            ? Print(TomlFloats.Spell(home.Documents[0], value, new(guesses: false)))
            : null;

    public override string? PrintKeeping(Value value, bool isSeveral, Warnings warnings)
    {
        if (!value.IsObject)
            return null;
        var edited = Lineage.TextOfRoot(value) is TomlSource home
            ? Try(() => new TomlOriginal(home).Rewrite(value))
            : null;
        if (edited is not null || !Lineage.HoldsAny(value, text => text is TomlSource { LendsLayout: true }))
            return edited;
        return Try(() => Original.Checked(Print(value, new(home: null)), value, ReadBack));

        static string? Try(Func<string> write)
        {
            try
            {
                return write();
            }
            catch (ReshapeDataException)
            {
                return null;
            }
        }
    }

    private static string Print(Value value, TomlExcerpts? excerpts) =>
        new TomlPrinter(excerpts).Sections([], parent: default, AsTable(value), isItem: false).TrimStart('\n');

    private static Value ReadBack(string text) => new TomlSource(new(text)).Documents[0];

    private static Value AsTable(Value value)
    {
        if (!value.IsObject)
            throw FormatErrors.Root("TOML", "an object", value);
        return value;
    }

    /// <summary>TOML that has been read, ready to be edited.</summary>
    private sealed class TomlOriginal(TomlSource text) : Original
    {
        public override Value Value => text.Documents[0];

        public override string Rewrite(Value value)
        {
            if (value.HasSameBits(Value))
                return text.Source.Text;
            var lineage = Lineage.Between(Value, value);
            var edited = new TomlEditor(text, lineage).Rewrite(TomlFloats.Spell(Value, AsTable(value), lineage));
            return Checked(edited, value, ReadBack);
        }
    }
}
