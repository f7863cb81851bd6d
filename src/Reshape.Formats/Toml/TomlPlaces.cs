using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Toml;

/// <summary>
/// Finds the text of every table, key and value, in TOML that <see cref="TomlReader"/> has read. Each part holds the
/// very value that was read, not a copy.
/// </summary>
internal sealed class TomlPlaces(SourceText source)
{
    private readonly TomlScanner _scanner = new(source);
    private readonly List<TomlKey> _keys = [];

    public TomlTable Find(Value document)
    {
        var root = new TomlTable(document) { OwnSection = new(Index: 0, Depth: 0, Start: 0) };
        root.Sections.Add(root.OwnSection);
        var table = root;
        for (_scanner.SkipTrivia(); !_scanner.IsAtEnd; _scanner.SkipTrivia())
        {
            if (_scanner.Current == '[')
                table = ReadHeader(root);
            else
                ReadStatement(table, table.OwnSection!);
        }

        return root;
    }

    private TomlTable ReadHeader(TomlTable root)
    {
        var start = _scanner.Position;
        var startsItem = _scanner.ReadHeader(_keys);
        var section = new TomlSection(root.Sections.Count, _keys.Count, start)
        {
            End = _scanner.Position,
            HeaderEnd = _scanner.Position,
            PreviousEnd = root.Sections[^1].End,
        };
        var table = root;
        for (var i = 0; i < _keys.Count; i++)
        {
            table.Sections.Add(section);
            table = Enter(table, _keys[i], startsItem && i == _keys.Count - 1);
        }

        table.OwnSection = section;
        table.Sections.Add(section);
        return table;
    }

    /// <summary>
    /// The table that a key names, which is made if it is new. In a list of tables it is the last one, or a new one if
    /// the key ends a <c>[[header]]</c>.
    /// </summary>
    private static TomlTable Enter(TomlTable table, TomlKey key, bool startsItem)
    {
        if (!table.Parts.TryGetValue(key.Name, out var part))
        {
            var value = table.Value[key.Name];
            part = startsItem ? new TomlTableList(value) : new TomlTable(value);
            table.Parts[key.Name] = part;
        }

        part.Mentions.Add((key.Start, key.End));
        if (part is not TomlTableList list)
            return (TomlTable)part;
        if (startsItem)
            list.Tables.Add(new(list.Value[list.Tables.Count]));
        return list.Tables[^1];
    }

    private void ReadStatement(TomlTable owner, TomlSection section)
    {
        _scanner.ReadAssignment(_keys);
        var first = _keys[0];
        var last = _keys[^1];
        List<TomlTable> tables = [owner];
        foreach (var key in _keys[..^1])
            tables.Add(Enter(tables[^1], key, startsItem: false));
        var node = ReadNode(tables[^1].Value[last.Name]);
        var statement = new TomlStatement(new(first.Name, first.Start, node) { KeyEnd = last.End }, section);
        statement.Mentions.Add((last.Start, last.End));
        tables.ForEach(table => table.Statements.Add(statement));
        tables[^1].Parts.Add(last.Name, statement);
        section.End = node.End;
    }

    private Node ReadNode(Value value)
    {
        StackGuard.Check();
        var start = _scanner.Position;
        if (value.IsObject)
            return ReadInlineTable(value, start);
        if (!value.IsArray)
        {
            _scanner.ReadScalar();
            return new(value, start, _scanner.Position);
        }

        var items = new List<Member>(value.Count);
        while (_scanner.MoveToMember(start))
            items.Add(new(Key: null, _scanner.Position, ReadNode(value[items.Count])));
        return new(value, start, _scanner.Position) { Style = NodeStyle.Brackets, Members = items };
    }

    private Node ReadInlineTable(Value value, int start)
    {
        var table = new TomlTable(value);
        var section = new TomlSection(Index: 0, Depth: 0, start);
        while (_scanner.MoveToMember(start))
            ReadStatement(table, section);

        // With dotted keys the statements are not the members one for one, so the table can only be replaced whole.
        var hasDottedKeys = table.Parts.Values.Any(part => part is not TomlStatement);
        return new(value, start, _scanner.Position)
        {
            Style = hasDottedKeys ? NodeStyle.Whole : NodeStyle.Brackets,
            Members = [.. table.Statements.Select(statement => statement.Member)],
        };
    }
}
