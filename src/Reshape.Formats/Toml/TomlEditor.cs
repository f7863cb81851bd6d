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
        Unfit.ForEach(value, (key, item) =>
        {
            if (oldKeys[slot++] is not { } oldKey || !TryEdit(table.Parts[oldKey], item))
            {
                added.Set(key!, item);
                return;
            }

            removed.Remove(oldKey);
            foreach (var (start, end) in oldKey == key ? [] : table.Parts[oldKey].Mentions)
                _splices.Replace(start, end, TomlPrinter.Key(key!));
        });
        foreach (var key in removed)
            Remove(table.Parts[key]);
        Add(table, added.Build());
    }

    private bool TryEdit(TomlPart part, Value value)
    {
        if (Equality.AreIdentical(part.Value, value))
            return true;
        if (part is TomlStatement { Member.Node: var node })
            _splices.Replace(node.Start, node.End, new TomlValueEditor(_source).Rewrite(node, value));
        else if (part is TomlTable table && value.IsObject && (value.Count > 0 || table.Own is not null))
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
        var (index, position) = (0, _splices.Above(list.Tables[0].Own!));
        Unfit.ForEach(value, (_, item) =>
        {
            if (sources[index++] is not (>= 0 and var source))
            {
                _splices.AddSections(position, TomlPrinter.Sections(list.Tables[0].Path, item, isItem: true));
                return;
            }

            var (table, place) = (list.Tables[source], list.Tables[places.Dequeue()]);
            if (table == place)
                TryEdit(table, item);
            else
                Move(table, item, place);
            position = _source.NextLine(place.Sections[^1].End);
        });
    }

    private void Move(TomlTable table, Value value, TomlTable place)
    {
        if (table.Sections[^1].Index - table.Own!.Index >= table.Sections.Count)
            throw Editor.Refusal("a table that would move has other tables in its midst");
        (var outer, _splices) = (_splices, new(_source));
        TryEdit(table, value);
        var text = _splices.Apply(_splices.Above(table.Own), _source.NextLine(table.Sections[^1].End));
        (_splices = outer).Replace(outer.Above(place.Own!), _source.NextLine(place.Sections[^1].End), text);
    }

    private void Remove(TomlPart part)
    {
        if (part is TomlStatement statement)
            _splices.RemoveLines(statement.Member.Start, statement.Member.End);
        foreach (var table in part is TomlTable only ? [only] : (part as TomlTableList)?.Tables ?? [])
        {
            table.Sections.ForEach(_splices.RemoveSection);
            table.Statements.FindAll(dotted => dotted.Section != table.Own).ForEach(Remove);
        }
    }

    private void Add(TomlTable table, Value members)
    {
        var last = table.Statements.LastOrDefault();
        var isDotted = table.Own is null && last is not null;
        var prefersInline =
            isDotted
            || (
                table.Path.Length > 0 && table.Parts.Values.Any(part => part is TomlStatement { Value.IsObject: true })
            );
        var prefix = isDotted ? table.Path[last!.Section.Depth..] : [];
        var lines = new List<string>();
        Unfit.ForEach(members, (key, item) =>
        {
            if (!prefersInline && TomlPrinter.TakesHeaders(item))
                _splices.AddSections(
                    table.Path.Length == 0 ? _source.Length : _source.NextLine(table.Sections[^1].End),
                    TomlPrinter.Sections([.. table.Path, key!], item, isItem: false)
                );
            else
                lines.Add(
                    $"{(last is null ? "" : _source.IndentAt(last.Member.Start))}{TomlPrinter.Key([.. prefix, key!])} = {TomlPrinter.Statement(item)}\n"
                );
        });
        if (lines.Count == 0)
            return;
        if (last is not null || (table.Path.Length > 0 && table.Own is not null))
            _splices.AddStatements(_source.NextLine(last?.Member.End ?? table.Own!.End), string.Concat(lines));
        else if (table.Path.Length > 0)
            _splices.AddSections(
                _splices.Above(table.Sections[0]),
                $"\n[{TomlPrinter.Key(table.Path)}]\n{string.Concat(lines)}"
            );
        else if (table.Sections is [_, var first, ..])
            _splices.AddStatements(_splices.Above(first), string.Concat(lines) + "\n");
        else
            _splices.AddStatements(_source.Length, string.Concat(lines));
    }
}
