using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Yaml;

/// <summary>
/// Parses the structure of YAML 1.2, and hands what it finds to a <see cref="YamlBuilder"/>. Like most readers, it does
/// not mind how the lines inside brackets or quotes are indented.
/// </summary>
internal sealed class YamlReader
{
    private const string QuotesHint = "check the indentation, or put text that holds \": \" in quotes";

    private readonly SourceText _source;
    private readonly YamlBuilder _builder;
    private readonly YamlCursor _cursor;
    private readonly YamlScalarScanner _scalars;
    private readonly YamlPropertyScanner _properties;

    public YamlReader(SourceText source, YamlBuilder builder)
    {
        _source = source;
        _builder = builder;
        _cursor = new(source);
        _scalars = new(source, _cursor);
        _properties = new(source, _cursor);
    }

    /// <summary>What comes before a value in a block, which decides where a collection may start.</summary>
    private enum After
    {
        /// <summary>A collection starts on a later line.</summary>
        DocumentStart,

        /// <summary>A collection starts on a later line, and a list may be indented no further than the key.</summary>
        Key,

        /// <summary>A collection may start on the same line.</summary>
        Dash,

        /// <summary>The <c>?</c> or <c>:</c> of an explicit key allows both.</summary>
        ExplicitIndicator,
    }

    public bool HasSeenComment => _cursor.HasSeenComment;

    /// <summary>Each document that holds anything, with the position of its directive, marker or first token.</summary>
    public List<(int Start, YamlPiece Root)> ReadDocuments()
    {
        if (_source.Text.IndexOf('\0') is >= 0 and var nul)
            throw _cursor.Fault(
                "it holds a NUL character",
                nul,
                "if the file is UTF-16 or UTF-32, say so with --encoding"
            );
        var documents = new List<(int, YamlPiece)>();
        while (!_cursor.IsAtEnd)
        {
            var start = _cursor.Position;
            var hasDirectives = _properties.ReadDirectives();
            var from = _cursor.Position;
            if (TakeMarker('-'))
                from += "---".Length;
            else if (hasDirectives)
                throw _cursor.Fault("expected --- after the directive", start, "text that starts with % needs quotes");
            _builder.StartDocument();
            var root = ReadInBlock(from, parentIndent: -1, After.DocumentStart);
            if (!_cursor.EndsDocument)
                throw Unexpected("expected the end of the document");
            if (root.End > from)
                documents.Add((start, root));
            if (TakeMarker('.') && !_cursor.StartsLine && !_cursor.IsAtEnd)
                throw _cursor.Fault("text follows the ... that ends a document");
        }

        return documents;
    }

    private bool TakeMarker(char kind)
    {
        if (_cursor.Current != kind || !_cursor.EndsDocument)
            return false;
        _cursor.MoveTo(_cursor.Position + "---".Length);
        return true;
    }

    /// <summary>Reads the value in a block whose indicator ends at <paramref name="from"/>.</summary>
    private YamlPiece ReadInBlock(int from, int parentIndent, After after, bool isKey = false)
    {
        var properties = new YamlProperties(from);
        while (!_cursor.EndsDocument)
        {
            if (_cursor.StartsLine && _cursor.Indent <= parentIndent)
            {
                var allowsUnindentedList = after is After.Key or After.ExplicitIndicator;
                if (allowsUnindentedList && _cursor.Indent == parentIndent && _cursor.IsAt('-'))
                    return ReadList(properties);
                break;
            }

            if (_cursor.StartsLine || (after >= After.Dash && properties.IsEmpty))
            {
                if (_cursor.IsAt('-'))
                    return ReadList(properties);

                // Properties on the line of a key are the key's, so a key is looked for first.
                if (_cursor.IsAt('?') || IsAtKey())
                    return ReadMapping(properties);
            }

            if (!_properties.IsAtProperty)
                return ReadContent(properties, parentIndent, isInFlow: false, isKey);
            _properties.Read(ref properties);
        }

        return _builder.Absent(properties, isKey);
    }

    /// <summary>Whether what starts here is followed, on its own line, by a colon and a space.</summary>
    private bool IsAtKey()
    {
        var position = _cursor.Position;
        while (_source[position] is '&' or '!')
            position = _source.SkipBlanks(_properties.EndOfName(position));
        var end = _source[position] switch
        {
            '*' => _properties.EndOfName(position),
            '"' or '\'' => EndOfQuotesOnLine(position),
            '[' or '{' or '|' or '>' => -1,
            _ => _scalars.EndOfPlainLine(position, isInFlow: false),
        };
        if (end < 0)
            return false;
        var colon = _source.SkipBlanks(end);
        return _source[colon] == ':' && YamlCursor.IsSpace(_source[colon + 1]);
    }

    private int EndOfQuotesOnLine(int start)
    {
        _scalars.Quoted(start, out var end);
        return _source.Text.AsSpan(start, end - start).ContainsAny('\r', '\n') ? -1 : end;
    }

    private YamlPiece ReadList(in YamlProperties properties)
    {
        var column = _cursor.Column;
        var list = _builder.Open(properties, _cursor.Position, NodeStyle.Lines);
        do
        {
            RefuseTabs();
            var start = _cursor.Position;
            _builder.AddItem(ref list, start, ReadInBlock(_cursor.Take(), column, After.Dash));
        } while (IsAtNextMember(column) && _cursor.IsAt('-'));
        return _builder.Close(list, isMapping: false);
    }

    private YamlPiece ReadMapping(in YamlProperties properties)
    {
        var column = _cursor.Column;
        var mapping = _builder.Open(properties, _cursor.Position, NodeStyle.Lines);
        do
        {
            RefuseTabs();
            var start = _cursor.Position;
            YamlPiece key;
            YamlPiece value;
            if (_cursor.IsAt('?'))
            {
                key = ReadInBlock(_cursor.Take(), column, After.ExplicitIndicator, isKey: true);
                var hasValue = _cursor.StartsLine && _cursor.Column == column && _cursor.IsAt(':');
                value = hasValue
                    ? ReadInBlock(_cursor.Take(), column, After.ExplicitIndicator)
                    : _builder.Absent(new(key.End), isKey: false);
            }
            else
            {
                key = ReadKey();
                value = ReadInBlock(_cursor.Take(), column, After.Key);
            }

            _builder.AddEntry(ref mapping, start, key, value);
        } while (IsAtNextMember(column));
        return _builder.Close(mapping, isMapping: true);
    }

    /// <summary>Reads a key in a block, and stops at its colon.</summary>
    private YamlPiece ReadKey()
    {
        var start = _cursor.Position;
        if (_cursor.IsAt('-'))
            throw _cursor.Fault("expected a key, but found an item of a list", hint: "check the indentation");
        var properties = new YamlProperties(start);
        while (_properties.IsAtProperty)
            _properties.Read(ref properties);

        // No line is indented so far that a key could go on there.
        var key = _cursor.IsAt(':')
            ? _builder.Absent(properties, isKey: true)
            : ReadContent(properties, parentIndent: int.MaxValue, isInFlow: false, isKey: true);
        if (!_cursor.IsAt(':') || _source.Text.AsSpan(start, _cursor.Position - start).ContainsAny('\r', '\n'))
            throw _cursor.Fault("expected a key, a colon and a space", start);
        return key;
    }

    private bool IsAtNextMember(int column)
    {
        if (_cursor.EndsDocument)
            return false;
        if (!_cursor.StartsLine)
            throw Unexpected("text follows a value that has ended");
        if (_cursor.Indent > column)
            throw _cursor.Fault("this line is not indented like any of those above it");
        return _cursor.Indent == column;
    }

    private void RefuseTabs()
    {
        if (_cursor.StartsLine && _cursor.Column != _cursor.Indent)
            throw _cursor.Fault("a tab is used as indentation");
    }

    private ReshapeInputException Unexpected(string reason)
    {
        if (!_cursor.IsAt(':'))
            return _cursor.Fault(reason);
        var followsBracket = _source.Text.AsSpan(0, _cursor.Position).TrimEnd(' ') is [.., ']' or '}'];
        return followsBracket
            ? _cursor.Fault(YamlBuilder.KeyIsNotText, hint: "text that starts with { or [ needs quotes")
            : _cursor.Fault("a key cannot stand here", hint: QuotesHint);
    }

    /// <summary>Reads an alias, a scalar or a collection in brackets.</summary>
    private YamlPiece ReadContent(in YamlProperties properties, int parentIndent, bool isInFlow, bool isKey)
    {
        var start = _cursor.Position;
        var first = _cursor.Current;
        int end;
        YamlPiece piece;
        switch (first)
        {
            case '[' or '{':
                return ReadBrackets(properties);
            case '*':
                if (!properties.IsEmpty)
                    throw _cursor.Fault("an alias cannot have an anchor or a tag");
                end = _properties.EndOfName(start);
                piece = _builder.Alias(properties, start, end, isKey);
                break;
            case '"' or '\'':
                var quoted = _scalars.Quoted(start, out end);
                piece = _builder.Scalar(properties, quoted, start, end, isKey);
                break;
            case '|' or '>' when !isInFlow && parentIndent != int.MaxValue:
                var lines = _scalars.Block(start, parentIndent, out var nextLine);
                piece = _builder.Scalar(properties, lines, start, nextLine, isKey);

                // The cursor must pass the last line end itself, to see that a new line starts.
                end = _source[nextLine - 1] is '\r' or '\n' ? nextLine - 1 : nextLine;
                break;
            case ',' or ']' or '}' or '|' or '>' or '%' or '@' or '`':
            case '-' or '?' or ':' when _cursor.IsAt(first):
                throw _cursor.Fault(
                    $"a value cannot start with {first} here",
                    hint: $"text that starts with {first} needs quotes"
                );
            default:
                var plain = _scalars.Plain(start, parentIndent, isInFlow, out end);
                piece = _builder.Scalar(properties, plain, start, end, isKey);
                break;
        }

        _cursor.MoveTo(end);
        return piece;
    }

    private YamlPiece ReadBrackets(in YamlProperties properties)
    {
        var opening = _cursor.Position;
        var isMapping = _cursor.Current == '{';
        var closing = isMapping ? '}' : ']';
        var collection = _builder.Open(properties, opening, NodeStyle.Brackets);
        _cursor.Take();
        while (_cursor.Current != closing)
        {
            var start = _cursor.Position;
            if (_cursor.EndsDocument)
                throw _cursor.Fault("a bracket is never closed", opening);
            if (_cursor.Current == ',')
                throw _cursor.Fault("expected a value before the comma");
            if (isMapping)
                ReadFlowEntry(ref collection);
            else
                _builder.AddItem(ref collection, start, ReadFlowItem());
            if (_cursor.Current == ',')
                _cursor.Take();
            else if (_cursor.Current != closing && !_cursor.EndsDocument)
                throw _cursor.Fault(
                    $"expected a comma or {closing}",
                    hint: $"the bracket on line {_source.LineOf(opening)} is still open"
                );
        }

        collection.End = _cursor.Take();
        return _builder.Close(collection, isMapping);
    }

    private YamlPiece ReadFlowItem()
    {
        var start = _cursor.Position;
        if (!IsAtPair())
            return ReadInFlow(start, isKey: false);

        // In [a: 1], the mapping has no brackets of its own.
        var pair = _builder.Open(new(start), start, NodeStyle.Whole);
        ReadFlowEntry(ref pair);
        return _builder.Close(pair, isMapping: true);
    }

    /// <summary>Whether an item in brackets is a key and its value.</summary>
    private bool IsAtPair()
    {
        if (_cursor.IsAt('?'))
            return true;
        var position = _cursor.Position;
        while (_source[position] is '&' or '!')
            position = _source.SkipBlanks(_properties.EndOfName(position));
        var end = position;
        if (_source[position] is '"' or '\'')
            _scalars.Quoted(position, out end);
        else if (_source[position] == '*')
            end = _properties.EndOfName(position);
        else
            end = _scalars.EndOfPlainLine(position, isInFlow: true);
        return _source[_source.SkipBlanks(end)] == ':';
    }

    private void ReadFlowEntry(ref YamlBuilder.Collection mapping)
    {
        var start = _cursor.Position;
        var key = ReadInFlow(_cursor.IsAt('?') ? _cursor.Take() : start, isKey: true);
        // Only after a quote may a value touch its colon.
        var hasColon =
            _cursor.IsAt(':', isInFlow: true) || (_cursor.Current == ':' && _source[key.Start] is '"' or '\'');
        var value = hasColon ? ReadInFlow(_cursor.Take(), isKey: false) : _builder.Absent(new(key.End), isKey: false);
        _builder.AddEntry(ref mapping, start, key, value);
    }

    private YamlPiece ReadInFlow(int from, bool isKey)
    {
        var properties = new YamlProperties(from);
        while (_properties.IsAtProperty)
            _properties.Read(ref properties);
        var isAbsent =
            _cursor.EndsDocument || _cursor.Current is ',' or ']' or '}' || _cursor.IsAt(':', isInFlow: true);
        return isAbsent
            ? _builder.Absent(properties, isKey)
            : ReadContent(properties, parentIndent: -1, isInFlow: true, isKey);
    }
}
