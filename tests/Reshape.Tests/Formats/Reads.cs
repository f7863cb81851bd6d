using System.Text;

namespace Reshape.Tests.Formats;

/// <summary>Reads text whole, and again a byte at a time, and holds the two to the same result.</summary>
internal static class Reads
{
    public static void Give(string expected, string warning, DataFormat format, string text) =>
        Give(expected, warning, format, Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// The value is written with ' for ", and the warning is a part of the only one, or null for none.
    /// </summary>
    public static void Give(string expected, string warning, DataFormat format, byte[] bytes)
    {
        foreach (var stream in new[] { new MemoryStream(bytes), new Streams.Trickle(bytes, 1) })
        {
            var warnings = new List<string>();
            Assert.Equal(
                Value.Parse(expected.Replace('\'', '"').Replace('´', '\'')).ToJson(),
                Plain(format.Read(stream, new() { OnWarning = warnings.Add }))
            );
            if (warning is null)
                Assert.Empty(warnings);
            else
                Assert.Contains(warning, Assert.Single(warnings), StringComparison.Ordinal);
        }
    }

    public static void Fail(int line, string words, DataFormat format, string text)
    {
        var error = Assert.Throws<ReshapeInputException>(() => format.Parse(text, new() { FileName = "f" }));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.Equal((line, "f"), (error.Line, error.FileName));
    }

    private static string Plain(Value value) => Value.Parse(value.ToJson()).ToJson();
}
