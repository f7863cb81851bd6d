using Reshape.Formats.Documents;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Yaml;

/// <summary>YAML 1.2 with the core schema. Several documents are records.</summary>
internal sealed class YamlFormat() : DocumentFormat("yaml")
{
    public static YamlFormat Instance { get; } = new();

    /// <summary>How many spaces indent a level of what is written afresh.</summary>
    public int Indent { get; init; } = 2;

    public override bool HasTags => true;

    public override string? SeparatorBefore(string text) => YamlDocuments.MarkerBefore(text);

    public override Original Read(SourceText source, Warnings warnings) =>
        new YamlOriginal(new(source, warnings), warnings);

    public override string Print(Value value) =>
        new YamlPrinter { MappingIndent = Indent, ListIndent = Indent }.Document(value) + "\n";

    public override void WarnOfPrinted(Value value, Original? source, Warnings warnings) =>
        YamlWarnings.OfKeptTags(before: default, value, written: value, warnings);

    public override string? PrintKeeping(Value value, bool isSeveral, Warnings warnings)
    {
        var documents = isSeveral ? value : [value];
        var home = documents.Select(TextOfRoot).FirstOrDefault(text => text is not null);
        var isEdit = home is not null && (home.Documents.Count > 1) == isSeveral;
        if (
            !isEdit
            && (
                isSeveral
                || value.Count == 0
                || !Lineage.HoldsAny(value, text => text is YamlSource { LendsLayout: true })
            )
        )
            return null;
        if (isEdit && IsUntouched(home!, documents))
            return home!.Source.Text;
        try
        {
            return isEdit ? Edit(home!, documents, aliasesFollow: false, warnings) : PrintParts(value, warnings);
        }
        catch (ReshapeDataException)
        {
            return null;
        }
    }

    private static YamlSource? TextOfRoot(Value value) => Lineage.TextOfRoot(value) as YamlSource;

    private static bool IsUntouched(YamlSource text, Value documents) =>
        text.Documents.Count == documents.Count
        && text.Documents.Zip(documents).All(pair => pair.First.HasSameBits(pair.Second));

    private static string PrintParts(Value value, Warnings warnings)
    {
        var (text, _, back) = Write(home: null, [value], aliasesFollow: false);
        YamlWarnings.OfKeptTags(before: default, value, back.Documents[0], warnings);
        return text;
    }

    private static string Edit(YamlSource home, Value documents, bool aliasesFollow, Warnings warnings)
    {
        var (text, writing, back) = Write(home, documents, aliasesFollow);
        if (documents.Count == 1)
            YamlWarnings.OfKeptTags(home.Documents[0], documents[0], back.Documents[0], warnings);
        else
            YamlWarnings.OfKeptTags(home.Documents, documents, back.Documents, warnings);
        if (aliasesFollow)
            YamlWarnings.OfAliasesThatFollow(back.ReachedPlaces, warnings);
        else if (writing.Anchors.HasChangedUnderAlias)
            YamlWarnings.OfAliasesLeftBehind(Write(home, documents, aliasesFollow: true).Back.ReachedPlaces, warnings);
        return text;
    }

    /// <summary>Writes the documents with as much of the old text as reads back right.</summary>
    private static (string Text, YamlWriting Writing, YamlReadBack Back) Write(
        YamlSource? home,
        Value documents,
        bool aliasesFollow
    )
    {
        var reuse = Reuse.All;
        while (true)
        {
            try
            {
                var writing = new YamlWriting(home, reuse, aliasesFollow);
                var text = home is null ? writing.Printer.Document(documents[0]) + "\n" : writing.Edit(documents);
                return (text, writing, YamlReadBack.Check(text, documents, aliasesFollow));
            }
            catch (ReshapeDataException) when (reuse < Reuse.NoExcerpts)
            {
                reuse++;
            }
        }
    }

    /// <summary>YAML that has been read, ready to be edited.</summary>
    private sealed class YamlOriginal(YamlSource text, Warnings warnings) : Original
    {
        public override Value Value => HasRecords ? text.Documents : text.Documents[0].OrNull();

        public override bool HasRecords => text.Documents.Count > 1;

        public override long? LineOf(int record) => text.LineOf(record);

        public override void WarnOfUnchanged(Value value) =>
            YamlWarnings.OfKeptTags(Value, value, written: Value, warnings);

        public override string Rewrite(Value value)
        {
            if (text.Documents.Count == 0 && value.IsNullOrMissing)
                return text.Source.Text;
            return Edit(text, HasRecords && value.IsArray ? value : [value], aliasesFollow: true, warnings);
        }
    }
}
