using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Reshape.Formats.Toml;

/// <summary>
/// Builds tables from Tomlyn's syntax tree, which has checked the text and that nothing is defined twice.
/// </summary>
internal sealed class TomlReader(SourceText source)
{
    public TomlTable Read()
    {
        var document = Parse(source);
        var root = new TomlTable([]) { OwnSection = new(Index: 0, Depth: 0, Start: 0) };
        root.Sections.Add(root.OwnSection);
        AddStatements(root, root.OwnSection, document.KeyValues);
        foreach (var header in document.Tables)
        {
            var keys = KeysOf(header.Name!, depth: 0);
            var section = new TomlSection(root.Sections.Count, keys.Count, header.OpenBracket!.Span.Offset)
            {
                End = EndOf(header.CloseBracket!),
            };
            var table = root;
            for (var i = 0; i < keys.Count; i++)
            {
                table.Sections.Add(section);
                table = Enter(table, keys[i], startsItem: header is TableArraySyntax && i == keys.Count - 1);
            }

            table.OwnSection = section;
            table.Sections.Add(section);
            AddStatements(table, section, header.Items);
        }

        return root;
    }

    private static DocumentSyntax Parse(SourceText source)
    {
        try
        {
            // A CR alone is no line end in TOML. The LF in its place keeps every position.
            var text = source.NewLine == "\r" ? source.Text.Replace('\r', '\n') : source.Text;
            var document = SyntaxParser.Parse(
                text,
                new TomlSerializerOptions { MaxDepth = Math.Min(Limits.Current.MaxDepth, Limits.DefaultDepth) }
            );
            var fault = document.Diagnostics.FirstOrDefault(note => note.Kind == DiagnosticMessageKind.Error);
            if (fault is null)
                return document;
            var reason = char.ToLowerInvariant(fault.Message[0]) + fault.Message[1..].TrimEnd('.');
            throw source.Fault($"bad TOML: {Printable.Escape(Printable.Shorten(reason, 200))}", fault.Span.Offset);
        }
        catch (TomlException error)
        {
            throw source.Fault(
                error.Message.Contains("depth", StringComparison.Ordinal)
                    ? $"the TOML {Limits.Current.DepthText}"
                    : $"bad TOML: {Printable.Escape(error.Message)}",
                error.Span?.Offset ?? 0
            );
        }
        catch (ArgumentOutOfRangeException)
        {
            // Tomlyn fails while it words the error for some escapes, such as one that the end of the text cuts short.
            throw source.Fault("bad TOML: an escape in a string is incomplete", source.Text.LastIndexOf('\\'));
        }
    }

    private static int EndOf(SyntaxNodeBase node) => node.Span.End.Offset + 1;

    private static string NameOf(BareKeyOrStringValueSyntax key) =>
        key is StringValueSyntax quoted ? quoted.Value! : ((BareKeySyntax)key).Key!.Text!;

    private List<BareKeyOrStringValueSyntax> KeysOf(KeySyntax key, int depth)
    {
        List<BareKeyOrStringValueSyntax> keys = [key.Key!, .. key.DotKeys.Select(dotted => dotted.Key!)];
        if (depth + keys.Count > Limits.Current.MaxDepth)
            throw source.Fault($"the TOML {Limits.Current.DepthText}", key.Span.Offset);
        return keys;
    }

    /// <summary>
    /// The table that a key names, which is made if it is new. In a list of tables it is the last one, or a new one if
    /// the key ends a <c>[[header]]</c>.
    /// </summary>
    private TomlTable Enter(TomlTable table, BareKeyOrStringValueSyntax key, bool startsItem)
    {
        var name = NameOf(key);
        if (!table.Parts.TryGetValue(name, out var part))
        {
            part = startsItem ? new TomlTableList() : new TomlTable([.. table.Path, name]);
            table.Parts[name] = part;
        }

        part.Mentions.Add((key.Span.Offset, EndOf(key)));
        if (part is TomlTable inner && !startsItem)
            return inner;
        if (part is not TomlTableList list)
            throw Repeated(key);
        if (startsItem)
            list.Tables.Add(new([.. table.Path, name]));
        return list.Tables[^1];
    }

    private void AddStatements(TomlTable owner, TomlSection section, IEnumerable<KeyValueSyntax> statements)
    {
        foreach (var syntax in statements)
        {
            var keys = KeysOf(syntax.Key!, owner.Path.Length);
            var statement = new TomlStatement(MemberOf(syntax), section);
            var table = owner;
            foreach (var key in keys[..^1])
            {
                table.Statements.Add(statement);
                table = Enter(table, key, startsItem: false);
            }

            table.Statements.Add(statement);
            statement.Mentions.Add((keys[^1].Span.Offset, EndOf(keys[^1])));
            if (!table.Parts.TryAdd(NameOf(keys[^1]), statement))
                throw Repeated(keys[^1]);
            section.End = statement.Member.End;
        }
    }

    private Member MemberOf(KeyValueSyntax syntax) =>
        new(NameOf(syntax.Key!.Key!), syntax.Key.Span.Offset, NodeOf(syntax.Value!)) { KeyEnd = EndOf(syntax.Key) };

    private Node NodeOf(ValueSyntax syntax)
    {
        StackGuard.Check();
        var start = syntax.Span.Offset;
        var end = EndOf(syntax);
        if (syntax is ArraySyntax array)
        {
            List<Member> items =
            [
                .. array.Items.Select(item => new Member(null, item.Value!.Span.Offset, NodeOf(item.Value))),
            ];
            return new(Value.Array(items.Select(item => item.Node.Value)), start, end)
            {
                Style = NodeStyle.Brackets,
                Members = items,
            };
        }

        if (syntax is not InlineTableSyntax inline)
            return new(ScalarOf(syntax, source[start, end]), start, end);
        var table = new TomlTable([]);
        AddStatements(table, new(Index: 0, Depth: 0, start), inline.Items.Select(item => item.KeyValue!));

        // With dotted keys the statements are not the members one for one, so the table can only be replaced whole.
        var hasDottedKeys = table.Parts.Values.Any(part => part is not TomlStatement);
        return new(table.Value, start, end)
        {
            Style = hasDottedKeys ? NodeStyle.Whole : NodeStyle.Brackets,
            Members = [.. table.Statements.Select(statement => statement.Member)],
        };
    }

    private static Value ScalarOf(ValueSyntax syntax, string text) =>
        syntax switch
        {
            // Line ends inside a string would otherwise differ with the system that saved the file.
            StringValueSyntax when text.Contains('\r') => new TomlReader(new($"v={SourceText.WithLineFeeds(text)}"))
                .Read()
                .Value["v"],
            StringValueSyntax quoted => quoted.Value ?? "",
            BooleanValueSyntax boolean => boolean.Value,
            // An integer would lose the sign of its zero.
            IntegerValueSyntax integer => text == "-0" ? NumberText.Keep(text) : integer.Value,
            FloatValueSyntax
                when NumberText.ParseLoosely(text.Replace("_", "", StringComparison.Ordinal))
                    is { IsMissing: false } number => number,
            // What is left is a date, a time, inf or nan.
            _ => TomlLiterals.Mark(text),
        };

    private ReshapeInputException Repeated(BareKeyOrStringValueSyntax key) =>
        source.Fault($"bad TOML: the key {Warnings.Show(NameOf(key))} is already defined", key.Span.Offset);
}
