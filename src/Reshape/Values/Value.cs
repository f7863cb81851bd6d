using System.Diagnostics;
using System.Runtime.CompilerServices;
using Reshape.Values;

namespace Reshape;

/// <summary>
/// An immutable piece of nested data: null, a boolean, a number, a string, an array, an object, or missing, which is
/// the default. It is safe to share between threads. Numbers and strings that were parsed keep their spelling.
/// </summary>
[DebuggerDisplay("{Preview,nq}")]
[DebuggerTypeProxy(typeof(ValueDebugView))]
[CollectionBuilder(typeof(Value), nameof(Array))]
public readonly partial struct Value
{
    private const int FormShift = 60;
    private const int OffsetShift = 30;
    private const int FieldMask = (1 << OffsetShift) - 1;
    private const long DateBits = ((long)Form.String << FormShift) | 1;

    // An integer or a double takes all of _bits, and _reference is then one of the Tags, which says which it is.
    // For every other form, the top four bits of _bits are the form, and _reference is the string, container or buffer,
    // or null. A slice of a buffer has its offset in the next 30 bits, and its length in the lowest 30.
    // A .NET string has its lowest bit set if it is marked as a date.
    // Null or a boolean that knows its origin has the text as _reference, and its stamp in place of an offset.
    private readonly object? _reference;
    private readonly long _bits;

    private Value(object? reference, long bits)
    {
        _reference = reference;
        _bits = bits;
    }

    private Value(Form form, object? reference = null)
    {
        _reference = reference;
        _bits = (long)form << FormShift;
    }

    internal Value(Container container)
        : this(container.IsObject ? Form.Object : Form.Array, container) { }

    /// <summary>
    /// What reading an absent path gives. It is left out of an object, and becomes null in an array or in output.
    /// </summary>
    public static Value Missing => default;

    /// <summary>JSON's null.</summary>
    public static Value Null => new(Form.Null);

    /// <summary>The array with no items.</summary>
    public static Value EmptyArray => new(Form.Array, Container.NoItems);

    /// <summary>The object with no keys.</summary>
    public static Value EmptyObject => new(Form.Object, Container.NoKeys);

    /// <summary>What this value holds.</summary>
    public ValueKind Kind =>
        Form switch
        {
            Form.Missing => ValueKind.Missing,
            Form.Null => ValueKind.Null,
            Form.False or Form.True => ValueKind.Boolean,
            Form.Integer or Form.Double or Form.NumberText => ValueKind.Number,
            Form.Array => ValueKind.Array,
            Form.Object => ValueKind.Object,
            _ => ValueKind.String,
        };

    /// <summary>Whether this is <see cref="Missing"/>.</summary>
    public bool IsMissing => _reference is null && _bits == 0;

    /// <summary>Whether this is <see cref="Null"/> or <see cref="Missing"/>.</summary>
    public bool IsNullOrMissing => (ulong)_bits < (ulong)Form.False << FormShift && !IsComputedNumber;

    /// <summary>False for missing, null, false, zero and the empty string, and true for all else.</summary>
    public bool IsTruthy => _reference is null ? _bits == (long)Form.True << FormShift : HasContent;

    internal Form Form
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (IsInteger)
                return Form.Integer;
            return _reference == Tags.Double ? Form.Double : (Form)((ulong)_bits >> FormShift);
        }
    }

    internal bool IsInteger => _reference == Tags.Integer;

    internal bool IsNumber => Form is >= Form.Integer and <= Form.NumberText;

    internal bool IsString => Form is >= Form.PlainText and <= Form.String;

    /// <summary>Whether it is a string that orders by time: see <see cref="DateOrder"/>.</summary>
    internal bool IsDate => _bits == DateBits && _reference is string;

    internal bool IsArray => Is(Form.Array);

    internal bool IsObject => Is(Form.Object);

    internal bool IsContainer => Form >= Form.Array;

    internal bool IsFalse => (ulong)_bits >> FormShift == (ulong)Form.False && !IsComputedNumber;

    // The accessors below trust the caller to have checked the form.
    internal long Integer => _bits;

    internal double Double => BitConverter.Int64BitsToDouble(_bits);

    internal string String => Unsafe.As<string>(_reference)!;

    internal Container Container => Unsafe.As<Container>(_reference)!;

    internal byte[] Buffer => Unsafe.As<byte[]>(_reference)!;

    internal OriginText? Owner => Unsafe.As<OriginText>(_reference);

    internal int Offset => (int)(_bits >> OffsetShift) & FieldMask;

    internal int ByteCount => (int)_bits & FieldMask;
    internal ReadOnlySpan<byte> Bytes => Buffer.AsSpan(Offset, ByteCount);

    /// <summary>The items of an array or the values of an object, and nothing for any other kind.</summary>
    internal ReadOnlySpan<Value> Items => IsContainer ? Container.Items : default;

    /// <summary>About how many bytes this takes as JSON.</summary>
    internal long JsonSize
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            Form switch
            {
                >= Form.Array => Container.JsonSize,
                Form.String => String.Length + 2,
                >= Form.NumberText => (_bits & FieldMask) + 2,
                _ => 2,
            };
    }

    private bool IsComputedNumber => _reference == Tags.Integer || _reference == Tags.Double;

    private bool HasContent =>
        Form switch
        {
            Form.Null or Form.False => false,
            Form.Integer => _bits != 0,
            Form.Double => Double != 0,
            Form.NumberText => !ExactNumber.IsZeroText(Bytes),
            Form.PlainText or Form.EscapedText => (_bits & FieldMask) != 0,
            Form.String => String.Length != 0,
            _ => true,
        };

    private string Preview => Description.Preview(this, 200);

    /// <summary>
    /// Whether this is the very same array or object as <paramref name="other"/>, or a scalar that is written the same.
    /// An edit that changes nothing gives a value that is the same as its input. This never looks inside a container.
    /// </summary>
    public bool IsSameAs(Value other) =>
        HasSameBits(other) || (!IsContainer && Equality.AreInterchangeable(this, other));

    /// <summary>Makes a number or a string that points into a buffer of UTF-8, with no copy.</summary>
    internal static Value Slice(Form form, byte[] buffer, int offset, int length) =>
        new(buffer, ((long)form << FormShift) | ((long)offset << OffsetShift) | (uint)length);

    /// <summary>Makes null or a boolean that knows its origin.</summary>
    internal static Value Owned(Form form, OriginText text, int stamp) =>
        new(text, ((long)form << FormShift) | ((long)stamp << OffsetShift));

    /// <summary>False for 0, and true for 1, with no branch.</summary>
    internal static Value OfBit(int bit) => new(Form.False + (byte)bit);

    /// <summary>Marks text as a date. It must be one that <see cref="Dates.Read"/> reads.</summary>
    internal static Value Date(string text) => new(text, DateBits);

    /// <summary>Whether both are stored alike: the same instance, slice or computed number.</summary>
    internal bool HasSameBits(Value other) => _bits == other._bits && _reference == other._reference;

    internal Value OrNull() => IsMissing ? Null : this;

    /// <summary>
    /// Assigns it to a place that no other thread reads. Storing a reference means telling the collector, which this
    /// spares where the place has the same one already, as the cells of a column nearly always do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void StoreIn(ref Value place)
    {
        if (place._reference != _reference)
            Unsafe.AsRef(in place._reference) = _reference;
        Unsafe.AsRef(in place._bits) = _bits;
    }

    // Only for forms that are not slices. A number can have the same bits by chance, so the tags are ruled out too.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Is(Form form) =>
        _bits == (long)form << FormShift && _reference != Tags.Integer && _reference != Tags.Double;

    /// <summary>Markers that stand in place of a reference when all 64 bits hold a number.</summary>
    private static class Tags
    {
        public static readonly object Integer = new();
        public static readonly object Double = new();
    }
}
