using Reshape.Formats.Documents;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Toml;

/// <summary>
/// Edits the statements and sections of TOML text. Since a table's text may be spread over the file, the changes are
/// gathered and then made at once.
/// </summary>
internal sealed class TomlEditor
{
    private readonly SourceText _source;
    private readonly bool _endsLastLine;
    private TomlSplices _splices;

    public TomlEditor(SourceText source)
    {
        // Every edit may assume that the last line is ended. Rewrite takes an added line end off again.
        _endsLastLine = source.LineStart(source.Length) == source.Length;
        _source = _endsLastLine ? source : new(source.Text + source.NewLine);
        _splices = new(_source);
    }

    public string Rewrite(TomlTable root, Value value)
    {
        EditTable(root, value);
        var text = _splices.Apply(0, _source.Length);
        return _endsLastLine || !text.EndsWith(_source.NewLine, StringComparison.Ordinal)
            ? text
            : text[..^_source.NewLine.Length];
    }

    private void EditTable(TomlTable table, Value value)
    {
        StackGuard.Check();
        if (!MemberPlan.KeepsOrder(table.Value, value))
            throw Editor.Refusal("the keys of a TOML table would change their order");
        var oldKeys = MemberPlan.OldKeys(table.Value, value);
        var removed = new HashSet<string>(table.Parts.Keys);
        var added = new ObjectBuilder();
        var slot = 0;
        FormatErrors.ForEachChild(value, (key, item) =>
        {
            var oldKey = oldKeys[slot];
            slot++;
            if (oldKey is null || !TryEdit(table.Parts[oldKey], item))
            {
                added.Set(key!, item);
                return;
            }

            removed.Remove(oldKey);
            if (oldKey == key)
                return;
            foreach (var (start, end) in table.Parts[oldKey].Mentions)
                _splices.Replace(start, end, TomlPrinter.Key(key!));
        });
        foreach (var key in removed)
            Remove(table.Parts[key]);
        Add(table, added.Build());
    }

    /// <summary>Edits a part where it stands, or gives false if it must be removed and written anew.</summary>
    private bool TryEdit(TomlPart part, Value value)
    {
        if (Equality.AreIdentical(part.Value, value))
            return true;
        if (part is TomlStatement { Member.Node: var node })
            _splices.Replace(node.Start, node.End, new TomlValueEditor(_source).Rewrite(node, value));
        else if (part is TomlTable table && value.IsObject && (value.Count > 0 || table.OwnSection is not null))
            EditTable(table, value);
        else if (part is TomlTableList list && value.IsArray && TomlPrinter.TakesHeaders(value))
            EditList(list, value);
        else
            return false;
        return true;
    }

    // The tables that stay fill the places that they had between them, in their new order.
    private void EditList(TomlTableList list, Value value)
    {
        var sources = Alignment.Of(list.Value.Container.Items, value.Container.Items);
        var places = new Queue<int>(sources.Where(source => source >= 0).Order());
        foreach (var gone in Enumerable.Range(0, list.Tables.Count).Except(sources))
            Remove(list.Tables[gone]);
        var index = 0;
        var position = _splices.StartWithComments(list.Tables[0].OwnSection!);
        FormatErrors.ForEachChild(value, (_, item) =>
        {
            var source = sources[index];
            index++;
            if (source < 0)
            {
                _splices.AddSections(position, TomlPrinter.Sections(list.Tables[0].Path, item, isItem: true));
                return;
            }

            var table = list.Tables[source];
            var place = list.Tables[places.Dequeue()];
            if (table == place)
                TryEdit(table, item);
            else
                Move(table, item, place);
            position = _source.NextLine(place.Sections[^1].End);
        });
    }

    /// <summary>Puts the edited text of one table where the text of another stands.</summary>
    private void Move(TomlTable table, Value value, TomlTable place)
    {
        var isScattered = table.Sections[^1].Index - table.OwnSection!.Index >= table.Sections.Count;
        if (isScattered)
            throw Editor.Refusal("a table that would move has other tables in its midst");

        // The table's own changes are gathered apart, and applied to its text alone.
        var outer = _splices;
        _splices = new(_source);
        TryEdit(table, value);
        var text = _splices.Apply(
            _splices.StartWithComments(table.OwnSection),
            _source.NextLine(table.Sections[^1].End)
        );
        _splices = outer;
        _splices.Replace(_splices.StartWithComments(place.OwnSection!), _source.NextLine(place.Sections[^1].End), text);
    }

    private void Remove(TomlPart part)
    {
        switch (part)
        {
            case TomlStatement statement:
                _splices.RemoveLines(statement.Member.Start, statement.Member.End);
                break;
            case TomlTable table:
                table.Sections.ForEach(_splices.RemoveSection);

                // Dotted keys may put some of its statements in an outer table's section.
                table.Statements.FindAll(dotted => dotted.Section != table.OwnSection).ForEach(Remove);
                break;
            case TomlTableList list:
                list.Tables.ForEach(Remove);
                break;
        }
    }

    /// <summary>Adds members to a table, in the style of those that it has.</summary>
    private void Add(TomlTable table, Value members)
    {
        var last = table.Statements.LastOrDefault();
        var isRoot = table.Path.Length == 0;

        // A table with statements but no header is made by dotted keys, as in "a.b = 1".
        var isDotted = table.OwnSection is null && last is not null;
        var prefersInline = isDotted || (!isRoot && HasInlineTable(table));
        var prefix = isDotted ? table.Path[last!.Section.Depth..] : [];
        var lines = new List<string>();
        FormatErrors.ForEachChild(members, (key, item) =>
        {
            if (!prefersInline && TomlPrinter.TakesHeaders(item))
            {
                var position = isRoot ? _source.Length : _source.NextLine(table.Sections[^1].End);
                _splices.AddSections(position, TomlPrinter.Sections([.. table.Path, key!], item, isItem: false));
            }
            else
            {
                var indent = last is null ? "" : _source.IndentAt(last.Member.Start);
                lines.Add($"{indent}{TomlPrinter.Key([.. prefix, key!])} = {TomlPrinter.Statement(item)}\n");
            }
        });
        if (lines.Count > 0)
            AddStatements(table, string.Concat(lines));
    }

    private static bool HasInlineTable(TomlTable table) =>
        table.Parts.Values.Any(part => part is TomlStatement { Value.IsObject: true });

    private void AddStatements(TomlTable table, string lines)
    {
        var isRoot = table.Path.Length == 0;
        if (table.Statements is [.., var last])
        {
            _splices.AddStatements(_source.NextLine(last.Member.End), lines);
        }
        else if (!isRoot && table.OwnSection is not null)
        {
            _splices.AddStatements(_source.NextLine(table.OwnSection.End), lines);
        }
        else if (!isRoot)
        {
            // Only the headers of inner tables have named it, so it needs a header of its own.
            _splices.AddSections(
                _splices.StartWithComments(table.Sections[0]),
                $"\n[{TomlPrinter.Key(table.Path)}]\n{lines}"
            );
        }
        else if (table.Sections is [_, var firstHeader, ..])
        {
            _splices.AddStatements(_splices.StartWithComments(firstHeader), lines + "\n");
        }
        else
        {
            _splices.AddStatements(_source.Length, lines);
        }
    }
}
