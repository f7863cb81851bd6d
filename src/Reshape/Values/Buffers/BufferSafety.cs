using System.Runtime.CompilerServices;
using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>
/// Knows which values point into a buffer that will be filled again, and copies them out of it. A record of a stream is
/// such a value. A <c>Sink</c> copies for the verbs, and <see cref="CallerCode"/> for a caller's callbacks.
/// </summary>
internal static class BufferSafety
{
    // One record may be shown to a callback once for each of its children, and must not be copied each time.
    private static readonly Lazy<ConditionalWeakTable<Container, Container>> CopiesForCallers = new(() => []);

    /// <summary>
    /// A value has no room for its buffer's use, so a <see cref="ScanBuffer"/> has it in a byte before the text. No
    /// UTF-8 starts with the bytes of the two unsafe uses, so any other array of text reads as permanent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BufferUse UseOf(byte[] buffer) =>
        buffer[0] >= (byte)BufferUse.CallersCopy ? (BufferUse)buffer[0] : BufferUse.Permanent;

    /// <summary>The more unsafe of two uses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BufferUse Worse(BufferUse a, BufferUse b) => a > b ? a : b;

    /// <summary>Gives a value that can outlive its record. Only the parts that need it are copied.</summary>
    public static Value Keep(Value value) => UseOf(value) == BufferUse.Permanent ? value : Copy(value, all: false);

    /// <summary>Gives a value that shares no memory with any text that it was parsed from.</summary>
    public static Value CopyAll(Value value) => Marks.CopyTo(Copy(value, all: true), value);

    /// <summary>Gives a value that a caller's code may keep.</summary>
    public static Value ForCaller(Value value)
    {
        if (!IsReused(value))
            return value;
        if (!value.IsContainer)
            return Keep(value);
        return new Value(
            CopiesForCallers.Value.GetValue(value.Container, static whole => CopyRecord(new(whole)).Container)
        );
    }

    /// <summary>Copies a whole record ahead of callbacks, so that none of them needs a copy of its own.</summary>
    public static Value CopyRecord(Value record) =>
        record.IsContainer && record.Container is ParsedContainer parsed
            ? new Value(parsed.CopyForCaller())
            : Keep(record);

    /// <summary>About how much memory a value takes once it is kept. One that is still text takes far less.</summary>
    public static long SizeOfCopy(Value value)
    {
        if (!value.IsContainer)
            return 56 + value.JsonSize;
        return 160 + (value.JsonSize * (value.Container is ParsedContainer ? 1 : 5));
    }

    public static bool IsReused(Value value) => UseOf(value) == BufferUse.Reused;

    private static BufferUse UseOf(Value value) =>
        value.Form switch
        {
            >= Form.Array => value.Container.BufferUse,
            >= Form.NumberText and <= Form.EscapedText => UseOf(value.Buffer),
            _ => BufferUse.Permanent,
        };

    private static Value Copy(Value value, bool all)
    {
        if (value.Form is >= Form.NumberText and <= Form.EscapedText)
            return value.Bytes.IsEmpty ? "" : Value.Slice(value.Form, value.Bytes.ToArray(), 0, value.Bytes.Length);
        // Null or a boolean may refer to the text that it was read from.
        if (value.Form is Form.Null or Form.False or Form.True)
            return value.Form == Form.Null ? Value.Null : value.IsTruthy;
        if (!value.IsContainer)
            return value;
        if (value.Container is ParsedContainer parsed)
            return new Value(parsed.Copy());

        StackGuard.Check();
        var items = value.Container.Items;
        var copies = new Value[items.Length];
        for (var i = 0; i < items.Length; i++)
            copies[i] = all ? CopyAll(items[i]) : Keep(items[i]);
        return value.IsObject ? Container.ObjectOf(value.Container.Layout, copies) : Container.ListOf(copies);
    }
}
