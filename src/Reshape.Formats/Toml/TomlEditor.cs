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
    private readonly TomlSource _text;
    private readonly Lineage _lineage;
    private readonly TomlExcerpts _excerpts;
    private readonly TomlPrinter _printer;
    private TomlSplices _splices;

    public TomlEditor(TomlSource text, Lineage lineage)
    {
        _text = text;
        _lineage = lineage;
        _excerpts = new(text);
        _printer = new(_excerpts);
        var source = text.Source;
        // Every edit may assume that the last line is ended. Rewrite takes an added line end off again.
        _endsLastLine = source.LineStart(source.Length) == source.Length;
        _source = _endsLastLine ? source : new(source.Text + source.NewLine);
        _splices = new(_source);
    }

    public string Rewrite(Value value)
    {
        EditTable(_text.Root, value, path: []);
        if (_excerpts.Moves.Settle(part => part.Parent))
        {
            _splices = new(_source);
            EditTable(_text.Root, value, path: []);
        }
        var text = _splices.Apply(0, _source.Length);
        return _endsLastLine || !text.EndsWith(_source.NewLine, StringComparison.Ordinal)
            ? text
            : text[..^_source.NewLine.Length];
    }

    // The path is the new one, which differs from the table's own below a key that was renamed.
    private void EditTable(TomlTable table, Value value, string[] path)
    {
        StackGuard.Check();
        var oldKeys = _lineage.OldKeys(table.Value, value);

        // A value that has both a new key and a new place is removed and added.
        if (!MemberPlan.KeepsOrder(table.Value, oldKeys))
            oldKeys = [.. oldKeys.Zip(value.Keys, (oldKey, key) => oldKey == key ? key : null)];
        var kept = oldKeys
            .Select(
                (oldKey, i) =>
                    oldKey is not null && CanEdit(table.Parts[oldKey], value.Items[i]) ? table.Parts[oldKey] : null
            )
            .ToArray();
        var order = new TomlOrder(table, kept, _source, _splices);
        var added = new ObjectBuilder();
        var slot = -1;
        FormatErrors.ForEachChild(value, (key, item) =>
        {
            slot++;
            if (kept[slot] is not { } part)
            {
                added.Set(key!, item);
                return;
            }

            foreach (var (start, end) in oldKeys[slot] == key ? [] : part.Mentions)
                _splices.Rename(start, end, TomlPrinter.Key(key!));
            Move(part, item, order.PlaceOf(slot), [.. path, key!]);
        });
        foreach (var part in table.Children.Except(kept.OfType<TomlPart>()))
            Remove(part);
        Add(table, added.Build(), path, (key, isSection) => order.NextPlace(value.Container.Find(key), isSection));
    }

    /// <summary>Whether a part can be edited where it stands. If not, it is removed and written anew.</summary>
    private static bool CanEdit(TomlPart part, Value value) =>
        part switch
        {
            TomlTable table => value.IsObject && (value.Count > 0 || table.OwnSection is not null),
            TomlTableList => value.IsArray && TomlPrinter.CanTakeHeaders(value),
            _ => true,
        };

    private void Edit(TomlPart part, Value value, string[] path)
    {
        if (Equality.AreInterchangeable(part.Value, value))
            return;
        if (part is TomlStatement statement)
            EditStatement(statement.Member.Node, value);
        else if (part is TomlTable table)
            EditTable(table, value, path);
        else
            EditList((TomlTableList)part, value, path);
    }

    private void EditStatement(Node node, Value value)
    {
        // A comment from another file is about the new value. One from this file is about another place.
        var comment = TomlExcerpts.CommentBeside(value);
        var takesComment =
            comment.Length > 0 && (_excerpts.IsForeign(value) || TomlExcerpts.CommentBeside(node.Value).Length == 0);
        var text = new TomlValueEditor(_source, _lineage, _excerpts).Rewrite(node, value);
        if (takesComment)
            _splices.Replace(node.Start, _source.LineEnd(node.End), text + comment);
        else
            _splices.Replace(node.Start, node.End, text);
    }

    // The tables that stay fill the places that they had between them, in their new order.
    private void EditList(TomlTableList list, Value value, string[] path)
    {
        var sources = _lineage.OldItems(list.Value, value);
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
                _splices.AddSections(position, _printer.Sections(path, parent: default, item, isItem: true));
                return;
            }

            var table = list.Tables[source];
            var place = list.Tables[places.Dequeue()];
            Move(table, item, place, path);
            position = _source.NextLine(place.Sections[^1].End);
        });
    }

    /// <summary>Puts the edited text of a part where the text of another stands, or edits it if they are one.</summary>
    private void Move(TomlPart part, Value value, TomlPart place, string[] path)
    {
        if (part == place)
        {
            Edit(part, value, path);
            return;
        }

        if (
            TomlOrder.Stretch(part, _source, _splices) is not var (start, end)
            || TomlOrder.Stretch(place, _source, _splices) is not var (placeStart, placeEnd)
        )
            throw Editor.Refusal("a table that would move has other tables or keys in its midst");

        // The part's own changes are gathered apart, and applied to its text alone.
        var outer = _splices;
        _splices = outer.Within(start, end);
        Edit(part, value, path);
        var text = _splices.Apply(start, end);
        _splices = outer;
        _splices.Replace(placeStart, placeEnd, text);
    }

    private void Remove(TomlPart part)
    {
        _excerpts.Moves.Vacate(part);
        RemoveMovedComments(part);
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

    /// <summary>
    /// Removes the comments above a part, and above the headers inside it, that went along to a new place.
    /// </summary>
    private void RemoveMovedComments(TomlPart part)
    {
        var (start, previousEnd) = part.LineAndPreviousEnd;
        if (_excerpts.Moves.IsMoved(part))
            _splices.Replace(_source.StartOfCommentsAbove(start, previousEnd), _source.LineStart(start), "");
        foreach (var inner in part.Children.Where(inner => inner is not TomlStatement))
            RemoveMovedComments(inner);
    }

    /// <summary>
    /// Adds members to a table, in the style of those that it has. Each goes where <paramref name="placeOf"/> says for
    /// its key and for whether it has a header, or else last.
    /// </summary>
    private void Add(TomlTable table, Value members, string[] path, Func<string, bool, int?> placeOf)
    {
        var last = table.Statements.LastOrDefault();
        var isRoot = path.Length == 0;

        // A table with statements but no header is made by dotted keys, as in "a.b = 1".
        var isDotted = table.OwnSection is null && last is not null;
        var prefersInline = isDotted || (!isRoot && HasInlineTable(table));
        var prefix = isDotted ? path[last!.Section.Depth..] : [];
        var lines = new List<string>();
        FormatErrors.ForEachChild(members, (key, item) =>
        {
            if (!prefersInline && _printer.TakesHeaders(item))
            {
                var end = isRoot ? _source.Length : _source.NextLine(table.Sections[^1].End);
                _splices.AddSections(
                    placeOf(key!, true) ?? end,
                    _printer.Sections([.. path, key!], parent: default, item, isItem: false)
                );
            }
            else
            {
                var indent = last is null ? "" : _source.IndentAt(last.Member.Start);
                var line = _printer.Statement(table: default, TomlPrinter.Key([.. prefix, key!]), item, indent);
                if (placeOf(key!, false) is { } position)
                    _splices.AddStatements(position, line);
                else
                    lines.Add(line);
            }
        });
        if (lines.Count > 0)
            AddStatements(table, string.Concat(lines), path);
    }

    private static bool HasInlineTable(TomlTable table) =>
        table.Parts.Values.Any(part => part is TomlStatement { Value.IsObject: true });

    private void AddStatements(TomlTable table, string lines, string[] path)
    {
        var isRoot = path.Length == 0;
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
                $"\n[{TomlPrinter.Key(path)}]\n{lines}"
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
