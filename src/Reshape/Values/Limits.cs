namespace Reshape;

/// <summary>
/// The bounds past which Reshape refuses to go on. Change them for a block of code with
/// <c>using (new Limits { MaxDepth = 64 }.Apply()) { … }</c>.
/// </summary>
public sealed record Limits
{
    internal const int DefaultDepth = 1000;
    internal const int LargestDocument = 1 << 30;

    private static readonly Limits Defaults = new();

    // Null until some caller changes a limit, so a process that never does pays nothing for the look-up.
    private static AsyncLocal<Limits?>? s_applied;

    /// <summary>The limits in force for the calling code.</summary>
    public static Limits Current => s_applied?.Value ?? Defaults;

    /// <summary>How deeply data may nest, whether read or built. The default is 1,000.</summary>
    public int MaxDepth
    {
        get;
        init => field = Within(value, 1, 1_000_000);
    } = DefaultDepth;

    /// <summary>How deeply a program may nest. The default is 200.</summary>
    public int MaxProgramDepth
    {
        get;
        init => field = Within(value, 1, 1_000_000);
    } = 200;

    /// <summary>
    /// The size in bytes of one document or record. The default, 1 GiB, is also the most that can be set.
    /// </summary>
    public int MaxDocumentBytes
    {
        get;
        init => field = Within(value, 1, LargestDocument);
    } = LargestDocument;

    /// <summary>
    /// How many items or characters padding may add to an array or a string. The default is 1,000,000.
    /// </summary>
    public int MaxPadding
    {
        get;
        init => field = Within(value, 0, LargestDocument);
    } = 1_000_000;

    /// <summary>How many nodes YAML aliases may add beyond the source. The default is 1,000,000.</summary>
    public int MaxAliasNodes
    {
        get;
        init => field = Within(value, 0, int.MaxValue);
    } = 1_000_000;

    /// <summary>
    /// How long a regular expression that cannot run in linear time may take on one string. The default is one second.
    /// </summary>
    public TimeSpan RegexTimeout
    {
        get;
        init
        {
            var milliseconds = (int)Math.Min(Math.Ceiling(value.TotalMilliseconds), int.MaxValue);
            field = TimeSpan.FromMilliseconds(Within(milliseconds, 1, int.MaxValue - 1));
        }
    } = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Puts these limits in force for the calling code, and for the tasks and threads that it starts, until the result
    /// is disposed.
    /// </summary>
    public IDisposable Apply()
    {
        var applied = LazyInitializer.EnsureInitialized(ref s_applied, () => new AsyncLocal<Limits?>());
        var restore = new Restorer(applied, applied.Value);
        applied.Value = this;
        return restore;
    }

    /// <summary>Whether a container with this many levels and this size as JSON is within the limits.</summary>
    internal static bool AllowsBuilding(int height, long bytes) =>
        s_applied is null
            ? height <= DefaultDepth && bytes <= LargestDocument
            : height <= Current.MaxDepth && bytes <= Current.MaxDocumentBytes;

    internal static void CheckSize(long bytes)
    {
        if (bytes > Current.MaxDocumentBytes)
            throw TooLarge();
    }

    internal static void CheckPadding(long added)
    {
        if (added > Current.MaxPadding)
            throw new ReshapeDataException(
                FormattableString.Invariant($"padding by {added:N0} passes the limit of {Current.MaxPadding:N0}")
            )
            {
                IsLimit = true,
            };
    }

    internal static ReshapeDataException TooLarge() =>
        new($"the result passes the limit of {Current.SizeText} for one value") { IsLimit = true };

    internal static ReshapeDataException TooDeep() => new($"the result {Current.DepthText}") { IsLimit = true };

    internal string DepthText =>
        FormattableString.Invariant($"is nested deeper than the limit of {MaxDepth:N0} levels");

    internal string SizeText =>
        MaxDocumentBytes == LargestDocument ? "1 GiB" : FormattableString.Invariant($"{MaxDocumentBytes:N0} bytes");

    private static int Within(int value, int least, int most)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most);
        return value;
    }

    private sealed class Restorer(AsyncLocal<Limits?> applied, Limits? before) : IDisposable
    {
        public void Dispose() => applied.Value = before;
    }
}
