using System.Buffers;
using System.Text;
using Reshape.Values;

namespace Reshape.Formats.Documents;

/// <summary>The errors for what a format cannot hold.</summary>
internal static class FormatErrors
{
    public static ReshapeDataException Error(string format, string what, string? hint = null) =>
        new($"{format} cannot hold {what}") { Hint = hint };

    /// <summary>For a result of the wrong kind: "TOML holds an object, but the result is …".</summary>
    public static ReshapeDataException Root(string format, string needs, Value value) =>
        new($"{format} holds {needs}, but the result is {Description.Of(value)}") { Hint = "use --to json" };

    /// <summary>Gives the text, unless it has half of a surrogate pair, which only JSON can spell.</summary>
    public static string WholeText(string format, string text)
    {
        var rest = text.AsSpan();
        while (rest.IndexOfAnyInRange('\ud800', '\udfff') is >= 0 and var surrogate)
        {
            if (Rune.DecodeFromUtf16(rest[surrogate..], out _, out _) != OperationStatus.Done)
                throw Error(format, "text with half of a surrogate pair");
            rest = rest[(surrogate + 2)..];
        }

        return text;
    }

    /// <summary>
    /// Calls an action with each child and its key, which is null in an array. An error gets the child's place.
    /// </summary>
    public static void ForEachChild(Value container, Action<string?, Value> action)
    {
        StackGuard.Check();
        for (var i = 0; i < container.Count; i++)
        {
            var key = container.IsObject ? container.Container.KeyAt(i) : null;
            try
            {
                action(key, container.Container.Child(i));
            }
            catch (ReshapeException error) when (error.Under(key is null ? i : key).PassOn())
            {
                throw;
            }
        }
    }
}
