using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape;

public readonly partial struct Value
{
    /// <summary>
    /// Reads one JSON value. All of it is checked now, and containers are taken apart only when they are used.
    /// </summary>
    /// <param name="json">The text.</param>
    /// <param name="strict">Whether to refuse comments, trailing commas and a byte-order mark.</param>
    /// <exception cref="ReshapeInputException">
    /// The text is malformed or passes a limit. The error has the line and column.
    /// </exception>
    public static Value Parse([StringSyntax(StringSyntaxAttribute.Json)] string json, bool strict = false)
    {
        ArgumentNullException.ThrowIfNull(json);
        return JsonDocuments.Parse(JsonEscapes.Transcode(json), strict);
    }

    /// <summary>
    /// Reads one JSON value from UTF-8, as <see cref="Parse(string, bool)"/> does. The bytes are copied, so the
    /// caller may reuse them.
    /// </summary>
    public static Value Parse(ReadOnlySpan<byte> utf8Json, bool strict = false) =>
        JsonDocuments.Parse(ScanBuffer.Of(utf8Json), strict);

    /// <summary>
    /// Reads one JSON value from UTF-8, as <see cref="Parse(string, bool)"/> does, and takes over the memory: the value
    /// points into it. The bytes must not change while the value, or anything made from it, is in use. To reuse them,
    /// <see cref="Detach"/> what you keep. Text over 1 MiB, and memory that is not an array, is copied.
    /// </summary>
    public static Value ParseInPlace(ReadOnlyMemory<byte> utf8Json, bool strict = false) =>
        InPlaceParser.TryParse(utf8Json, strict, out var value) ? value : Parse(utf8Json.Span, strict);

    /// <summary>
    /// Reads a stream of UTF-8 to its end as one JSON value, as <see cref="Parse(string, bool)"/> does. The stream
    /// stays open.
    /// </summary>
    public static Value Parse(Stream utf8Json, bool strict = false)
    {
        ArgumentNullException.ThrowIfNull(utf8Json);
        var buffer = JsonDocuments.BufferFor(utf8Json);
        while (JsonDocuments.MakeRoom(buffer))
        {
            var count = utf8Json.Read(buffer.Free);
            if (count <= 0)
                break;
            buffer.End += count;
        }
        return JsonDocuments.Parse(buffer, strict);
    }

    /// <inheritdoc cref="Parse(Stream, bool)"/>
    public static async Task<Value> ParseAsync(
        Stream utf8Json,
        bool strict = false,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(utf8Json);
        var buffer = JsonDocuments.BufferFor(utf8Json);
        while (JsonDocuments.MakeRoom(buffer))
        {
            var free = buffer.Bytes.AsMemory(buffer.End, buffer.Free.Length);
            var count = await utf8Json.ReadAsync(free, cancellationToken).ConfigureAwait(false);
            if (count <= 0)
                break;
            buffer.End += count;
        }

        return JsonDocuments.Parse(buffer, strict);
    }

    /// <summary>
    /// Reads one JSON value, and says whether the text was well formed. If not, <paramref name="value"/> is missing.
    /// </summary>
    public static bool TryParse([NotNullWhen(true)] string? json, out Value value)
    {
        value = default;
        if (json is null)
            return false;
        var error = JsonDocuments.TryParse(JsonEscapes.Transcode(json), strict: false, out value);
        return error is null;
    }

    /// <summary>Writes JSON, compact or with an indent of two spaces. Missing is written as null.</summary>
    public string ToJson(bool indented = false) => JsonWriter.ToText(this, indented);

    /// <summary>Writes JSON in UTF-8 to a stream, which stays open.</summary>
    public void WriteTo(Stream stream, bool indented = false)
    {
        ArgumentNullException.ThrowIfNull(stream);
        WriteTo(stream.Write, indented);
    }

    /// <summary>Writes JSON in UTF-8 to a buffer, such as the body writer of a web response.</summary>
    public void WriteTo(IBufferWriter<byte> buffer, bool indented = false)
    {
        ArgumentNullException.ThrowIfNull(buffer);
        WriteTo(buffer.Write, indented);
    }

    /// <summary>
    /// Writes JSON in UTF-8 to a stream that may refuse blocking writes, such as the body of a web response. The text
    /// is made in memory first. The stream stays open.
    /// </summary>
    public Task WriteToAsync(Stream stream, bool indented = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var text = new ArrayBufferWriter<byte>((int)Math.Min(JsonSize + 32, 1 << 26));
        WriteTo(text, indented);
        return stream.WriteAsync(text.WrittenMemory, cancellationToken).AsTask();
    }

    /// <summary>Gives a string as itself, missing as the empty string, and anything else as compact JSON.</summary>
    public override string ToString() => IsMissing ? "" : Strings.TextOf(this);

    private void WriteTo(Action<ReadOnlySpan<byte>> drain, bool indented)
    {
        var capacity = JsonSize > 64 * 1024 ? 32 * 1024 : 512;
        var output = new ByteOutput(capacity, drain);
        new JsonWriter(output, indented).Write(this);
        output.Flush();
    }
}
