using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Toml;

/// <summary>
/// Reads TOML as a value, and checks that nothing is defined twice. It keeps no places: <see cref="TomlPlaces"/> finds
/// them when an edit needs them.
/// </summary>
/// <param name="source">The text.</param>
/// <param name="origins">What gives each value its origin.</param>
internal sealed class TomlReader(SourceText source, TomlSource origins)
{
    private readonly TomlScanner _scanner = new(source);

    // The parts of the key that was read last.
    private readonly List<TomlKey> _keys = [];

    // Where the table of the latest header is.
    private (TomlTableBuilder? Parent, string Key) _open;

    public bool HasSeenComment => _scanner.HasSeenComment;

    public Value Read()
    {
        var root = new TomlTableBuilder(TableOrigin.Header, depth: 1);
        var table = root;
        for (_scanner.SkipTrivia(); !_scanner.IsAtEnd; _scanner.SkipTrivia())
        {
            if (_scanner.Current == '[')
                table = ReadHeader(root);
            else
                ReadStatement(table);
            _scanner.EndLine();
        }

        return root.Build(origins);
    }

    /// <summary>Gives the table that a header opens.</summary>
    private TomlTableBuilder ReadHeader(TomlTableBuilder root)
    {
        _open.Parent?.BuildChild(_open.Key, origins);
        var origin = _scanner.ReadHeader(_keys) ? TableOrigin.ListHeader : TableOrigin.Header;
        var parent = root;
        for (var i = 0; i < _keys.Count - 1; i++)
            parent = Find(parent, _keys[i]) ?? AddTable(parent, _keys[i], TableOrigin.Implied);
        var key = _keys[^1];
        _open = (parent, key.Name);
        if (Find(parent, key) is not { } table)
            return AddTable(parent, key, origin);
        if (origin == TableOrigin.ListHeader && table.Origin == TableOrigin.ListHeader)
            table.StartItem(origins);
        else if (origin == TableOrigin.Header && table.Origin == TableOrigin.Implied)
            table.Origin = origin;
        else
            throw Repeated(key);
        return table;
    }

    private void ReadStatement(TomlTableBuilder table)
    {
        _scanner.ReadAssignment(_keys);
        for (var i = 0; i < _keys.Count - 1; i++)
        {
            table = Find(table, _keys[i]) ?? AddTable(table, _keys[i], TableOrigin.DottedKey);
            // A dotted key cannot add to a table that has a header, nor can a header follow it.
            if (table.Origin is TableOrigin.Header or TableOrigin.ListHeader)
                throw Repeated(_keys[i]);
            table.Origin = TableOrigin.DottedKey;
        }

        var key = _keys[^1];
        if (table.TryFind(key.Name, out _))
            throw Repeated(key);
        table.Add(key.Name, ReadValue(table.Depth + 1));
    }

    private Value ReadValue(int depth)
    {
        var opening = _scanner.Position;
        if (_scanner.Current is '"' or '\'')
            return origins.Add(_scanner.ReadScalar());
        if (_scanner.Current is not ('[' or '{'))
            return origins.Add(_scanner.ReadScalar(), source.Text.AsSpan(opening.._scanner.Position));
        CheckDepth(depth, opening);
        StackGuard.Check();
        if (_scanner.Current == '[')
        {
            var items = new ArrayBuilder();
            while (_scanner.MoveToMember(opening))
                items.Add(ReadValue(depth + 1));
            return origins.Add(items.Build());
        }

        var table = new TomlTableBuilder(TableOrigin.Header, depth);
        while (_scanner.MoveToMember(opening))
            ReadStatement(table);
        return table.Build(origins);
    }

    /// <summary>The table that a key names, or null if the key is new. A key that has a value is an error.</summary>
    private TomlTableBuilder? Find(TomlTableBuilder parent, TomlKey key)
    {
        if (!parent.TryFind(key.Name, out var table))
            return null;
        return table ?? throw Repeated(key);
    }

    private TomlTableBuilder AddTable(TomlTableBuilder parent, TomlKey key, TableOrigin origin)
    {
        // A list is a level too.
        var depth = parent.Depth + (origin == TableOrigin.ListHeader ? 2 : 1);
        CheckDepth(depth, key.Start);
        var table = new TomlTableBuilder(origin, depth);
        parent.Add(key.Name, default, table);
        return table;
    }

    private void CheckDepth(int depth, int position)
    {
        if (depth > Limits.Current.MaxDepth)
            throw source.Fault($"the TOML {Limits.Current.DepthText}", position);
    }

    private ReshapeInputException Repeated(TomlKey key) =>
        _scanner.Fault($"the key {Warnings.Show(key.Name)} is already defined", key.Start);
}
