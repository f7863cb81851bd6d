using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reshape.Values.Json;

/// <summary>
/// Checks that text is one JSON value in valid UTF-8, and notes where its containers end. It builds nothing.
/// A zero after the text ends every loop, so that none checks bounds: a fault at or past the end means that more input
/// is needed.
/// </summary>
internal sealed unsafe partial class JsonScanner(bool strict, int maxDepth)
{
    private Extent[] _extents = new Extent[16];
    private int _used;
    private int _first;
    private int _height;
    private byte* _end;
    private byte* _faultAt;

    /// <summary>The width in bits of the vectors to use, or 0 for none. Tests set it to reach each path.</summary>
    public int VectorBits { get; init; } =
        Vector256.IsHardwareAccelerated ? 256
        : Vector128.IsHardwareAccelerated ? 128
        : 0;

    public ScanFault Fault { get; private set; }

    public int FaultPosition { get; private set; }

    /// <summary>Starts the notes afresh, which spoils every value made so far.</summary>
    public void Reset() => _used = 0;

    /// <summary>
    /// Scans the value that starts at a position. Gives where it ends, or -1 with a <see cref="Fault"/>.
    /// </summary>
    public int Scan(ScanBuffer buffer, int start)
    {
        fixed (byte* origin = Terminate(buffer))
        {
            _end = origin + buffer.End;
            var p = origin + start;
            return Position(
                origin,
                VectorBits switch
                {
                    256 => Scan<Search256>(p),
                    128 => Scan<Search128>(p),
                    _ => Scan<SearchBytes>(p),
                }
            );
        }
    }

    /// <summary>
    /// Steps over white space and comments. Gives the next position, or -1 with a <see cref="Fault"/>.
    /// </summary>
    public int SkipTrivia(ScanBuffer buffer, int start, bool isFinal)
    {
        fixed (byte* origin = Terminate(buffer))
        {
            _end = origin + buffer.End;
            return Position(origin, SkipTrivia(origin + start, isFinal));
        }
    }

    /// <summary>Makes the value that was scanned last.</summary>
    public Value Take(ScanBuffer buffer, int start) =>
        JsonMembers.ReadValue(buffer.Bytes, ref start, _extents, ref _first, _height);

    /// <summary>Records a fault found between values, and gives -1.</summary>
    public int Refuse(ScanFault fault, int position)
    {
        (Fault, FaultPosition) = (fault, position);
        return -1;
    }

    private static byte[] Terminate(ScanBuffer buffer)
    {
        buffer.Bytes[buffer.End] = 0;
        return buffer.Bytes;
    }

    private int Position(byte* origin, byte* p) =>
        p is null ? Refuse(Fault, (int)(_faultAt - origin)) : (int)(p - origin);

    // Once a value has shown how dense it is, one guess for the rest of the text saves touching memory for each
    // doubling.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void GrowExtents(long scanned, long left)
    {
        var own = _used - _first;
        var expected = own < 4096 ? 0 : Math.Min(left / 16, own * left / scanned * 3 / 2);
        var larger = GC.AllocateUninitializedArray<Extent>((int)(_used + Math.Max(_used, expected)));
        _extents.CopyTo(larger, 0);
        _extents = larger;
    }

    private byte* Fail(ScanFault fault, byte* at)
    {
        Fault = fault;
        _faultAt = at;
        return null;
    }

    // One loop with jumps, so that the place in the code is the state and the branch predictor learns each state apart.
    // While a container is open its extent holds the stack: its start, its parent, and its parent's count.
    private byte* Scan<TSearch>(byte* start)
        where TSearch : struct, IStringSearch
    {
        byte* p = start;
        byte* lastTrivia = null;
        int open = -1,
            count = 0,
            depth = 0;
        var inObject = false;
        (_first, _height) = (_used, 0);

        Value:
        if (*p == '"')
        {
            p = TSearch.Next(p + 1);
            if (*p != '"' && (p = FinishString<TSearch>(p)) is null)
                return null;
            p++;
        }
        else if ((*p | 0x20) == '{')
        {
            if (++depth > _height && (_height = depth) > maxDepth)
                return Fail(ScanFault.Depth, p);
            if (_used == _extents.Length)
                GrowExtents(p - start, _end - p);
            _extents[_used].Set((int)(p - start), (open << 1) | (inObject ? 1 : 0), count);
            (open, count, inObject) = (_used++, 0, *p++ == '{');
            if (IsTrivia(*p) && (p = SkipTrivia(lastTrivia = p)) is null)
                return null;
            if (*p == (inObject ? '}' : ']'))
                goto Close;
            if (inObject)
                goto Key;
            goto Value;
        }
        else if (IsTrivia(*p) && *p != 0)
        {
            var trivia = p;
            if ((p = SkipTrivia(lastTrivia = p)) is null)
                return null;
            if (p == trivia)
                return Fail(ScanFault.Value, p);
            goto Value;
        }
        else if ((p = SkipScalar(p)) is null)
        {
            return null;
        }

        AfterValue:
        if (depth == 0)
            return p;
        count++;
        if (*p != ',')
        {
            if (IsTrivia(*p) && (p = SkipTrivia(lastTrivia = p)) is null)
                return null;
            if (*p == (inObject ? '}' : ']'))
                goto Close;
            if (*p != ',')
                return Fail(inObject ? ScanFault.CommaOrBrace : ScanFault.CommaOrBracket, p);
        }

        if (*++p != '"')
        {
            var comma = p - 1;
            if (IsTrivia(*p) && (p = SkipTrivia(lastTrivia = p)) is null)
                return null;
            if (*p == (inObject ? '}' : ']'))
            {
                if (strict)
                    return Fail(ScanFault.StrictComma, comma);
                lastTrivia = p;
                goto Close;
            }
        }

        if (!inObject)
            goto Value;

        Key:
        if (*p != '"')
            return Fail(ScanFault.Key, p);
        p = TSearch.Next(p + 1);
        if (*p != '"' && (p = FinishString<TSearch>(p)) is null)
            return null;
        if (*++p != ':')
        {
            if ((p = SkipTrivia(lastTrivia = p)) is null)
                return null;
            if (*p != ':')
                return Fail(ScanFault.Colon, p);
        }

        if (*++p == ' ')
            lastTrivia = p++;
        goto Value;

        Close:
        ref var extent = ref _extents[open];
        var opening = start + extent.Length;
        var (parent, parentCount, length) = (extent.Skip, extent.Count, (int)(++p - opening));
        extent.Set(lastTrivia > opening ? -length : length, _used - open, count);
        (open, inObject, count) = (parent >> 1, (parent & 1) != 0, parentCount);
        depth--;
        goto AfterValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsTrivia(byte b) => b is <= (byte)' ' or (byte)'/';
}
