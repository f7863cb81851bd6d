using System.Text;

namespace Reshape.Tests.Formats;

public class CsvReadingTests
{
    private const string Fruit = "[{'name':'fig','n':1},{'name':'yam','n':2}]";

    [Theory]
    [InlineData("name,n\rfig,1\ryam,2", null)]
    [InlineData("name,n\r\nfig,1\nyam,2\r\n\r\n  \n,\n", null)]
    [InlineData("\n\nname\tn\nfig\t1\n\nyam\t2\n", null)]
    [InlineData("name|n\nfig|1\nyam|2\n", null)]
    [InlineData("name , n\n fig , 1\n \"yam\" , 2\n", null)]
    [InlineData("\"name\",\"n\"\n\"fig\",\"1\"\n\"yam\",\"2\"\n", null)]
    [InlineData("name,n\n\"fig\",\"1\"\n\"yam\",\"2\"\n", null)]
    [InlineData("name,n,\nfig,1,\nyam,2,\n", null)]
    [InlineData("name,n\nfig,1,,\nyam,2\n", null)]
    [InlineData("sep=:\r\nname:n\r\nfig:1\r\nyam:2\r\n", null)]
    [InlineData("Fruit\nname,n\nfig,1\nyam,2\n", "line 2: this line is taken for the header")]
    [InlineData("Fruit,\n,\nname,n\nfig,1\nyam,2\n", "line 3")]
    [InlineData("Fruit, by name\n\nname;n\nfig;1\nyam;2\n", "line 3")]
    [InlineData("# made, by, hand\nname,n\nfig,1\nyam,2\n", "line 2")]
    public void A_table_reads_the_same_however_it_was_saved(string text, string? warning) =>
        Reads.Give(Fruit, warning, DataFormat.Csv, text);

    [Theory]
    [InlineData("a\n0E0\n00M\n", "[{'a':'0E0'},{'a':'00M'}]", null)]
    [InlineData(
        "a,b\n1e3,TRUE\n-0,false\n,\"\"\n",
        "[{'a':1e3,'b':true},{'a':-0,'b':false},{'a':null,'b':null}]",
        null
    )]
    [InlineData("a\n12345678901234567890\n", "[{'a':12345678901234567890}]", null)]
    [InlineData("a,b\n\"12\",3\n", "[{'a':'12','b':3}]", null)]
    [InlineData("a\n\"12\"\n3\n", "[{'a':12},{'a':3}]", null)]
    [InlineData(
        "a\n1\nn/a\n3\n",
        "[{'a':'1'},{'a':'n/a'},{'a':'3'}]",
        "line 3: the column \"a\" is read as text: \"n/a\""
    )]
    [InlineData("a,b\n\"1,234\",x\n", "[{'a':'1,234','b':'x'}]", "decimal mark or a thousands separator")]
    [InlineData("a;b\n1,234;x\n", "[{'a':'1,234','b':'x'}]", "decimal mark or a thousands separator")]
    [InlineData("a;b\n1,234;2,5\n", "[{'a':1.234,'b':2.5}]", null)]
    [InlineData("a;b\n1.234;2,5\n", "[{'a':'1.234','b':2.5}]", "decimal mark or a thousands separator")]
    [InlineData("a;b\n1.234;2.5\n", "[{'a':1.234,'b':2.5}]", null)]
    [InlineData("a\tb\n1,5\tx\n", "[{'a':1.5,'b':'x'}]", "is taken to have a decimal comma")]
    [InlineData("a;b\n1.234,5;x\n", "[{'a':'1.234,5','b':'x'}]", "thousands separators")]
    [InlineData("a\n$5\n", "[{'a':'$5'}]", "or a unit")]
    [InlineData(
        "a,b\nx,1\nTotal,1\n",
        "[{'a':'x','b':1},{'a':'Total','b':1}]",
        "line 3: the last row looks like a total"
    )]
    public void A_column_has_one_type(string text, string expected, string? warning) =>
        Reads.Give(expected, warning, DataFormat.Csv, text);

    [Theory]
    [InlineData("a,b\n5\" nail,1\n6\" nail,2\n", "[{'a':'5\\' nail','b':1},{'a':'6\\' nail','b':2}]", null)]
    [InlineData("a,b\n\"Big\" Al,1\n", "[{'a':'\\'Big\\' Al','b':1}]", "line 2: text follows a closing quote")]
    [InlineData("a\n'=1\n''+1\n'x\n", "[{'a':'=1'},{'a':'´+1'},{'a':'´x'}]", null)]
    [InlineData("a.b,c[0]\nC:\\x,\" y \"\n", "[{'a.b':'C:\\\\x','c[0]':' y '}]", null)]
    [InlineData(",a,a,a_2\n1,2,3,4\n", "[{'column1':1,'a':2,'a_3':3,'a_2':4}]", "\"column1\", \"a_3\"")]
    [InlineData(
        "a,b,c\nx,1,y\nz\n",
        "[{'a':'x','b':1,'c':'y'},{'a':'z','b':null,'c':''}]",
        "line 3: the row has only 1"
    )]
    [InlineData("By,me\nOn,Monday\n\na,b,c\n1,2,3\n", "[{'a':1,'b':2,'c':3}]", "line 4")]
    [InlineData("a,b;c\nd,e;f\n", "[{'a,b':'d,e','c':'f'}]", "would fit too")]
    [InlineData("mail\na@b;c@d\ne@f\n", "[{'mail':'a@b;c@d'},{'mail':'e@f'}]", null)]
    [InlineData("a,b\n", "[]", null)]
    [InlineData("", "[]", null)]
    public void Cells_and_headers_are_literal(string text, string expected, string? warning) =>
        Reads.Give(expected, warning, DataFormat.Csv, text);

    [Theory]
    [InlineData("a,b\n\"x\ny\",2\n3,4,5\n", 4, "3 cells, but the header has 2")]
    [InlineData("a,b\n1,2,3\n4,5,6\n", 2, "3 cells")]
    [InlineData("price\n1,50\n2,25\n", 2, "--delimiter")]
    [InlineData("a,b\n1,2\n3,\"x\n4,y\n", 3, "never closed")]
    [InlineData("a,b\n1,\"x\n2,\"y\"\n", 2, "on a later line")]
    public void A_broken_row_is_an_error_with_its_line(string text, int line, string words) =>
        Reads.Fail(line, words, DataFormat.Csv, text);

    [Fact]
    public void Options_overrule_what_is_detected()
    {
        Reads.Give("[[1,'x'],[2,'y']]", null, With(new() { NoHeader = true }), "1,x\n2,y\n");
        Reads.Give("[{'a':'1','b':''}]", null, With(new() { Strings = true }), "a,b\n1,\n");
        Reads.Give("[{'a':'´=1','b':' x '}]", null, With(new() { RawCells = true }), "a,b\n'=1, x \n");
        Reads.Give("[{'a;b':'1;2'}]", null, With(new() { Delimiter = ',' }), "a;b\n1;2\n");
        Reads.Give("[{'a':1,'b':2}]", null, With(new() { SkipRows = 2, Delimiter = ' ' }), "x y\r\n\"z\r\na b\r\n1 2");
        Reads.Give("[]", null, With(new() { SkipRows = 9 }), "a\n1\n");
        Reads.Fail(2, "2 cells", With(new() { SkipRows = 0, Delimiter = ',' }), "Title\na,b\n1,2\n");
        Reads.Give("[{'a,b':'c,d'}]", "would fit too", DataFormat.Tsv, "a,b\nc,d\n");
        Assert.Throws<ArgumentOutOfRangeException>(() => new CsvOptions { Delimiter = '"' });
    }

    [Theory]
    [InlineData(9_999, ValueKind.String)]
    [InlineData(10_000, ValueKind.Number)]
    public void The_first_ten_thousand_rows_decide(int numbers, ValueKind kind)
    {
        var warnings = new List<string>();
        var rows = DataFormat.Csv.Parse(
            "n\n" + string.Concat(Enumerable.Repeat("1\n", numbers)) + "x\ny\n",
            new() { OnWarning = warnings.Add }
        );
        Assert.Equal((kind, "x"), (rows[0]["n"].Kind, rows[numbers]["n"].AsString()));
        Assert.StartsWith($"line {numbers + 2}: ", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Records_stream_and_are_kept_whole_across_buffers()
    {
        var text =
            "id,name\r\n"
            + string.Concat(
                Enumerable.Range(0, 60_000).Select(i => $"{i}.5,{(i % 7 == 0 ? $"\"é\r\n{i}\"" : $"name {i}")}\r\n")
            );
        var input = new Streams.Trickle(Encoding.UTF8.GetBytes(text), 4099);
        var options = new RunOptions { From = DataFormat.Csv, To = DataFormat.JsonLines };
        var expected = Enumerable
            .Range(0, 60_000)
            .Reverse()
            .Select(i => $"{{\"id\":{i}.5,\"name\":\"{(i % 7 == 0 ? $"é\\r\\n{i}" : $"name {i}")}\"}}\n");
        Assert.Equal(string.Concat(expected), Streams.TryRun(Pipeline.Parse("sort(desc(.id))"), input, options).Output);

        input.Position = 0;
        Assert.Equal("0.5\n", Streams.TryRun(Pipeline.Parse("take(1) | map(.id)"), input, options).Output);
        Assert.True(input.Position < input.Length / 2);
    }

    [Fact]
    public void An_error_in_the_program_names_the_line() =>
        Assert.Equal(
            4,
            Assert
                .Throws<ReshapeDataException>(() =>
                    Streams.Run("map(.a.number())", "a\n\"1\n\"\nx\n", new() { From = DataFormat.Csv })
                )
                .Line
        );

    private static DataFormat With(CsvOptions options) => DataFormat.Csv.With(options);
}
