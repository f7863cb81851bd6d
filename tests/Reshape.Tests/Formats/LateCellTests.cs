namespace Reshape.Tests.Formats;

/// <summary>Cells that come after the rows that decide a column's type.</summary>
public class LateCellTests
{
    [Fact]
    public void A_number_in_a_column_that_was_empty_is_reported_even_after_text()
    {
        var text = "a,b\n" + string.Concat(Enumerable.Repeat("1,\n", 10_000)) + "1,word\n1,5\n1,6\n";
        var warnings = new List<string>();
        DataFormat.Csv.Parse(text, new() { OnWarning = warnings.Add });
        Assert.Contains("line 10003: \"5\" stays text", Assert.Single(warnings), StringComparison.Ordinal);
    }
}
