using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Env;

/// <summary>Edits the lines of a .env file. A new line says <c>export</c> if the last one does.</summary>
internal sealed class EnvEditor(SourceText source) : Editor(source)
{
    public string Rewrite(Node root, Value texts) => ReviseLines(root, texts);

    protected override string WriteKey(Node parent, string key) => key;

    protected override string WriteMember(Node parent, string? key, Value value, string? indent) =>
        $"{(parent.Members is [.., var last] && last.KeyStart > last.Start ? "export " : "")}{key}={Source.WithOwnLineEnds(EnvText.Quote(value.AsString()))}";

    // A comment may touch a closing quote, but would become part of a value that has none.
    protected override string WriteValue(Node parent, Node old, Value value, string? indent) =>
        Source.WithOwnLineEnds(EnvText.Quote(value.AsString(), old.End > old.Start ? Source[old.Start] : default)) + (Source[old.End] == '#' ? " " : "");
}
