namespace Reshape.Race;

/// <summary>The jobs on large files of records, for which people would reach for DuckDB or Polars.</summary>
internal static class TableJobs
{
    public static readonly Job[] All =
    [
        Of(
            "select",
            Table.Webhooks,
            """filter(.action == "created") | map({repo: .repository.full_name, by: .sender.login})""",
            """select repository.full_name as repo, sender.login as "by" from input where action = 'created'"""
        ),
        Of(
            "summarize",
            Table.Flights,
            "filter(.distance > 500) | summarize({origin}, {delay: avg(.delay), n: count()})",
            "select origin, avg(delay) as delay, count(*) as n from input where distance > 500 group by 1",
            isOrdered: false
        ),
        Of(
            "many-groups",
            Table.Flights,
            "summarize({date, origin}, {n: count(), worst: max(.delay)})",
            "select date, origin, count(*) as n, max(delay) as worst from input group by 1, 2",
            isOrdered: false
        ),
        Of(
            "sort",
            Table.Flights,
            "sort(.origin, desc(.delay), .date, .destination, .distance)",
            "select * from input order by origin, delay desc, date, destination, distance"
        ),
        Of(
            "distinct",
            Table.Flights,
            "map({origin, destination, delay}) | uniq()",
            "select distinct origin, destination, delay from input",
            isOrdered: false
        ),
        Of(
            "compute",
            Table.Flights,
            "map({route: `${.origin}-${.destination}`.toLowerCase(), feet: .distance * 5280, late: .delay > 15})",
            "select lower(origin || '-' || destination) as route, distance * 5280 as feet, delay > 15 as late from input"
        ),
        Of(
            "regex",
            Table.Flights,
            "filter(.origin.test(/^[A-M].X$/))",
            "select * from input where regexp_matches(origin, '^[A-M].X$')"
        ),
        Of(
            "dates",
            Table.Flights,
            """summarize({day: .date.formatDate("yyyy-MM-dd")}, {n: count()})""",
            "select strftime(date::timestamp, '%Y-%m-%d') as day, count(*) as n from input group by 1",
            isOrdered: false
        ),
        Of("to-csv", Table.Flights, ".", "select * from input", to: "csv"),
        Of(
            "csv-summarize",
            Table.FlightsInCsv,
            "filter(.distance > 500) | summarize({origin}, {delay: avg(.delay), n: count()})",
            "select origin, avg(delay) as delay, count(*) as n from input where distance > 500 group by 1",
            isOrdered: false,
            polars: """.filter(pl.col("distance") > 500).group_by("origin").agg(pl.col("delay").mean(), n=pl.len())"""
        ),
        Of(
            "csv-cut",
            Table.FlightsInCsv,
            "filter(.delay > 0) | pick(.origin, .delay)",
            "select origin, delay from input where delay > 0",
            to: "csv",
            polars: """.filter(pl.col("delay") > 0).select("origin", "delay")"""
        ),
        Of("from-csv", Table.FlightsInCsv, ".", "select * from input"),
        // Other shapes of data.
        Of(
            "wide-summarize",
            Table.Wide,
            "filter(.late3) | summarize({origin: .origin5}, {price: avg(.price4), note: max(.note2)})",
            "select origin5 as origin, avg(price4) as price, max(note2) as note from input where late3 group by 1",
            isOrdered: false
        ),
        Of(
            "wide-csv-cut",
            Table.WideInCsv,
            "filter(.price2 > 100) | pick(.note6, .delay1, .date3)",
            "select note6, delay1, date3 from input where price2 > 100",
            to: "csv"
        ),
        Of(
            "wide-sort",
            Table.Wide,
            "map({note1, price6, delay2}) | sort(desc(.price6), .note1, .delay2)",
            "select note1, price6, delay2 from input order by 2 desc, 1, 3"
        ),
        Of(
            "quoted-summarize",
            Table.Quoted,
            "summarize({destination}, {miles: sum(.distance)})",
            "select destination, sum(distance)::bigint as miles from input group by 1",
            isOrdered: false
        ),
    ];

    private static Job Of(
        string name,
        Table input,
        string program,
        string query,
        bool isOrdered = true,
        string to = "jsonl",
        string? polars = null
    )
    {
        Runner duckDb = new Runner.DuckDb(input, query, to);
        Runner[] peers = polars is null ? [duckDb] : [duckDb, new Runner.Polars(input, polars, to)];
        return new(name, new Runner.Command("reshape", program, input.File, "--to", to), peers)
        {
            IsOrdered = isOrdered,
            SetUp = input.SetUp,
        };
    }
}
