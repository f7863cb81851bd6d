using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Reshape.Tests.Formats;

/// <summary>
/// Mangled files give a value or one of our own errors, and what can be read can be edited.
/// The runs are short and seeded; RESHAPE_FUZZ_SECONDS makes each go on for that long.
/// </summary>
public class FuzzTests
{
    private static readonly byte[][] Splinters =
    [
        .. new[]
        {
            "\n",
            "\r",
            "\r\n",
            " ",
            "  ",
            "\t",
            "\0",
            "\"",
            "'",
            "`",
            "\\",
            "'\\''",
            "\\n",
            "#",
            " #",
            "=",
            "export ",
            "$",
            ",",
            ";",
            "|",
            ">",
            "|+",
            ": ",
            "- ",
            "? ",
            "[",
            "]",
            "{",
            "}",
            "[[",
            ".",
            "&a ",
            "*a",
            "<<: ",
            "!",
            "!!int ",
            "---\n",
            "...\n",
            "%",
            "\"\"\"",
            "//",
            "/*",
            "*/",
            "\\u",
            "\\U",
            "0x",
            "1e",
            "9999999999",
            "sep=",
            "é",
            "😀",
            "\u0085",
            "\u2028",
            "\ufeff",
        }.Select(Encoding.UTF8.GetBytes),
        [0xFF, 0xFE],
        [0xFE, 0xFF],
        [0x1F, 0x8B],
        [0xE9],
        [0xF0, 0x9F],
        [0xED, 0xA0, 0x80],
    ];

    [Fact]
    public void Env() =>
        Fuzz(
            DataFormat.Env,
            5000,
            "# head\nexport A=1 # one\n\n  B = \"two\nlines \\\" \\$x\"\nC=\nD='it'\\''s'#c\nE=`t`\nF=a#b c\nG\nA=again",
            "A=1\r\nB='x\r\ny'\r\n",
            "export  export = \"\"\n"
        );

    [Fact]
    public void Csv() =>
        Fuzz(
            DataFormat.Csv,
            3000,
            "Title\n\nid,name,,id\n1,\"a \"\"b\"\"\",true,1.5\n\n2, c ,false,'=2\n",
            "sep=;\r\na;b;\r\n1,5;\"x\r\ny\";"
        );

    [Fact]
    public void Yaml() =>
        Fuzz(
            DataFormat.Yaml,
            3000,
            "# c\na: &a {b: [1, 'x', c: d]} # e\nf:\n  <<: *a\n  g: |\n    h\n  ? i\n  : !!str 1\nj:\n- k: \"l\\n\"\n-\n---\n- >-\n  m\n"
        );

    [Fact]
    public void Toml() =>
        Fuzz(
            DataFormat.Toml,
            3000,
            "a.b = 1_0 # c\nd = [1.5, 'x', {e.f = 2024-01-02}]\n[g.h]\ni = \"\"\"\r\nj\\u00e9\"\"\"\n[[k]]\nl = inf\n[[k]]\n"
        );

    [Fact]
    public void Json() =>
        Fuzz(DataFormat.Json, 3000, "// c\n{\"a\": [1, /* d */ \"é\\\"\", {}], // e\n \"a\": {\"b\": null,},\n}\n");

    private static void Fuzz(DataFormat format, int runs, params string[] samples)
    {
        var seconds = int.Parse(
            Environment.GetEnvironmentVariable("RESHAPE_FUZZ_SECONDS") ?? "0",
            CultureInfo.InvariantCulture
        );
        var clock = Stopwatch.StartNew();
        var (seed, read) = (0, 0);
        List<byte[]> corpus = [.. samples.Select(Encoding.UTF8.GetBytes)];
        for (; seed < runs || clock.Elapsed.TotalSeconds < seconds; seed++)
        {
            var random = new RandomData(seed, hasNulls: false);
            var bytes = Mangle(random, random.Pick(corpus));
            var isRead = false;
            var error = Record.Exception(() => isRead = Try(format, bytes, random));
            if (error is not null)
                Assert.Fail($"seed {seed}: {((Value)Encoding.Latin1.GetString(bytes)).ToJson()}\n{error}");
            read += isRead ? 1 : 0;

            // What still reads is mangled further, so that the runs get far from the samples.
            if (isRead && corpus.Count < samples.Length + 20)
                corpus.Add(bytes);
            else if (isRead && bytes.Length is > 10 and < 400)
                corpus[random.Random.Next(samples.Length, corpus.Count)] = bytes;
        }

        TestContext.Current.SendDiagnosticMessage($"{format}: {seed} runs, of which {read} could be read");
        Assert.InRange(read, seed / 20, seed - (seed / 20));
    }

    private static byte[] Mangle(RandomData random, byte[] sample)
    {
        var bytes = sample.ToList();
        for (var count = 1 + random.Random.Next(3); count > 0; count--)
        {
            var at = random.Random.Next(bytes.Count + 1);
            var length = random.Random.Next(Math.Min(12, bytes.Count - at) + 1);
            var choice = random.Random.Next(8);
            if (choice < 2)
                bytes.RemoveRange(at, choice == 0 ? length : Math.Min(1, length));
            else
                bytes.InsertRange(
                    random.Random.Next(bytes.Count + 1),
                    choice == 2 ? bytes.GetRange(at, length)
                        : choice == 3 ? [(byte)random.Random.Next(256)]
                        : random.Pick(Splinters)
                );
        }

        return [.. bytes];
    }

    private static bool Try(DataFormat format, byte[] bytes, RandomData random)
    {
        Value value;
        try
        {
            value = format.Read(new MemoryStream(bytes));
        }
        catch (ReshapeInputException)
        {
            return false;
        }

        var text = new StreamReader(
            DataFile.Decode(new MemoryStream(bytes)),
            Encoding.UTF8,
            detectEncodingFromByteOrderMarks: false
        ).ReadToEnd();
        if (format != DataFormat.Env)
        {
            Assert.True(
                Record.Exception(() => format.Edit(text, current => random.Edit(current))) is var error
                    && error is null or ReshapeException,
                error?.ToString()
            );
            return true;
        }

        // Whatever a .env file holds can be written and edited, so that nothing excuses a refusal here.
        Assert.Equal(value.ToJson(), format.Parse(format.ToText(value)).ToJson());
        var wanted = default(Value);
        var edited = format.Edit(text, current => wanted = random.Edit(current, () => random.Text()));
        Assert.True(format.Parse(edited) == wanted);
        return true;
    }
}
