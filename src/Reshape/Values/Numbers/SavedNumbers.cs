using System.Globalization;
using System.Numerics;

namespace Reshape.Values;

/// <summary>Writes and reads the integers of a saved total, which can have any size.</summary>
internal static class SavedNumbers
{
    public static Value Write<T>(T integer)
        where T : IBinaryInteger<T> => NumberText.Keep(integer.ToString(null, CultureInfo.InvariantCulture));

    public static T Read<T>(Value saved)
        where T : IBinaryInteger<T>
    {
        if (saved.IsNumber && T.TryParse(NumberText.Print(saved), CultureInfo.InvariantCulture, out var integer))
            return integer;
        throw Damaged();
    }

    public static ReshapeDataException Damaged() => new("the state of a total is damaged");
}
