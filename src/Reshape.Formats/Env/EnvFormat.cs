using System.Text;
using Reshape.Formats.Documents;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Env;

/// <summary>Lines of <c>NAME=value</c>, as one object of strings.</summary>
internal sealed class EnvFormat() : DocumentFormat("env")
{
    public static EnvFormat Instance { get; } = new();

    public override string? SeparatorBefore(string text) => "";

    public override Original Read(SourceText source, Warnings warnings) =>
        new EnvOriginal(new(source, warnings), warnings);

    public override string Print(Value value)
    {
        var lines = new StringBuilder();
        foreach (var (name, text) in AsTexts(value).Entries)
            lines.Append(name).Append('=').Append(EnvText.Quote(text.AsString())).Append('\n');
        return lines.ToString();
    }

    public override string Reformat(Value value, Original? source, Warnings warnings)
    {
        var checker = CheckerFor(source, warnings);
        var texts = AsTexts(value);
        var home = (source as EnvOriginal)?.Text;
        checker.CheckOrder(texts, dropsRepeats: true);

        var lines = new StringBuilder();
        foreach (var (name, text) in texts.Entries)
        {
            if (home?.Exports(name) == true)
                lines.Append("export ");
            lines.Append(name).Append('=').Append(EnvEditor.Spell(name, text, checker)).Append('\n');
        }
        return lines.ToString();
    }

    public override void WarnOfPrinted(Value value, Original? source, Warnings warnings)
    {
        var checker = CheckerFor(source, warnings);
        foreach (var (name, text) in AsTexts(value).Entries)
            checker.Check(name, text);
        var oldLines = (source as EnvOriginal)?.Text.Root.Members ?? [];
        if (oldLines.Any(line => EnvSource.IsExported(line) && !value[line.Key!].IsMissing))
            warnings.Add(
                "export is left out, so a shell no longer passes these variables on; -i and --reformat keep it"
            );
    }

    private static EnvWarnings CheckerFor(Original? source, Warnings warnings) =>
        (source as EnvOriginal)?.WarningsTo(warnings) ?? new EnvWarnings(warnings);

    /// <summary>The object as it will read back. What is already in the file needs no checking.</summary>
    private static Value AsTexts(Value value, Value original = default)
    {
        if (!value.IsObject)
            throw FormatErrors.Root("a .env file", "an object", value);
        var texts = new ObjectBuilder();
        FormatErrors.ForEachChild(value, (key, item) =>
        {
            var old = original[key!];
            var name = old.IsMissing ? EnvText.CheckedName(key!) : key!;
            var text = item == old ? item : EnvText.Of(item);
            texts.Set(name, item.IsString ? item : Origin.InPlaceOf(item, text));
        });
        return Origin.PassOn(value, texts.Build());
    }

    /// <summary>A .env file that has been read, ready to be edited.</summary>
    private sealed class EnvOriginal(EnvSource text, Warnings warnings) : Original
    {
        public override Value Value => text.Root.Value;

        public EnvSource Text => text;

        public EnvWarnings WarningsTo(Warnings target) => new EnvWarnings(target).After(text.Source, text.Root);

        public override string Rewrite(Value value)
        {
            var texts = AsTexts(value, Value);
            var checker = WarningsTo(warnings);
            checker.CheckOrder(texts, dropsRepeats: false);
            var edited = new EnvEditor(text, Lineage.Between(Value, texts), checker).Rewrite(texts);
            return Checked(edited, texts, lines => new EnvParser(new(lines), Warnings.Silent).Parse().Value);
        }
    }
}
