using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Env;

/// <summary>Edits the lines of a .env file. A new line says <c>export</c> if the last one does.</summary>
internal sealed class EnvEditor(SourceText source, EnvWarnings warnings) : Editor(source)
{
    public string Rewrite(Node root, Value texts) => ReviseLines(root, texts);

    protected override string WriteKey(Node parent, string key) => key;

    protected override string WriteMember(Node parent, string? key, Value value, string? indent)
    {
        var isExported = parent.Members is [.., var last] && last.KeyStart > last.Start;
        var prefix = isExported ? "export " : "";
        warnings.Check(key!, value.AsString());
        return $"{prefix}{key}={Source.WithOwnLineEnds(EnvText.Quote(value.AsString()))}";
    }

    protected override string WriteValue(Node parent, Node old, Value value, string? indent)
    {
        var text = value.AsString();
        var quote = old.End > old.Start ? Source[old.Start] : default;
        warnings.Check(parent.Members.First(member => member.Node == old).Key!, text);

        // A comment may touch a closing quote, but would become part of a value that has none.
        return Source.WithOwnLineEnds(EnvText.Quote(text, quote)) + (Source[old.End] == '#' ? " " : "");
    }
}
