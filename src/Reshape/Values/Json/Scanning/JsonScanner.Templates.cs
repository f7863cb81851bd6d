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
            var record = VectorBits switch
            {
                256 => ScanLike<Search256>(template, buffer.Bytes, origin, start),
                128 => ScanLike<Search128>(template, buffer.Bytes, origin, start),
                _ => null,
            };
            if (record is null)
                _extentCount = entry;
            return record;
        }
    }

    private ParsedContainer? ScanLike<TSearch>(RecordTemplate template, byte[] text, byte* origin, int start)
        where TSearch : struct, IStringSearch
    {
        var p = origin + start;
        if (_extentCount == _extents.Length)
            GrowExtents(scanned: 1, left: 0);
        var entry = _extentCount++;
        var height = 1;
        var isCompact = template.IsCompact;

        var gaps = template.Gaps;
        var values = new Value[gaps.Length - 1];
        for (var i = 0; i < values.Length; i++)
        {
            ref var gap = ref gaps[i];
            if (!gap.IsAt(p, _end))
                return null;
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
                    values[i] = Value.Slice(Form.PlainText, text, (int)(p + 1 - origin), gap.TextLength);
                    p += gap.TextLength + 2;
                    continue;
                }
            }
            else
            {
                var length = ShortIntegers.Read(new(p, ShortIntegers.BytesNeeded), out var integer);
                if (length > 0 && p[length] != '.' && (p[length] | 0x20) != 'e')
                {
                    values[i] = integer;
                    p += length;
                    continue;
                }
            }

            var position = (int)(p - origin);
            p = MayBeTrivia(*p) ? null : Scan<TSearch>(p);
            if (p is null || _height >= maxDepth)
                return null;
            height = Math.Max(height, _height + 1);
            isCompact &= _height == 0 || _extents[_firstExtent].Length > 0;
            values[i] = JsonMembers.ReadValue(text, ref position, _extents, ref _firstExtent, _height);
        }

        if (!gaps[^1].IsAt(p, _end))
            return null;
        var recordLength = (int)(p - origin) + gaps[^1].Length - start;
        _extents[entry].Set(isCompact ? recordLength : -recordLength, skip: _extentCount - entry, values.Length);
        return new ParsedContainer(text, start, _extents, entry, height).WithChildren(template.Layout, values);
    }
}
