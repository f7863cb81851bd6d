using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reshape.Values.Json;

/// <summary>
/// Checks that text is one JSON value in valid UTF-8, and notes where its containers end. It builds nothing.
/// White space and comments are together called trivia.
/// </summary>
/// <remarks>
/// A zero byte is put after the text. No token may hold one, so it ends every loop and none has to check bounds. A
/// fault at or past the end of the text means that more input is needed.
/// </remarks>
internal sealed unsafe partial class JsonScanner(bool strict, int maxDepth)
{
    private Extent[] _extents = new Extent[16];
    private int _extentCount;

    // Of the value that was scanned last: the index of its first extent, and how many levels it has.
    private int _firstExtent;
    private int _height;

    // These point into the buffer, so they hold only during a call that has it pinned.
    private byte* _end;
    private byte* _faultAt;

    /// <summary>The width in bits of the vectors to use, or 0 for none. Tests set it to reach each path.</summary>
    public int VectorBits { get; init; } = WidestVector();

    public ScanFault Fault { get; private set; }

    public int FaultPosition { get; private set; }

    /// <summary>Starts to reuse the extents. No container made so far may be read afterwards.</summary>
    public void Reset() => _extentCount = 0;

    /// <summary>
    /// Scans the value that starts at a position. Gives where it ends, or -1 with a <see cref="Fault"/>.
    /// </summary>
    public int Scan(ScanBuffer buffer, int start)
    {
        fixed (byte* origin = Terminate(buffer))
        {
            _end = origin + buffer.End;
            var p = origin + start;
            var end = VectorBits switch
            {
                256 => Scan<Search256>(p),
                128 => Scan<Search128>(p),
                _ => Scan<SearchBytes>(p),
            };
            return Position(origin, end);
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
        JsonMembers.ReadValue(buffer.Bytes, ref start, _extents, ref _firstExtent, _height);

    /// <summary>
    /// Makes the one container scanned since <see cref="Reset"/>, over the same text in another buffer.
    /// </summary>
    public Value TakeContainer(byte[] text, int start) =>
        new(new ParsedContainer(text, start, _extents[.._extentCount], 0, _height));

    /// <summary>Records a fault found between values, and gives -1.</summary>
    public int Refuse(ScanFault fault, int position)
    {
        Fault = fault;
        FaultPosition = position;
        return -1;
    }

    private static int WidestVector()
    {
        if (Vector256.IsHardwareAccelerated)
            return 256;
        return Vector128.IsHardwareAccelerated ? 128 : 0;
    }

    private static byte[] Terminate(ScanBuffer buffer)
    {
        buffer.Bytes[buffer.End] = 0;
        return buffer.Bytes;
    }

    /// <summary>Turns a pointer into a position in the buffer, and the null of a fault into -1.</summary>
    private int Position(byte* origin, byte* p) =>
        p is null ? Refuse(Fault, (int)(_faultAt - origin)) : (int)(p - origin);

    // Each doubling copies the extents and touches new memory. So once a value has many containers, the rest of the
    // text is taken to be as dense, and room is made for it at once: half as much again, but at most one extent for 16
    // bytes.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void GrowExtents(long scanned, long left)
    {
        var inThisValue = _extentCount - _firstExtent;
        var expected = inThisValue < 4096 ? 0 : Math.Min(left / 16, inThisValue * left / scanned * 3 / 2);
        var larger = GC.AllocateUninitializedArray<Extent>((int)(_extentCount + Math.Max(_extentCount, expected)));
        _extents.CopyTo(larger, 0);
        _extents = larger;
    }

    private byte* Fail(ScanFault fault, byte* at)
    {
        Fault = fault;
        _faultAt = at;
        return null;
    }

    // A state machine with a label for each state. With jumps in place of a state variable, the processor predicts the
    // branches of each state apart.
    //
    // It needs no stack. Until a container closes, its extent holds what is needed to return to its parent:
    //   Length: where the container starts
    //   Skip:   the index of the parent's extent, times two, plus one if the parent is an object
    //   Count:  how many children the parent has had so far
    private byte* Scan<TSearch>(byte* start)
        where TSearch : struct, IStringSearch
    {
        byte* p = start;
        // The last place with trivia or a trailing comma. A container that opened before it is not compact.
        byte* lastTrivia = null;
        var depth = 0;

        // Of the innermost open container: the index of its extent, its children so far, and its kind.
        var open = -1;
        var count = 0;
        var inObject = false;

        _firstExtent = _extentCount;
        _height = 0;

        Value:
        if (*p == '"')
        {
            p = TSearch.Next(p + 1);
            if (*p != '"')
            {
                p = FinishString<TSearch>(p);
                if (p is null)
                    return null;
            }

            p++;
        }
        // Setting the bit 0x20 turns '[' into '{', so one comparison finds both.
        else if ((*p | 0x20) == '{')
        {
            depth++;
            if (depth > _height)
            {
                _height = depth;
                if (depth > maxDepth)
                    return Fail(ScanFault.Depth, p);
            }

            if (_extentCount == _extents.Length)
                GrowExtents(scanned: p - start, left: _end - p);
            _extents[_extentCount].Set(length: (int)(p - start), skip: (open << 1) | (inObject ? 1 : 0), count);
            open = _extentCount;
            _extentCount++;
            count = 0;
            inObject = *p == '{';
            p++;
            if (MayBeTrivia(*p))
            {
                lastTrivia = p;
                p = SkipTrivia(p);
                if (p is null)
                    return null;
            }

            if (*p == (inObject ? '}' : ']'))
                goto Close;
            if (inObject)
                goto Key;
            goto Value;
        }
        else if (MayBeTrivia(*p) && *p != 0)
        {
            lastTrivia = p;
            p = SkipTrivia(p);
            if (p is null)
                return null;
            // Nothing was skipped, so this is a control character and not white space.
            if (p == lastTrivia)
                return Fail(ScanFault.Value, p);
            goto Value;
        }
        else
        {
            p = SkipScalar(p);
            if (p is null)
                return null;
        }

        AfterValue:
        if (depth == 0)
            return p;
        count++;
        // Here and below, the byte that compact JSON would have is tried first.
        if (*p != ',')
        {
            if (MayBeTrivia(*p))
            {
                lastTrivia = p;
                p = SkipTrivia(p);
                if (p is null)
                    return null;
            }

            if (*p == (inObject ? '}' : ']'))
                goto Close;
            if (*p != ',')
                return Fail(inObject ? ScanFault.CommaOrBrace : ScanFault.CommaOrBracket, p);
        }

        p++;
        if (*p != '"')
        {
            var comma = p - 1;
            if (MayBeTrivia(*p))
            {
                lastTrivia = p;
                p = SkipTrivia(p);
                if (p is null)
                    return null;
            }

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
        if (*p != '"')
        {
            p = FinishString<TSearch>(p);
            if (p is null)
                return null;
        }

        p++;
        if (*p != ':')
        {
            lastTrivia = p;
            p = SkipTrivia(p);
            if (p is null)
                return null;
            if (*p != ':')
                return Fail(ScanFault.Colon, p);
        }

        p++;
        // One space after a colon is common enough to be stepped over without a call.
        if (*p == ' ')
        {
            lastTrivia = p;
            p++;
        }

        goto Value;

        Close:
        p++;
        ref var extent = ref _extents[open];
        var opening = start + extent.Length;
        var parentAndKind = extent.Skip;
        var parentCount = extent.Count;
        var length = (int)(p - opening);
        extent.Set(lastTrivia > opening ? -length : length, skip: _extentCount - open, count);
        open = parentAndKind >> 1;
        inObject = (parentAndKind & 1) != 0;
        count = parentCount;
        depth--;
        goto AfterValue;
    }

    // A quick test that also lets control characters through. SkipTrivia makes the exact one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayBeTrivia(byte b) => b is <= (byte)' ' or (byte)'/';
}
