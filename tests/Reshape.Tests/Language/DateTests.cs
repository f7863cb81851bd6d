using System.Globalization;
using Reshape.Values;

namespace Reshape.Tests.Language;

public class DateTests
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    [Fact]
    public void Reading_by_position_agrees_with_the_framework()
    {
        string[] formats = ["O", "yyyy-MM-dd", "yyyy-MM-dd HH:mmzzz", "yyyyMMddTHHmmss.FFFZ", "yyyy-MM-ddTHH:mm:sszz"];
        var random = new Random(1);
        var read = 0;
        for (var i = 0; i < 20_000; i++)
        {
            var letters = AnyDate(random).ToString(formats[i % formats.Length], Invariant).ToCharArray();
            if (i % 3 == 0)
                letters[random.Next(letters.Length)] = random.GetString("0123456789", 1)[0];
            var text = new string(letters);
            var expected = Dates.ParseIso(text);
            Assert.True(expected?.UtcTicks == Dates.Read(Strings.Encode(text))?.UtcTicks, text);
            read += expected is null ? 0 : 1;
        }

        Assert.InRange(read, 15_000, 19_500);
    }

    [Theory]
    [InlineData("yyyy-MM-dd")]
    [InlineData("dd/MM/yyyy HH:mm:ss")]
    [InlineData("yyyyMMdd'T'HHmm")]
    [InlineData("MM.yyyy")]
    public void A_format_of_digits_reads_and_writes_as_the_framework_does(string format)
    {
        var write = Pipeline.Parse($"formatDate(\"{format}\")");
        var read = Pipeline.Parse($"toDate(\"{format}\")");
        var random = new Random(2);
        for (var i = 0; i < 500; i++)
        {
            var date = AnyDate(random);
            var text = date.UtcDateTime.ToString(format, Invariant);
            Assert.Equal(text, write.Run(date).AsString());
            var expected = DateTimeOffset.ParseExact(text, format, Invariant, DateTimeStyles.AssumeUniversal);
            Assert.Equal(expected, read.Run(Strings.Encode(text)).As<DateTimeOffset>());
        }
    }

    [Fact]
    public void Dates_keep_their_text_and_order_by_time()
    {
        var noon = new DateTimeOffset(2024, 1, 1, 12, 0, 0, TimeSpan.Zero);
        Value earlier = noon.AddMinutes(-1).ToOffset(TimeSpan.FromHours(2));
        Value later = noon.UtcDateTime.AddMilliseconds(500);

        Assert.Equal("2024-01-01T13:59:00+02:00", earlier.AsString());
        Assert.True(later == "2024-01-01T12:00:00.5Z");
        Assert.True(earlier < noon && noon < later);
        Assert.True(Value.From(noon.AddMinutes(-1).ToOffset(TimeSpan.FromHours(2))) < Value.From(noon));
        Assert.Equal(
            [earlier, noon, later],
            Pipeline.Parse("sort()").Run(Value.Array([later, noon, earlier])).ToArray()
        );
    }

    [Fact]
    public void Dates_and_other_strings_are_in_one_total_order()
    {
        var noon = new DateTimeOffset(2024, 1, 1, 12, 0, 0, TimeSpan.Zero);
        DateTimeOffset[] dates =
        [
            noon,
            noon.AddMilliseconds(500),
            noon.AddMilliseconds(550),
            noon.AddHours(-1).ToOffset(TimeSpan.FromHours(3)),
            noon.AddHours(1).ToOffset(TimeSpan.FromHours(-3)),
        ];
        Value[] values = [.. dates, .. dates.Select(date => ((Value)date).AsString()), "", "2024-01-01T12", "soon"];
        foreach (var (a, b, c) in from a in values from b in values from c in values select (a, b, c))
        {
            Assert.Equal(Math.Sign(a.CompareTo(b)), -Math.Sign(b.CompareTo(a)));
            if (a.CompareTo(b) <= 0 && b.CompareTo(c) <= 0)
                Assert.True(a.CompareTo(c) <= 0, $"{a} {b} {c}");
        }
    }

    private static DateTimeOffset AnyDate(Random random)
    {
        var ticks = random.NextInt64(TimeSpan.TicksPerDay, DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay);
        return new(ticks, TimeSpan.FromMinutes(15 * random.Next(-48, 56)));
    }
}
