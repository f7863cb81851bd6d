using Reshape.Formats.Documents;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Yaml;

/// <summary>YAML 1.2 with the core schema. Several documents are records.</summary>
internal sealed class YamlFormat() : DocumentFormat("yaml")
{
    public static YamlFormat Instance { get; } = new();

    public override string? Separator => "---\n";

    public override Original Read(SourceText source, Warnings warnings) =>
        new YamlOriginal(source, new YamlReader(source, warnings).ReadDocuments());

    public override string Print(Value value) => new YamlPrinter().Document(value) + "\n";

    /// <summary>YAML that has been read, ready to be edited.</summary>
    private sealed class YamlOriginal(SourceText source, List<Member> documents) : Original
    {
        private const string AliasNote =
            "an alias or a merge key shares a value, so that the edit must change it in every place or in none";

        public override Value Value { get; } =
            documents switch
            {
                [] => Value.Null,
                [var only] => only.Node.Value,
                _ => ValuesOf(documents),
            };

        public override bool HasRecords => documents.Count > 1;

        public override long? LineOf(int record) => source.LineOf(documents[record].Node.Start);

        public override string Rewrite(Value value)
        {
            if (documents.Count == 0 && value.IsNullOrMissing)
                return source.Text;
            try
            {
                return Rewrite(value, allowsBlocks: true);
            }
            catch (ReshapeDataException)
            {
                // A block of text can take in the blank lines and comments below it, which quoted text cannot.
                return Rewrite(value, allowsBlocks: false);
            }
        }

        private static Value ValuesOf(List<Member> documents) =>
            Value.Array(documents.Select(document => document.Node.Value));

        private static bool HasAlias(Node node) =>
            ((YamlNode)node).Target is not null || node.Members.Any(member => HasAlias(member.Node));

        private string Rewrite(Value value, bool allowsBlocks)
        {
            var wanted = HasRecords && value.IsArray ? value : [value];
            var printer = YamlPrinter.Like(source, documents) with { AllowsBlocks = allowsBlocks };
            var text = new YamlEditor(source, printer).Rewrite(documents, wanted);
            var why = documents.Exists(document => HasAlias(document.Node)) ? AliasNote : null;
            return wanted.Count == 1
                ? Checked(text, wanted[0], text => ReadBack(text)[0], why)
                : Checked(text, wanted, ReadBack, why);

            static Value ReadBack(string text) => ValuesOf(new YamlReader(new(text), Warnings.Silent).ReadDocuments());
        }
    }
}
