using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using CsCheck;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Tests.Json;

/// <summary>Holds each path of the scanner to <see cref="Utf8JsonReader"/> and <see cref="Utf8.IsValid"/>.</summary>
public class ScannerTests
{
    private static readonly int[] Widths = [0, 128, 256];

    private static readonly byte[][] Pieces =
    [
        .. "{ } [ ] , : \" \\ \\u \\u12 0 1 - + . e E true fals nul / // /* */ /**/ * é 日 😀"
            .Split(' ')
            .Select(Encoding.UTF8.GetBytes),
        .. " \t\n\r\0\u001f\u007f\f".Select(c => new[] { (byte)c }),
        [0x80],
        [0xC0, 0xAF],
        [0xC3],
        [0xE0, 0x80, 0x80],
        [0xE2, 0x82],
        [0xED, 0xA0, 0x80],
        [0xF4, 0x90, 0x80, 0x80],
        [0xF0, 0x9F],
        [0xFF],
        [.. "//c\n"u8],
        [.. "/*c*/"u8],
    ];

    [Fact]
    public void Fuzz_each_path_accepts_and_refuses_as_the_plain_reader_does()
    {
        var source = new PCG(1, 7);
        Mutations.Fuzz(
            20_000,
            random =>
                Mutations.Mutate(random, Encoding.UTF8.GetBytes(RandomJson.Text.Generate(source, null, out _)), Pieces),
            Compare,
            Convert.ToHexString
        );
    }

    [Fact]
    public void Every_truncation_and_every_offset_in_a_vector_is_judged_alike()
    {
        foreach (var piece in Pieces)
        {
            for (var offset = 0; offset < 70; offset++)
                Compare([.. "[\""u8, .. Enumerable.Repeat((byte)'x', offset), .. piece, .. "\"]"u8]);
        }
        var whole =
            """{"a":[1.5e+3,-0,true,false,null,"\u00e9é😀\n"], /* c */ "b" : {"":[[],{}],}} // end"""u8.ToArray();
        for (var length = 0; length <= whole.Length; length++)
            Compare(whole[..length]);
    }

    [Fact]
    public void A_stream_gives_the_same_answer_wherever_its_reads_end()
    {
        var (source, random) = (new PCG(1, 8), new Random(8));
        var pipeline = Pipeline.Parse(".");
        for (var round = 0; round < 400; round++)
        {
            var text = Mutations.Mutate(
                random,
                Encoding.UTF8.GetBytes(
                    $"[{RandomJson.Text.Generate(source, null, out _)}, {RandomJson.Text.Generate(source, null, out _)}]"
                ),
                Pieces
            );
            var options = new RunOptions
            {
                From = DataFormat.Json,
                Compact = true,
                Strict = round % 2 == 0,
            };
            var whole = Streams.TryRun(pipeline, new MemoryStream(text), options);
            var trickled = Streams.TryRun(pipeline, new Streams.Trickle(text, 1), options);

            Assert.True(IsValid(text, options.Strict) == (whole.Error is null), Convert.ToHexString(text));
            Assert.Equal((whole.Output, whole.Error?.Message), (trickled.Output, trickled.Error?.Message));
        }
    }

    [Fact]
    public void The_parsing_suite_is_accepted_and_refused_rightly_and_round_trips()
    {
        var files = Directory.GetFiles(Repository.Shared("suites/json"), "*.json", SearchOption.AllDirectories);
        Assert.Contains(files, path => Path.GetFileName(path).StartsWith("y_", StringComparison.Ordinal));
        Assert.All(files, path =>
        {
            var text = File.ReadAllBytes(path);
            if (Path.GetFileName(path).StartsWith("n_", StringComparison.Ordinal))
                Assert.Throws<ReshapeInputException>(() => Value.Parse(text, strict: true));
            if (!Path.GetFileName(path).StartsWith("y_", StringComparison.Ordinal))
                return;
            var value = Value.Parse(text, strict: true);
            Assert.Equal(value, Value.Parse(value.ToJson(indented: true)));
            if (!path.Contains("duplicated_key", StringComparison.Ordinal))
                Assert.Equal(Tokens(text), Tokens(Encoding.UTF8.GetBytes(value.ToJson(indented: true))));
        });
    }

    private static void Compare(byte[] text)
    {
        foreach (var strict in new[] { true, false })
        {
            var isValid = IsValid(text, strict);
            var faults = new HashSet<string>();
            foreach (var width in Widths)
            {
                var (scanner, buffer) = (new JsonScanner(strict, 1000) { VectorBits = width }, ScanBuffer.Of(text));
                Assert.True(
                    isValid == JsonDocuments.TryParse(scanner, buffer, out var value),
                    $"strict {strict}, width {width}: {Encoding.UTF8.GetString(text)} should be {(isValid ? "accepted" : "refused")}"
                );
                if (!isValid)
                    faults.Add(JsonFaults.Describe(scanner, buffer, TextPosition.First).Message);
                else
                    Assert.Equal(value, Value.Parse(value.ToJson(indented: true), strict: true));
            }
            Assert.True(faults.Count <= 1, string.Join('\n', faults));
        }
    }

    private static bool IsValid(byte[] text, bool strict)
    {
        try
        {
            return Utf8.IsValid(text) && Tokens(strict ? text : WithoutComments(text), strict).Count > 0;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    // The plain reader takes comments in only some of the places where white space can stand, so they are blanked for
    // it.
    private static byte[] WithoutComments(byte[] text) =>
        Encoding.UTF8.GetBytes(
            System.Text.RegularExpressions.Regex.Replace(
                Encoding.UTF8.GetString(text),
                """ "(?:[^"\\]|\\.)*" | //[^\r\n]* | /\*.*?\*/ """,
                match => match.Value[0] == '"' ? match.Value : " ",
                System.Text.RegularExpressions.RegexOptions.IgnorePatternWhitespace
                    | System.Text.RegularExpressions.RegexOptions.Singleline
            )
        );

    private static List<string> Tokens(byte[] text, bool strict = true)
    {
        var reader = new Utf8JsonReader(text, new JsonReaderOptions { MaxDepth = 1000, AllowTrailingCommas = !strict });
        var tokens = new List<string>();
        while (reader.Read())
            tokens.Add($"{reader.TokenType} {Convert.ToHexString(reader.ValueSpan)}");
        return tokens;
    }
}
