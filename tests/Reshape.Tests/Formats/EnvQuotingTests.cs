namespace Reshape.Tests.Formats;

public class EnvQuotingTests
{
    [Theory]
    [InlineData(@"A='it\'s'", "it's")]
    [InlineData(@"A='say \'hi\'' # so", "say 'hi'")]
    [InlineData(@"A='dogs\' # bowl'", "dogs' # bowl")]
    [InlineData("A='it\\'s\ntwo lines'", "it's\ntwo lines")]
    [InlineData(@"A='\\host\it\'s'", @"\\host\it's")]
    [InlineData(@"A='it'\''s'", "it's")]
    [InlineData(@"A='C:\dir\' # don't", @"C:\dir\")]
    [InlineData("A='C:\\dir\\'\nB=5'", @"C:\dir\")]
    public void A_backslash_before_a_single_quote_is_read(string text, string expected) =>
        Assert.Equal(expected, DataFormat.Env.Parse(text)["A"].AsString());

    [Theory]
    [InlineData("pa$word", "'pa$word'", "")]
    [InlineData(@"C:\new", @"'C:\new'", "")]
    [InlineData("it's", "\"it's\"", "")]
    [InlineData("it's 5$", "\"it's 5$\"", "")]
    [InlineData(@"D:\Ann's\Mail", "\"D:\\Ann's\\Mail\"", "")]
    [InlineData(@"C:\dir\", "\"C:\\\\dir\\\\\"", ": dotenv will misread")]
    [InlineData("it's $5", "\"it's \\$5\"", ": dotenv will misread")]
    [InlineData("it's `x`", "\"it's \\`x\\`\"", ": Compose and dotenv will misread")]
    [InlineData("a\rb", "\"a\\rb\"", ": sh will misread")]
    [InlineData("${HOST}", "'${HOST}'", "no longer expands")]
    public void A_value_is_spelt_for_every_reader_or_gets_a_warning(string text, string spelling, string warning)
    {
        var warnings = new List<string>();
        var options = new RunOptions { OnWarning = warnings.Add };
        var value = Value.Object(("A", text));
        Assert.Equal($"A={spelling}\n", DataFormat.Env.ToText(value, options));
        Assert.Equal($"A={spelling}\n", DataFormat.Env.Edit("A=1\n", _ => value, options));
        Assert.Equal($"A={spelling}\n", DataFormat.Env.Edit("", _ => value, options));
        Assert.Equal(value, DataFormat.Env.Parse($"A={spelling}"));
        Assert.Equal(warning == "" ? 0 : 3, warnings.Count);
        Assert.All(warnings, given => Assert.Contains(warning, given, StringComparison.Ordinal));
    }
}
