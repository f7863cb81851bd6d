using System.Globalization;
using CsCheck;

namespace Reshape.Tests.Changes;

/// <summary>The quick ways in which a patch is read, against the plain ones.</summary>
public class PatchShortcutTests
{
    [Fact]
    public void A_pointer_that_was_seen_lately_names_its_own_place()
    {
        // There are more pointers than the cache has places, so some share one. Built text goes past the cache.
        var keys = Enumerable.Range(0, 2000).Select(number => $"k{number % 1000}").ToList();
        var built = Value.Array(keys.Select(key => Value.Object(("op", "add"), ("path", $"/{key}"), ("value", key))));
        var patched = Value.EmptyObject.Patch(Value.Parse(built.ToJson()));
        Assert.Equal(1000, patched.Count);
        Assert.Equal(Value.EmptyObject.Patch(built).ToJson(), patched.ToJson());
    }

    [Fact]
    public void A_decimal_is_read_with_all_its_digits_whatever_its_length() =>
        Gen.Select(Gen.Int, Gen.Int, Gen.Int[0, 31], Gen.Bool, Gen.Byte[0, 28])
            .Select(
                (low, middle, bits, isNegative, scale) => new decimal(low, middle, (1 << bits) - 1, isNegative, scale)
            )
            .Select(number => number.ToString(CultureInfo.InvariantCulture))
            .Sample(
                text => Assert.Equal(text, Value.Parse(text).AsDecimal().ToString(CultureInfo.InvariantCulture)),
                seed: "0N0XIzNsQ0O2",
                iter: 2000,
                threads: 1
            );
}
