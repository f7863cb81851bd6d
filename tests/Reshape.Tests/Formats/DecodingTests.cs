using System.IO.Compression;
using System.Text;

namespace Reshape.Tests.Formats;

public class DecodingTests
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252);

    public static TheoryData<string, string, string> Samples =>
        new()
        {
            { "json", "{\"name\": \"Café €\"}\n", "{'name':'Café €'}" },
            { "json", "[\"Café €\"]", "['Café €']" },
            { "jsonl", "{\"a\":1}\r{\"a\":\"Café €\"}\r", "[{'a':1},{'a':'Café €'}]" },
            { "csv", "name,n\r\nCafé €,1\r\n", "[{'name':'Café €','n':1}]" },
            { "yaml", "name: Café €\n", "{'name':'Café €'}" },
            { "toml", "name = 'Café €'\n", "{'name':'Café €'}" },
            { "env", "NAME=Café €\n", "{'NAME':'Café €'}" },
        };

    [Theory]
    [MemberData(nameof(Samples))]
    public void Every_format_is_read_in_every_encoding(string name, string text, string expected)
    {
        var format = DataFormat.FromName(name);
        foreach (
            var encoding in new[]
            {
                Encoding.UTF8,
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                Encoding.UTF32,
                new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            }
        )
        {
            Reads.Give(expected, null, format, encoding.GetBytes(text));
            Reads.Give(expected, null, format, encoding.GetBytes('\ufeff' + text));
            Reads.Give(expected, null, format, Gzip(encoding.GetBytes('\ufeff' + text)));
        }

        Reads.Give(expected, "Windows-1252", format, Windows1252.GetBytes(text));
    }

    [Fact]
    public void Wide_text_in_another_script_is_told_without_a_mark() =>
        Assert.Equal(
            "东京",
            DataFormat
                .Csv.Read(new MemoryStream(Encoding.Unicode.GetBytes("城市名称,人口数量\n东京,很多很多\n")))[0][
                    "城市名称"
                ]
                .AsString()
        );

    [Fact]
    public void A_stray_byte_leaves_the_rest_as_UTF8() =>
        Reads.Give(
            "{'A':'é中','B':'é'}",
            "line 2: the text is not valid UTF-8, so its stray bytes",
            DataFormat.Env,
            [.. "A=é中\nB="u8, 0xE9, (byte)'\n']
        );

    [Fact]
    public void So_does_one_that_comes_long_before_any_other_accent()
    {
        var rows = DataFormat.Csv.Read(
            new MemoryStream([
                .. "a\n"u8,
                0xE9,
                .. Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("\nascii", 30_000)) + "\né中"),
            ])
        );
        Assert.Equal(("é", "é中"), (rows[0]["a"].AsString(), rows[-1]["a"].AsString()));
    }

    [Theory]
    [InlineData("{0}\n", 1)]
    [InlineData("{0}\n", 3)]
    [InlineData("{0},\n", 3)]
    public void A_code_page_that_shows_late_in_JSON_loses_no_record(string line, int threads)
    {
        var records = Enumerable
            .Range(0, 5000)
            .Select(i => $"{{\"n\":{i},\"s\":\"{(i is 3000 or 4000 ? "é" : "e")}\"}}")
            .ToList();
        var text = string.Concat(records.Select(record => line.Replace("{0}", record, StringComparison.Ordinal)));
        var warnings = new List<string>();
        var options = new RunOptions
        {
            To = DataFormat.JsonLines,
            Threads = threads,
            ChunkBytes = 512,
            OnWarning = warnings.Add,
        };
        var output = new MemoryStream();

        var input = Reshape.Formats.Reading.Open(
            DataFormat.Json,
            new Streams.Trickle(Windows1252.GetBytes(line.Contains(',') ? $"[{text}]" : text), 700),
            null,
            options
        );
        Pipeline
            .Parse("filter(.n >= 0)")
            .CreateRun(options, _ => DataFormat.JsonLines.CreateWriter(output, options, input))
            .Run([input]);

        Assert.Equal(string.Concat(records.Select(record => record + "\n")), Encoding.UTF8.GetString(output.ToArray()));
        Assert.StartsWith("line 3001: ", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Compressed_data_that_is_cut_short_is_an_error()
    {
        var whole = Gzip(
            Encoding.ASCII.GetBytes("n\n" + string.Concat(Enumerable.Range(0, 200).Select(i => $"{i * 7919}\n")))
        );
        Assert.Equal(401, DataFormat.Csv.Read(new MemoryStream([.. whole, .. whole, 0, 0])).Count);

        // The last byte is a zero in the length, whose loss costs nothing.
        for (var length = 2; length < whole.Length - 1; length++)
            Assert.Contains(
                "cut short",
                Assert
                    .Throws<ReshapeInputException>(() => DataFormat.Csv.Read(new MemoryStream(whole, 0, length)))
                    .Message,
                StringComparison.Ordinal
            );
    }

    [Fact]
    public void Text_that_is_not_what_it_is_said_to_be_is_an_error()
    {
        Assert.Throws<ReshapeInputException>(() =>
            DataFormat.Yaml.Read(new MemoryStream(Encoding.Unicode.GetBytes("\ufeffa: b")[..^1]))
        );
        Assert.Equal(
            2,
            Assert
                .Throws<ReshapeInputException>(() =>
                    DataFile.Decode(new MemoryStream([.. "a\nb"u8, 0xE9, 10]), encoding: Encoding.UTF8)
                )
                .Line
        );
        Assert.Throws<ReshapeInputException>(() =>
            DataFormat.Json.Read(new MemoryStream(Windows1252.GetBytes("\"é\"")), new() { Strict = true })
        );
        Assert.Contains(
            "workbook",
            Assert
                .Throws<ReshapeInputException>(() => DataFormat.Csv.Read(new MemoryStream([.. "PK"u8, 3, 4, 0, 0])))
                .Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("a.CSV", "csv")]
    [InlineData("a.ndjson.GZ", "jsonl")]
    [InlineData("a.jsonc", "json")]
    [InlineData("dir.json/a.yml", "yaml")]
    [InlineData(".env", "env")]
    [InlineData("app/.env.local", "env")]
    [InlineData(".env.json", "json")]
    [InlineData("a.gz", null)]
    [InlineData("csv", null)]
    public void A_name_says_the_format(string path, string? name) =>
        Assert.Equal(name, DataFormat.FromFileName(path)?.Name);

    internal static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
            stream.Write(bytes);
        return packed.ToArray();
    }
}
