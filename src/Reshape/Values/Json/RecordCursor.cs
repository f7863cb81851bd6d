namespace Reshape.Values.Json;

/// <summary>What is known of the text after a buffer.</summary>
internal enum Ending
{
    /// <summary>More may come, and may go on with the last value.</summary>
    Open,

    /// <summary>A separator comes next.</summary>
    Separator,
    Final,
}

internal enum Advance
{
    Record,
    NeedMore,
    End,
    Fault,
}

/// <summary>
/// Steps through the records in a buffer: values with white space between them, or the items of one array whose bracket
/// has been passed.
/// </summary>
internal sealed class RecordCursor(ScanBuffer buffer, bool strict, bool inArray)
{
    private readonly int _longest = Limits.Current.MaxDocumentBytes;
    private bool _isClosed;

    public JsonScanner Scanner { get; } = new(strict, Limits.Current.MaxDepth - (inArray ? 1 : 0));

    /// <summary>
    /// Where the text that is not yet dealt with starts. It never stops inside a record or before its comma is settled.
    /// </summary>
    public int Position { get; set; } = ScanBuffer.Start;

    /// <summary>Where the last record starts. It ends at <see cref="Position"/>.</summary>
    public int RecordStart { get; private set; }

    /// <summary>Where the record before that one ends.</summary>
    public int SeparatorStart { get; private set; }

    public bool IsAfterRecord { get; set; }

    /// <summary>Whether it stands between records, with nothing but white space left.</summary>
    public bool IsAtCleanEnd => !_isClosed && !buffer.Bytes.AsSpan(Position..buffer.End).ContainsAnyExcept(" \t\r\n"u8);

    public Advance Next(Ending ending, out Value record)
    {
        record = default;
        var (bytes, separator) = (buffer.Bytes, Position);
        var start =
            !inArray && separator + 1 < buffer.End && bytes[separator] == '\n' && bytes[separator + 1] == '{'
                ? separator + 1
            : inArray ? FindItem(ending == Ending.Final)
            : FindValue(ending == Ending.Final);
        if (start == buffer.End && (ending != Ending.Final || !inArray || _isClosed))
            return ending == Ending.Final ? Advance.End : Advance.NeedMore;
        var end = start < 0 ? -1 : Scanner.Scan(buffer, start);
        if (end >= 0 && bytes[end - 1] is not ((byte)'}' or (byte)']' or (byte)'"'))
            end = CheckEnd(end, ending);
        if (end - start > _longest)
            end = Scanner.Refuse(ScanFault.Size, start);
        if (end < 0)
            return ending == Ending.Final || IsFaultSettled ? Advance.Fault : Advance.NeedMore;
        (SeparatorStart, RecordStart, Position, IsAfterRecord) = (separator, start, end, true);
        record = Scanner.Take(buffer, start);
        return Advance.Record;
    }

    // The message quotes what follows the fault, and must not depend on where a read happened to end.
    private bool IsFaultSettled => JsonFaults.IsSettled(Scanner, buffer);

    // A number or a word has no closing mark, so that what follows must show that it has ended.
    private int CheckEnd(int end, Ending ending)
    {
        if (end == buffer.End)
            return ending == Ending.Separator || (ending == Ending.Final && !inArray)
                ? end
                : Scanner.Refuse(ScanFault.CommaOrBracket, end);
        return inArray || buffer.Bytes[end] is <= (byte)' ' or (byte)'/' ? end : Scanner.Refuse(ScanFault.LineEnd, end);
    }

    private int FindValue(bool isFinal)
    {
        while (true)
        {
            var start = Scanner.SkipTrivia(buffer, Position, isFinal);

            // Files that were joined together may each have brought a mark.
            if (start < 0 || strict || !buffer.Bytes.AsSpan(start..buffer.End).StartsWith(JsonDocuments.ByteOrderMark))
                return start == buffer.End ? Position = start : start;
            Position = start + JsonDocuments.ByteOrderMark.Length;
        }
    }

    private int FindItem(bool isFinal)
    {
        var at = Scanner.SkipTrivia(buffer, Position, isFinal);
        if (at < 0 || (at == buffer.End && (_isClosed || !isFinal)))
            return at < 0 ? at : Position = at;
        if (_isClosed)
            return Scanner.Refuse(ScanFault.Leftover, at);
        if (IsAfterRecord && buffer.Bytes[at] != ']')
        {
            var comma = at;
            at =
                buffer.Bytes[at] == ','
                    ? Scanner.SkipTrivia(buffer, at + 1, isFinal)
                    : Scanner.Refuse(ScanFault.CommaOrBracket, at);
            if (at >= 0 && strict && buffer.Bytes[at] == ']')
                return Scanner.Refuse(ScanFault.StrictComma, comma);
        }
        if (at < 0 || buffer.Bytes[at] != ']')
            return at;
        (_isClosed, Position) = (true, at + 1);
        return FindItem(isFinal);
    }
}
