using System.Globalization;
using Reshape.Values;

namespace Reshape.Paths.Pointers;

/// <summary>
/// One token of a JSON Pointer: a key on an object, and on an array an index or <c>-</c>, the place after the last
/// item.
/// </summary>
internal sealed class TokenStep(string token) : Step
{
    private const string End = "-";

    private readonly int? _index = ParseIndex(token);

    public string Key => token;

    /// <summary>The item that it names in an array of some length, or null if it is no index.</summary>
    public int? IndexIn(int length) => token == End ? length : _index;

    internal override bool IsSingle => true;

    internal override Value Creates => token == End ? Value.EmptyArray : Value.EmptyObject;

    public override string ToString() =>
        $"/{token.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal)}";

    internal override bool Fits(Container container) => container.IsObject || _index is not null || token == End;

    internal override Slot SelectOne(Container container, Value root) =>
        container.IsObject ? Slot.OfKey(container, token) : new(_index ?? container.Count);

    // An index is digits with no leading zero. One too large for an integer is past the end of any array.
    private static int? ParseIndex(string token)
    {
        if (token is not ("0" or [>= '1' and <= '9', ..]) || token.AsSpan().ContainsAnyExceptInRange('0', '9'))
            return null;
        return int.TryParse(token, CultureInfo.InvariantCulture, out var index) ? index : int.MaxValue;
    }
}
