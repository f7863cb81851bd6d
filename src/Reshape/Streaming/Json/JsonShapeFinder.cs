using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Streaming;

/// <summary>Reads just enough of a JSON stream to tell a document from an array and from JSON Lines.</summary>
/// <param name="source">The text, which stays in its buffer.</param>
/// <param name="decoding">What to try if the text is not UTF-8.</param>
/// <param name="mayGuess">Whether no format was named, so an object with more values after it means JSON Lines.</param>
internal sealed class JsonShapeFinder(JsonSource source, JsonDecoding decoding, bool mayGuess)
{
    public bool MayGuess => mayGuess;

    /// <summary>The shape. It is records, unless <see cref="Find"/> finds otherwise.</summary>
    public InputShape Shape { get; private set; } = InputShape.Records;

    /// <summary>Where the first token is in the buffer.</summary>
    public int Start { get; private set; } = ScanBuffer.Start;

    private ScanBuffer Buffer => source.Buffer;

    /// <summary>
    /// Finds the shape. Gives the document if all of it had to be scanned for that, and else missing.
    /// </summary>
    /// <param name="isPartition">Whether anything but an array is records.</param>
    public Value Find(bool isPartition)
    {
        SkipByteOrderMark();
        var scanner = source.CreateScanner();
        Start = FindToken(scanner, ScanBuffer.Start);
        var isArray = Start < Buffer.End && Buffer.Bytes[Start] == '[';
        if (isPartition && !isArray)
            return Value.Missing;
        Shape = isArray ? InputShape.Array : InputShape.Document;
        if (!mayGuess || Buffer.Bytes[Start] != '{')
            return Value.Missing;

        var next = FindToken(scanner, ScanFirstValue(scanner));
        if (next == Buffer.End && !JsonDocuments.IsTooLarge(Buffer.Length))
        {
            Buffer.Freeze();
            return scanner.Take(Buffer, Start);
        }
        if (JsonSource.StartsValue(Buffer.Bytes[next]))
            Shape = InputShape.Records;
        return Value.Missing;
    }

    /// <summary>The error for the scanner's fault, with a hint if the guess at the format may be to blame.</summary>
    public ReshapeInputException Fault(JsonScanner scanner)
    {
        var error = source.Fault(scanner);
        if (!mayGuess)
            return error;

        var isEmpty = Start == Buffer.End;
        if (isEmpty)
            error.Hint ??= JsonSource.LinesHint;
        else if (Buffer.Bytes[Start] is not ((byte)'{' or (byte)'['))
            error.Hint ??= "if the input is not JSON, name its format with --from";
        return error;
    }

    private void SkipByteOrderMark()
    {
        var mark = JsonDocuments.ByteOrderMark;
        while (!source.HasEnded && Buffer.Length < mark.Length)
            source.ReadMore();
        if (!source.IsStrict && Buffer.Text.StartsWith(mark))
            Buffer.DropBefore(ScanBuffer.Start + mark.Length);
    }

    /// <summary>Gives where the first value ends.</summary>
    private int ScanFirstValue(JsonScanner scanner)
    {
        while (true)
        {
            var end = scanner.Scan(Buffer, Start);
            if (end >= 0)
                return end;
            scanner.Reset();
            ReadPastFault(scanner);
        }
    }

    /// <summary>Gives where the next token starts, or the end of the text if there is none.</summary>
    private int FindToken(JsonScanner scanner, int from)
    {
        while (true)
        {
            var at = scanner.SkipTrivia(Buffer, from, source.HasEnded);
            if (at < 0)
                ReadPastFault(scanner);
            else if (at < Buffer.End || source.HasEnded)
                return at;
            else
                ReadMore(scanner);
        }
    }

    /// <summary>A fault may only mean that the text so far is cut short, or that it needs decoding.</summary>
    private void ReadPastFault(JsonScanner scanner)
    {
        if (!source.HasEnded && !JsonFaults.IsSettled(scanner, Buffer))
            ReadMore(scanner);
        else if (decoding.CanMend(scanner))
            decoding.Start(refill: Buffer.Length);
        else
            throw Fault(scanner);
    }

    private void ReadMore(JsonScanner scanner)
    {
        if (!source.TryReadMore(scanner))
            throw Fault(scanner);
    }
}
