using Reshape.Formats.Editing;
using Reshape.Values;

namespace Reshape.Formats.Env;

/// <summary>
/// Edits the lines of a .env file. A new line says <c>export</c> if the last one does. A value that was read from a
/// .env file is spelt as it was there, so that it expands as it did.
/// </summary>
internal sealed class EnvEditor(EnvSource home, Lineage lineage, EnvWarnings warnings) : Editor(home.Source, lineage)
{
    public string Rewrite(Value texts) => ReviseLines(home.Root, texts);

    /// <summary>The text of a value: its own if it has one, and otherwise quoted so that nothing is expanded.</summary>
    public static string Spell(string name, Value value, EnvWarnings warnings, char quote = default)
    {
        if (EnvSource.SpellingOf(value) is { } spelling)
            return spelling;
        warnings.Check(name, value);
        return EnvText.Quote(value.AsString(), quote);
    }

    protected override string WriteKey(Node parent, string key) => key;

    protected override string WriteMember(Node parent, string? key, Value value, string? indent)
    {
        var isExported = parent.Members is [.., var last] && EnvSource.IsExported(last);
        var prefix = isExported ? "export " : "";
        var line = $"{prefix}{key}={Spell(key!, value, warnings)}{EnvSource.CommentBeside(value)}";
        var above =
            Origin.Of(value) is { Text: EnvSource text } origin && text != home ? text.CommentsAbove(origin.Node) : [];
        return Source.WithOwnLineEnds(string.Join('\n', [.. above, line]));
    }

    protected override string WriteValue(Node parent, Node old, Value value, string? indent)
    {
        var quote = old.End > old.Start ? Source[old.Start] : default;
        var name = parent.Members[Origin.Of(old.Value).Node].Key!;

        // A comment may touch a closing quote, but would become part of a value that has none.
        return Source.WithOwnLineEnds(Spell(name, value, warnings, quote)) + (Source[old.End] == '#' ? " " : "");
    }

    // A comment from another file is about the new value.
    protected override string ReviseMember(Node parent, Member member, Value value, string? indent)
    {
        var comment = Origin.Of(value).Text == home ? "" : EnvSource.CommentBeside(value);
        if (comment.Length == 0 || Equality.AreInterchangeable(member.Node.Value, value))
            return base.ReviseMember(parent, member, value, indent);
        return base.ReviseMember(parent, member with { End = member.Node.End }, value, indent) + comment;
    }
}
