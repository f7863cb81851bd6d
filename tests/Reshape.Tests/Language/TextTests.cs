using System.Security.Cryptography;
using System.Text;

namespace Reshape.Tests.Language;

public class TextTests
{
    // Parsed text is worked on as UTF-8, and a .NET string as it is.
    [Theory]
    [InlineData("[.a.toUpperCase(), .a.toLowerCase(), .a.trim(), .a.trimStart(), .a.trimEnd()]")]
    [InlineData("[.a.startsWith(.b), .a.endsWith(.b), .a.includes(.b), .a.indexOf(.b), .a.split(.b)]")]
    [InlineData("[.a.length, .a[1], .a[-1], .a[1:3], .a.slice(-2), .a.slice(3, 1), .a.charAt(2)]")]
    [InlineData("[`${.a}-${.b}${.n}`, `${.a}`, .a + .b, .a + .n, .n * 2 + .b]")]
    [InlineData("[.a.test(/^a.?B/), .a.toBase64(), .a.encodeURIComponent(), .a.sha256()]")]
    public void Parsed_text_gives_what_a_string_gives(string program)
    {
        var pipeline = Pipeline.Parse(program);
        var random = new Random(1);
        for (var i = 0; i < 1000; i++)
        {
            string[] letters = i % 2 == 0 ? ["a", "B", " ", ","] : ["a", "B", " ", "É", "\u00a0", "😀", "\t", "\""];
            var length = i % 50 < 2 ? 1500 : random.Next(6);
            var strings = Value
                .EmptyObject.Set("a", string.Concat(random.GetItems(letters, length)))
                .Set("b", string.Concat(random.GetItems(letters, random.Next(3))))
                .Set("n", i % 3 == 0 ? (Value)1.50m : -i);
            Assert.Equal(pipeline.Run(strings).ToJson(), pipeline.Run(Value.Parse(strings.ToJson())).ToJson());
        }
    }

    [Fact]
    public void Long_texts_that_take_each_others_place_in_a_buffer_are_counted_anew()
    {
        // Every line has as many bytes, so later ones come to lie just where earlier ones did.
        var accents = Enumerable.Range(0, 300).ToArray();
        var lines = accents.Select(n => $"{{\"s\":\"{new string('é', n)}{new string('a', 2000 - (2 * n))}\"}}\n");
        var lengths = Streams.Run("map(.s.length)", string.Concat(lines), new() { ChunkBytes = 8192, Threads = 1 });
        Assert.Equal(string.Concat(accents.Select(n => $"{2000 - n}\n")), lengths);
    }

    [Fact]
    public void Encodings_agree_with_the_framework_and_read_back()
    {
        var pipeline = Pipeline.Parse("[sha256(), toBase64().fromBase64(), encodeURIComponent().decodeURIComponent()]");
        var random = new Random(2);
        for (var length = 0; length < 200; length++)
        {
            var text = random.GetString(length % 4 == 3 ? "é%+/\n€" : "abc?>", length);
            var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
            Assert.Equal(Value.Array([hash, text, text]), pipeline.Run(text));
        }
    }
}
