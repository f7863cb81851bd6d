using System.IO.Compression;

namespace Reshape.Tests.Command;

/// <summary>
/// Joins, percentiles and running totals on real flights and airports, against DuckDB if it is on the path.
/// </summary>
public sealed class DuckDbTests : IDisposable
{
    private const string Tables = """
        set threads = 1;
        create table flights as from read_json('flights.jsonl',
            columns = {date: 'text', delay: 'bigint', distance: 'bigint', origin: 'text', destination: 'text'});
        create table airports as from read_csv('airports.csv', types = {iata: 'text'});
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(
        "innerJoin($airports, .origin, .iata)",
        "select f.*, a.* from flights f join airports a on origin = iata order by f.rowid"
    )]
    [InlineData(
        "leftJoin($airports.filter(.state == 'TX'), .origin, .iata) | map({origin, city: .city ?? null})",
        "select origin, city from flights f left join airports on origin = iata and state = 'TX' order by f.rowid"
    )]
    [InlineData(
        "all => $airports.antiJoin(all, .iata, .origin).pick(.iata)",
        "select iata from airports a anti join flights on origin = iata order by a.rowid"
    )]
    [InlineData(
        "$airports.innerJoin($airports, [.city, .state]).pick(.iata, .iata_2)",
        "select a.iata, b.iata iata_2 from airports a join airports b using (city, state) order by a.rowid, b.rowid"
    )]
    [InlineData(
        "summarize({origin}, {mid: median(.delay), high: percentile(.delay, 97.5), spread: stddev(.distance)})",
        """
            select origin, median(delay) mid, quantile_cont(delay, 0.975) high, stddev_samp(distance) spread
            from flights group by origin order by min(rowid)
            """
    )]
    [InlineData(
        "scan((t, f) => {total: t.total + f.delay}, {total: 0}, .origin)",
        "select (sum(delay) over (partition by origin order by rowid))::bigint total from flights order by rowid"
    )]
    public void A_program_gives_what_the_query_gives(string program, string query)
    {
        _scratch.Require("duckdb");
        Unpack("flights.jsonl");
        Unpack("airports.csv");
        var theirs = Scratch.Finish(_scratch.StartProgram(["duckdb", "-json", "-c", Tables + query]));
        var ours = _scratch.Run("--argfile", "airports", "airports.csv", "--to", "json", program, "flights.jsonl");
        Assert.Equal("", theirs.Error + ours.Error);

        var expected = Value.Parse(theirs.Output);
        var actual = Value.Parse(ours.Output);
        Assert.InRange(expected.Count, 100, int.MaxValue);
        Assert.Equal(expected.Count, actual.Count);
        foreach (var (wanted, row) in expected.Zip(actual))
        {
            Assert.Equal(wanted.Keys, row.Keys);
            Assert.True(wanted.Zip(row).All(pair => AreClose(pair.First, pair.Second)), $"{wanted} is not {row}");
        }
    }

    // DuckDB rounds at each step.
    private static bool AreClose(Value a, Value b) =>
        a.Kind == ValueKind.Number && b.Kind == ValueKind.Number
            ? Math.Abs(a.AsDouble() - b.AsDouble()) < 1e-9
            : a.Equals(b);

    private void Unpack(string name)
    {
        using var packed = new GZipStream(
            File.OpenRead(Repository.Shared($"data/{name}.gz")),
            CompressionMode.Decompress
        );
        using var file = File.Create(_scratch.PathOf(name));
        packed.CopyTo(file);
    }
}
