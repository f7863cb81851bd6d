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

    public override string? Separator => "";

    public override Original Read(SourceText source, Warnings warnings) =>
        new EnvOriginal(source, new EnvParser(source, warnings).Parse(), warnings);

    public override string Print(Value value)
    {
        var lines = new StringBuilder();
        foreach (var (name, text) in AsTexts(value).Entries)
            lines.Append(name).Append('=').Append(EnvText.Quote(text.AsString())).Append('\n');
        return lines.ToString();
    }

    public override void WarnOfPrinted(Value value, Original? source, Warnings warnings)
    {
        var checker = (source as EnvOriginal)?.WarningsTo(warnings) ?? new EnvWarnings(warnings);
        foreach (var (name, text) in AsTexts(value).Entries)
            checker.Check(name, text.AsString());
    }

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
            texts.Set(name, item == old ? item : EnvText.Of(item));
        });
        return texts.Build();
    }

    /// <summary>A .env file that has been read, ready to be edited.</summary>
    private sealed class EnvOriginal(SourceText source, Node root, Warnings warnings) : Original
    {
        public override Value Value => root.Value;

        public EnvWarnings WarningsTo(Warnings target) => new EnvWarnings(target).After(source, root);

        public override string Rewrite(Value value)
        {
            var texts = AsTexts(value, root.Value);
            var edited = new EnvEditor(source, WarningsTo(warnings)).Rewrite(root, texts);
            return Checked(edited, texts, text => new EnvParser(new(text), Warnings.Silent).Parse().Value);
        }
    }
}
