namespace Reshape.Values.Json;

// Records that have the same keys as an earlier one, which are checked and taken apart in one pass.
internal sealed unsafe partial class JsonScanner
{
    /// <summary>
    /// Reads the record at a position if it is well formed and fits the template. Otherwise it gives null, and
    /// <see cref="Scan(ScanBuffer, int)"/> must say what is there.
    /// </summary>
    public ParsedContainer? ScanLike(RecordTemplate template, ScanBuffer buffer, int start)
    {
        var entry = _extentCount;
        fixed (byte* origin = Terminate(buffer))
        {
            _end = origin + buffer.End;
            var values = new Value[template.Layout.Keys.Length];
            var cells = new RecordCells(values);
            var height = VectorBits switch
            {
                256 => ScanLike<Search256, RecordCells>(template, buffer.Bytes, origin, origin + start, cells).Height,
                128 => ScanLike<Search128, RecordCells>(template, buffer.Bytes, origin, origin + start, cells).Height,
                _ => 0,
            };
            if (height > 0)
                return new ParsedContainer(buffer.Bytes, start, _extents, entry, height).WithChildren(
                    template.Layout,
                    values
                );
            _extentCount = entry;
            return null;
        }
    }

    /// <summary>
    /// Fills a block with the records after a position, for as long as each follows the separator, fits the template
    /// and is not too long. It moves the position past them, and gives their number.
    /// </summary>
    public int ScanAllLike(
        RecordTemplate template,
        RecordTemplate.Gap separator,
        ScanBuffer buffer,
        ref int position,
        int mostBytes,
        ParsedBlock block
    )
    {
        block.Start(template.Layout, buffer.Length);
        block.Text = buffer.Bytes;
        fixed (byte* origin = Terminate(buffer))
        {
            _end = origin + buffer.End;
            var count = VectorBits switch
            {
                256 => ScanAllLike<Search256>(template, separator, origin, ref position, mostBytes, block),
                128 => ScanAllLike<Search128>(template, separator, origin, ref position, mostBytes, block),
                _ => 0,
            };
            block.Extents = _extents;
            return count;
        }
    }

    private int ScanAllLike<TSearch>(
        RecordTemplate template,
        RecordTemplate.Gap separator,
        byte* origin,
        ref int position,
        int mostBytes,
        ParsedBlock block
    )
        where TSearch : struct, IStringSearch
    {
        var positions = block.Positions;
        var p = origin + position;
        var row = 0;
        for (; row < RecordBlock.Capacity && separator.IsAt(p, _end); row++)
        {
            var start = p + separator.Length;
            var entry = _extentCount;
            var (length, height) = ScanLike<TSearch, RowCells>(
                template,
                block.Text,
                origin,
                start,
                new(block.Columns, row)
            );
            if (height == 0 || length > mostBytes)
            {
                _extentCount = entry;
                break;
            }

            positions[row] = (int)(start - origin);
            block.Shapes[row] = (entry, height);
            p = start + length;
        }

        position = (int)(p - origin);
        return row;
    }

    /// <summary>Gives the record's length and its number of levels, or zeros if it does not fit.</summary>
    private (int Length, int Height) ScanLike<TSearch, TCells>(
        RecordTemplate template,
        byte[] text,
        byte* origin,
        byte* start,
        TCells cells
    )
        where TSearch : struct, IStringSearch
        where TCells : struct, ICells
    {
        var p = start;
        if (_extentCount == _extents.Length)
            GrowExtents(scanned: 1, left: 0);
        var entry = _extentCount++;
        var height = 1;
        var isCompact = template.IsCompact;

        var gaps = template.Gaps;
        for (var i = 0; i < gaps.Length - 1; i++)
        {
            ref var gap = ref gaps[i];
            if (!gap.IsAt(p, _end))
                return default;
            p += gap.Length;

            // The two commonest values are read here: a plain string, and a short integer.
            if (*p == '"')
            {
                var quote = TSearch.Next(p + 1);
                if (*quote == '"')
                {
                    // Codes, dates and ids have one length in every record. Going on by the remembered length lets the
                    // processor start on the next value before the search for the quote has ended.
                    if (gap.TextLength != (int)(quote - p - 1))
                        gap.TextLength = (int)(quote - p - 1);
                    cells.Set(i, Value.Slice(Form.PlainText, text, (int)(p + 1 - origin), gap.TextLength));
                    p += gap.TextLength + 2;
                    continue;
                }
            }
            else
            {
                var length = ShortIntegers.Read(new(p, ShortIntegers.BytesNeeded), out var integer);
                if (length > 0 && p[length] != '.' && (p[length] | 0x20) != 'e')
                {
                    cells.Set(i, integer);
                    p += length;
                    continue;
                }
            }

            var position = (int)(p - origin);
            p = MayBeTrivia(*p) ? null : Scan<TSearch>(p);
            if (p is null || _height >= maxDepth)
                return default;
            height = Math.Max(height, _height + 1);
            isCompact &= _height == 0 || _extents[_firstExtent].Length > 0;
            cells.Set(i, JsonMembers.ReadValue(text, ref position, _extents, ref _firstExtent, _height));
        }

        if (!gaps[^1].IsAt(p, _end))
            return default;
        var recordLength = (int)(p - start) + gaps[^1].Length;
        _extents[entry].Set(isCompact ? recordLength : -recordLength, skip: _extentCount - entry, gaps.Length - 1);
        return (recordLength, height);
    }
}
