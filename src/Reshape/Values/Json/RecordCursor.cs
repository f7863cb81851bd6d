namespace Reshape.Values.Json;

/// <summary>What is known of the text after a buffer.</summary>
internal enum Ending
{
    /// <summary>More may come, and may go on with the last value.</summary>
    Open,

    /// <summary>A separator comes next.</summary>
    Separator,

    /// <summary>The input ends here.</summary>
    Final,
}

/// <summary>What came of looking for the next record.</summary>
internal enum Advance
{
    /// <summary>A record was read.</summary>
    Record,

    /// <summary>The buffer holds no further whole record. Read more, and try again.</summary>
    NeedMore,

    /// <summary>The input has no more records.</summary>
    End,

    /// <summary>The text is malformed. The scanner says where and why.</summary>
    Fault,
}

/// <summary>
/// Steps through the records in a buffer: values with white space between them, or the items of one array whose opening
/// bracket has been passed.
/// </summary>
internal sealed class RecordCursor(ScanBuffer buffer, bool strict, bool inArray)
{
    private const int LongestSeparator = 64;

    private readonly int _maxRecordBytes = Limits.Current.MaxDocumentBytes;
    private readonly TemplateGuess _guess = new();
    private bool _isArrayClosed;

    // The text between two records, which a block expects between all of its own.
    private byte[] _separatorText = [];
    private RecordTemplate.Gap _separator = new([]);

    // Where a block found a record that does not fit the template, so that it is not tried twice.
    private int _misfit;

    public JsonScanner Scanner { get; } = new(strict, Limits.Current.MaxDepth - (inArray ? 1 : 0));

    /// <summary>
    /// Where the text that is not yet dealt with starts. It moves past a comma only together with the record that
    /// follows.
    /// </summary>
    public int Position { get; set; } = ScanBuffer.Start;

    /// <summary>Where the last record starts. It ends at <see cref="Position"/>.</summary>
    public int RecordStart { get; private set; }

    /// <summary>Where the record before that one ends.</summary>
    public int SeparatorStart { get; private set; }

    /// <summary>Whether a record has been passed. In an array, the next one then needs a comma before it.</summary>
    public bool IsAfterRecord { get; set; }

    /// <summary>Whether it stands between records, with nothing but white space left.</summary>
    public bool IsAtCleanEnd =>
        !_isArrayClosed && !buffer.Bytes.AsSpan(Position..buffer.End).ContainsAnyExcept(" \t\r\n"u8);

    /// <summary>Starts again, on a buffer that now holds the text from just after some record.</summary>
    public void Rewind()
    {
        Position = ScanBuffer.Start;
        IsAfterRecord = true;
        _isArrayClosed = false;
        _misfit = 0;
        Scanner.Reset();
    }

    /// <summary>
    /// Reads the next records into a block, for as long as they are like those before, and gives their number. It may
    /// be called only right after a record that has another before it.
    /// </summary>
    public int NextBlock(ParsedBlock block)
    {
        if (_guess.Template is not { } template || !LearnSeparator())
            return 0;

        var position = Position;
        var count = Scanner.ScanAllLike(template, _separator, buffer, ref position, _maxRecordBytes, block);
        if (count > 0)
        {
            var start = block.Positions[count - 1];
            Pass(start - _separator.Length, start, position);
            _guess.NoteHits(count);
        }

        if (count < RecordBlock.Capacity && buffer.Bytes.AsSpan(position..buffer.End).StartsWith(_separatorText))
            _misfit = position + _separator.Length;
        return count;
    }

    public Advance Next(Ending ending, out Value record)
    {
        record = default;
        var bytes = buffer.Bytes;
        var separator = Position;
        var isFinal = ending == Ending.Final;
        int start;
        if (inArray)
            start = FindItem(isFinal);
        // The usual case in JSON Lines needs no search: one line break, and then an object.
        else if (separator + 1 < buffer.End && bytes[separator] == '\n' && bytes[separator + 1] == '{')
            start = separator + 1;
        else
            start = FindValue(isFinal);

        if (start == buffer.End)
        {
            if (!isFinal)
                return Advance.NeedMore;
            // An array that was never closed goes on to the scan, which reports that the text ends too early.
            if (!inArray || _isArrayClosed)
                return Advance.End;
        }

        if (start >= 0 && start != _misfit && _guess.Template is { } template)
        {
            var like = Scanner.ScanLike(template, buffer, start);
            if (like is not null && like.JsonSize <= _maxRecordBytes)
            {
                _guess.NoteHits(1);
                Pass(separator, start, start + (int)like.JsonSize);
                record = new Value(like);
                return Advance.Record;
            }
        }

        var end = start < 0 ? -1 : Scanner.Scan(buffer, start);
        if (end >= 0 && bytes[end - 1] is not ((byte)'}' or (byte)']' or (byte)'"'))
            end = CheckEnd(end, ending);
        if (end - start > _maxRecordBytes)
            end = Scanner.Refuse(ScanFault.Size, start);
        if (end < 0)
            return isFinal || IsFaultSettled ? Advance.Fault : Advance.NeedMore;

        Pass(separator, start, end);
        record = Scanner.Take(buffer, start);
        _guess.NoteMiss(record);
        return Advance.Record;
    }

    /// <summary>
    /// Notes the text before the last record, unless it is more than a little white space and a comma.
    /// </summary>
    private bool LearnSeparator()
    {
        var text = buffer.Bytes.AsSpan(SeparatorStart..RecordStart);
        if (text.SequenceEqual(_separatorText))
            return true;
        if (text.Length > LongestSeparator || text.ContainsAnyExcept(" \t\r\n,"u8))
            return false;
        _separatorText = text.ToArray();
        _separator = new(_separatorText);
        return true;
    }

    private void Pass(int separator, int start, int end)
    {
        SeparatorStart = separator;
        RecordStart = start;
        Position = end;
        IsAfterRecord = true;
    }

    // The message quotes what follows the fault, and must not depend on where a read happened to end.
    private bool IsFaultSettled => JsonFaults.IsSettled(Scanner, buffer);

    // A number or a word has no closing mark, so what follows must show that it has ended.
    private int CheckEnd(int end, Ending ending)
    {
        if (end == buffer.End)
        {
            var hasEnded = ending == Ending.Separator || (ending == Ending.Final && !inArray);
            return hasEnded ? end : Scanner.Refuse(ScanFault.CommaOrBracket, end);
        }

        // In an array, the search for the next item checks what follows.
        if (inArray)
            return end;
        var isBeforeTrivia = buffer.Bytes[end] is <= (byte)' ' or (byte)'/';
        return isBeforeTrivia ? end : Scanner.Refuse(ScanFault.LineEnd, end);
    }

    /// <summary>Gives where the next value starts, the end of the buffer if none does, or -1 for a fault.</summary>
    private int FindValue(bool isFinal)
    {
        while (true)
        {
            var start = Scanner.SkipTrivia(buffer, Position, isFinal);

            if (start < 0)
                return start;
            if (start == buffer.End)
            {
                Position = start;
                return start;
            }

            // Files that were joined together may each have brought a byte-order mark.
            if (strict || !buffer.Bytes.AsSpan(start..buffer.End).StartsWith(JsonDocuments.ByteOrderMark))
                return start;
            Position = start + JsonDocuments.ByteOrderMark.Length;
        }
    }

    /// <summary>As <see cref="FindValue"/>, but steps over a comma or the closing bracket of the array.</summary>
    private int FindItem(bool isFinal)
    {
        var at = Scanner.SkipTrivia(buffer, Position, isFinal);
        if (at < 0)
            return at;
        if (at == buffer.End && (_isArrayClosed || !isFinal))
        {
            Position = at;
            return at;
        }
        if (_isArrayClosed)
            return Scanner.Refuse(ScanFault.Leftover, at);
        if (IsAfterRecord && buffer.Bytes[at] != ']')
        {
            if (buffer.Bytes[at] != ',')
                return Scanner.Refuse(ScanFault.CommaOrBracket, at);
            var comma = at;
            at = Scanner.SkipTrivia(buffer, comma + 1, isFinal);
            if (at < 0)
                return at;
            if (strict && buffer.Bytes[at] == ']')
                return Scanner.Refuse(ScanFault.StrictComma, comma);
        }

        if (buffer.Bytes[at] != ']')
            return at;
        _isArrayClosed = true;
        Position = at + 1;
        // Look once more, to check that nothing follows the array.
        return FindItem(isFinal);
    }
}
