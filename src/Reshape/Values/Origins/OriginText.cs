using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>
/// A text whose values know their origin. Its reader numbers the nodes, and stamps each value with its number.
/// </summary>
/// <remarks>
/// A <see cref="Value"/> has no room for an origin, so a stamped value is stored in a form that leads to one. A
/// container is a <see cref="ContainerWithOrigin"/>. Null and a boolean refer to this object. A string or a number is a
/// slice of one of this text's slabs, stored as its stamp, its form, its bytes and a zero. Text has no control bytes,
/// so the form and the zero tell a whole value from a piece of one, such as <c>split</c> gives, which has no origin.
/// A date must stay a .NET string to sort as one, so it is a string of its own, which a table leads from.
/// </remarks>
internal class OriginText
{
    private const int StampBytes = sizeof(int);
    private const int LeadBytes = StampBytes + 1;
    private const int LargestSlab = 1 << 20;

    // A stamp is the number of a node, with the descent in its lowest bits.
    private const int DescentBits = 3;
    private const int DescentMask = (1 << DescentBits) - 1;

    // Set beside the form of a whole number that was a double.
    private const int WasDouble = 0x80;

    private static ConditionalWeakTable<byte[], OriginText>? s_owners;
    private static ConditionalWeakTable<string, StrongBox<Origin>>? s_dates;
    private static bool s_anyWasDouble;

    private readonly Lock _slabLock = new();
    private readonly Dictionary<int, Mark> _marks = [];
    private byte[] _slab = [];
    private int _used;

    public OriginText() => LazyInitializer.EnsureInitialized(ref s_owners, static () => []);

    /// <summary>
    /// False until a text has been read with origins, which spares work on JSON all looking for them.
    /// </summary>
    public static bool AnyExists => s_owners is not null;

    /// <summary>False until a tag has been read.</summary>
    public static bool AnyHasTags { get; private set; }

    /// <summary>The scalars under a YAML anchor.</summary>
    public HashSet<int> SharedNodes { get; } = [];

    public static Origin Find(Value value)
    {
        switch (value.Form)
        {
            case >= Form.Array:
                return (value.Container as ContainerWithOrigin)?.Origin ?? default;
            case Form.Null or Form.False or Form.True when value.Owner is { } text:
                return text.OriginOf(value.Offset);
            case >= Form.NumberText and <= Form.EscapedText when s_owners!.TryGetValue(value.Buffer, out var text):
                var lead = value.Buffer.AsSpan(value.Offset - LeadBytes);
                var hasForm = (lead[StampBytes] & ~WasDouble) == (byte)value.Form;
                var isWhole = hasForm && lead[LeadBytes + value.Bytes.Length] == 0;
                return isWhole ? text.OriginOf(BinaryPrimitives.ReadInt32LittleEndian(lead)) : default;
            case Form.String
                when value.IsDate && s_dates is not null && s_dates.TryGetValue(value.String, out var date):
                return date.Value;
            default:
                return default;
        }
    }

    /// <summary>
    /// Whether a number is a double, or was one before it was stamped. Arithmetic on it gives a double, and TOML writes
    /// it as a float.
    /// </summary>
    public static bool IsDouble(Value number) =>
        number.Form == Form.Double
        || (s_anyWasDouble && number.Form == Form.NumberText && Find(number).Exists && HasDoubleBit(number));

    public Mark MarkOf(int node) => _marks.GetValueOrDefault(node);

    /// <summary>Notes the mark of a node. A text may be read again, and the marks then stay as they are.</summary>
    public void AddMark(int node, Mark mark)
    {
        if (mark is { Tag: null, Spelling: null })
            return;
        _marks.TryAdd(node, mark.Spelling is null ? new(mark.Tag) : mark);
        if (mark.Tag is not null)
            AnyHasTags = true;
    }

    /// <summary>An equal value whose origin is a node of this text.</summary>
    public Value Stamp(Value value, int node, Descent descent = Descent.Read)
    {
        var stamp = StampOf(node, descent);
        return value.Form switch
        {
            >= Form.Array => new(new ContainerWithOrigin(value.Container, new(this, node, descent))),
            <= Form.True => Value.Owned(value.Form, this, stamp),
            Form.Integer or Form.Double or Form.NumberText => StoreNumber(value, stamp),
            Form.String when value.IsDate => StoreDate(value.String, new(this, node, descent)),
            Form.String => StoreText(value.String, stamp),
            _ => Store(value.Form, value.Bytes, stamp),
        };
    }

    /// <summary>A string that was read at a node.</summary>
    public Value StampText(ReadOnlySpan<char> text, int node) => StoreText(text, StampOf(node, Descent.Read));

    private static int StampOf(int node, Descent descent) => (node << DescentBits) | (int)descent;

    private static bool HasDoubleBit(Value stamped) => (stamped.Buffer[stamped.Offset - 1] & WasDouble) != 0;

    private static Value StoreDate(string text, Origin origin)
    {
        var own = new string(text.AsSpan());
        LazyInitializer.EnsureInitialized(ref s_dates, static () => []).Add(own, new(origin));
        return Value.Date(own);
    }

    private Origin OriginOf(int stamp) => new(this, stamp >> DescentBits, (Descent)(stamp & DescentMask));

    private Value StoreNumber(Value number, int stamp)
    {
        var digits = number.Form == Form.NumberText ? number.Bytes : Encoding.ASCII.GetBytes(NumberText.Print(number));
        var stored = Store(Form.NumberText, digits, stamp);
        if (IsDouble(number) && !digits.ContainsAny(".eE"u8))
        {
            s_anyWasDouble = true;
            stored.Buffer[stored.Offset - 1] |= WasDouble;
        }

        return stored;
    }

    private Value StoreText(ReadOnlySpan<char> text, int stamp)
    {
        // The longest that a character gets is an escape such as \u0000.
        const int MostBytesPerChar = 6;
        const int ShortText = 256;
        var room =
            text.Length <= ShortText
                ? stackalloc byte[text.Length * MostBytesPerChar]
                : GC.AllocateUninitializedArray<byte>(checked(text.Length * MostBytesPerChar));
        var bytes = room[..JsonEscapes.Escape(text, room)];
        return Store(bytes.Contains((byte)'\\') ? Form.EscapedText : Form.PlainText, bytes, stamp);
    }

    // Edits on several threads may stamp at once.
    private Value Store(Form form, ReadOnlySpan<byte> bytes, int stamp)
    {
        lock (_slabLock)
        {
            var needed = LeadBytes + bytes.Length + 1;
            if (_slab.Length - _used < needed)
                StartSlab(needed);
            BinaryPrimitives.WriteInt32LittleEndian(_slab.AsSpan(_used), stamp);
            _slab[_used + StampBytes] = (byte)form;
            var start = _used + LeadBytes;
            bytes.CopyTo(_slab.AsSpan(start));
            _used += needed;
            return Value.Slice(form, _slab, start, bytes.Length);
        }
    }

    private void StartSlab(int needed)
    {
        // The first byte of a buffer says its use, so it must not be that of a stamp.
        _slab = new byte[Math.Max(1 + needed, Math.Clamp(_slab.Length * 4, 512, LargestSlab))];
        _slab[0] = (byte)BufferUse.Permanent;
        _used = 1;
        s_owners!.Add(_slab, this);
    }
}
