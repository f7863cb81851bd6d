using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Reshape.Values.Json;

// Strings, numbers, words and comments. Each method takes a pointer into the text, and gives the pointer to what comes
// next, or null after a fault.
internal sealed unsafe partial class JsonScanner
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDigit(byte b) => (uint)(b - '0') <= 9;

    private ReadOnlySpan<byte> Rest(byte* p) => new(p, (int)(_end - p));

    /// <summary>Goes on from an escape, a control character or a byte outside ASCII, to the closing quote.</summary>
    private byte* FinishString<TSearch>(byte* p)
        where TSearch : struct, IStringSearch
    {
        for (; *p != '"'; p = TSearch.Next(p))
        {
            if (*p < ' ')
                return Fail(ScanFault.ControlCharacter, p);
            p = *p == '\\' ? SkipEscape(p) : SkipNonAscii(p);
            if (p is null)
                return null;
        }

        return p;
    }

    private byte* SkipEscape(byte* p)
    {
        if ((char)p[1] is '"' or '\\' or '/' or 'b' or 'f' or 'n' or 'r' or 't')
            return p + 2;
        if (p[1] != 'u')
            return Fail(ScanFault.Escape, p + 1);
        for (var i = 2; i < 6; i++)
        {
            if (!char.IsAsciiHexDigit((char)p[i]))
                return Fail(ScanFault.Escape, p + i);
        }

        return p + 6;
    }

    private byte* SkipNonAscii(byte* p)
    {
        // The first two cases are the two-byte and three-byte characters that are valid with any continuation bytes
        // (10xxxxxx). The rest have further rules, and are left to the decoder.
        while (*p >= 0x80)
        {
            if (*p is >= 0xC2 and <= 0xDF && (p[1] & 0xC0) == 0x80)
            {
                p += 2;
            }
            else if (*p is >= 0xE1 and <= 0xEC && (p[1] & 0xC0) == 0x80 && (p[2] & 0xC0) == 0x80)
            {
                p += 3;
            }
            else
            {
                var status = Rune.DecodeFromUtf8(Rest(p), out _, out var length);
                if (status != OperationStatus.Done)
                    return Fail(ScanFault.Encoding, status == OperationStatus.NeedMoreData ? _end : p);
                p += length;
            }
        }

        return p;
    }

    /// <summary>Steps over a number, true, false or null. Only the commonest cases are inlined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* SkipScalar(byte* p)
    {
        if (*p is >= (byte)'1' and <= (byte)'9')
        {
            do
            {
                p++;
            } while (IsDigit(*p));

            // Setting the bit 0x20 turns 'E' into 'e'.
            return *p == '.' || (*p | 0x20) == 'e' ? FinishNumber(p) : p;
        }

        var word = Unsafe.ReadUnaligned<uint>(p);
        if (word == FourBytes("true"u8) || word == FourBytes("null"u8))
            return p + 4;
        return word == FourBytes("fals"u8) && p[4] == 'e' ? p + 5 : SkipOtherScalar(p);
    }

    // Four bytes as one number, which takes one comparison. For a literal it is a constant.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint FourBytes(ReadOnlySpan<byte> word) => BitConverter.ToUInt32(word);

    /// <summary>Steps over a number that starts with a minus or a zero. Anything else is a fault.</summary>
    private byte* SkipOtherScalar(byte* p)
    {
        if (*p is not ((byte)'-' or (byte)'0'))
        {
            var rest = Rest(p);
            var isCutShort =
                rest.Length < 5
                && ("true"u8.StartsWith(rest) || "false"u8.StartsWith(rest) || "null"u8.StartsWith(rest));
            var fault = char.IsAsciiLetter((char)*p) ? ScanFault.Word : ScanFault.Value;
            return Fail(fault, isCutShort ? _end : p);
        }

        if (*p == '-')
            p++;
        if (*p == '0')
        {
            p++;
            return IsDigit(*p) ? Fail(ScanFault.Number, p) : FinishNumber(p);
        }

        p = SkipDigits(p);
        return p is null ? null : FinishNumber(p);
    }

    /// <summary>Steps over the fraction and the exponent, if there are any.</summary>
    private byte* FinishNumber(byte* p)
    {
        if (*p == '.')
        {
            p = SkipDigits(p + 1);
            if (p is null)
                return null;
        }

        if ((*p | 0x20) != 'e')
            return p;
        p++;
        if (*p is (byte)'+' or (byte)'-')
            p++;
        return SkipDigits(p);
    }

    private byte* SkipDigits(byte* p)
    {
        if (!IsDigit(*p))
            return Fail(ScanFault.Number, p);
        while (IsDigit(*p))
            p++;
        return p;
    }

    private byte* SkipTrivia(byte* p, bool isFinal = false)
    {
        while (true)
        {
            while ((char)*p is ' ' or '\n' or '\t' or '\r')
            {
                p++;
                // Indents are long runs of spaces.
                while (Unsafe.ReadUnaligned<uint>(p) == FourBytes("    "u8))
                    p += 4;
            }

            if (*p != '/')
                return p;
            p = SkipComment(p, isFinal);
            if (p is null)
                return null;
        }
    }

    private byte* SkipComment(byte* p, bool isFinal)
    {
        if (p[1] is not ((byte)'/' or (byte)'*'))
        {
            var mayBecomeComment = p + 1 == _end && !isFinal;
            return Fail(ScanFault.Value, mayBecomeComment ? _end : p);
        }
        if (strict)
            return Fail(ScanFault.StrictComment, p);
        var isLine = p[1] == '/';
        var body = Rest(p + 2);
        var length = isLine ? body.IndexOfAny((byte)'\n', (byte)'\r') : body.IndexOf("*/"u8);
        // Only a line comment at the very end of the input may be left open.
        if (length >= 0)
            body = body[..length];
        else if (!isLine || !isFinal)
            return Fail(ScanFault.Comment, _end);
        if (!Utf8.IsValid(body))
            return Fail(ScanFault.Encoding, p);
        // JavaScript ends a line comment at these two and other readers do not, so what follows them is ambiguous.
        if (isLine && (body.IndexOf("\u2028"u8) >= 0 || body.IndexOf("\u2029"u8) >= 0))
            return Fail(ScanFault.Comment, p);
        return p + body.Length + (isLine ? 2 : 4);
    }
}
