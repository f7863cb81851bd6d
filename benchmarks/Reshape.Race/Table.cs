namespace Reshape.Race;

/// <summary>A file of records, with the types of its columns as DuckDB writes them.</summary>
internal sealed record Table(string File, string Columns)
{
    private const string FlightColumns =
        "date: 'varchar', delay: 'bigint', distance: 'bigint', origin: 'varchar', destination: 'varchar'";

    private const int CopiesInWideRow = 6;

    public static readonly Table Flights = new("flights-3m.jsonl", $"{{{FlightColumns}}}");

    public static readonly Table FlightsInCsv = Flights with { File = "flights-3m.csv" };

    public static readonly Table Webhooks = new(
        "webhooks-large.jsonl",
        "{action: 'varchar', repository: 'struct(full_name varchar)', sender: 'struct(login varchar)'}"
    );

    /// <summary>The flights with text in quotes, and a comma in each destination.</summary>
    public static readonly Table Quoted = FlightsInCsv with
    {
        File = "quoted.csv",
        SetUp = Derive(
            "select * replace (destination || ', USA' as destination) from flights",
            "quoted.csv",
            "force_quote (date, origin, destination)"
        ),
    };

    public static readonly Table Wide = WideIn("wide.jsonl", "format json");

    public static readonly Table WideInCsv = WideIn("wide.csv", "format csv");

    /// <summary>A command that writes the file, if it is made of another.</summary>
    public string[]? SetUp { get; private init; }

    public bool IsCsv => File.EndsWith(".csv", StringComparison.Ordinal);

    /// <summary>Half a million flights in rows of 36 columns, among them prices and text of many lengths.</summary>
    private static Table WideIn(string file, string options)
    {
        var copies = Enumerable.Range(1, CopiesInWideRow).ToArray();
        var cells = copies.Select(n =>
            $"date as date{n}, delay + {n} as delay{n}, (distance * 0.1{n})::decimal(9, 2) as price{n}, "
            + $"origin as origin{n}, repeat(destination, 1 + (distance + {n}) % 4) as note{n}, delay > {n} as late{n}"
        );
        var columns = copies.Select(n =>
            $"date{n}: 'varchar', delay{n}: 'bigint', price{n}: 'double', "
            + $"origin{n}: 'varchar', note{n}: 'varchar', late{n}: 'boolean'"
        );
        return new(file, $"{{{string.Join(", ", columns)}}}")
        {
            SetUp = Derive($"select {string.Join(", ", cells)} from flights limit 500000", file, options),
        };
    }

    private static string[] Derive(string query, string file, string options) =>
        [
            "duckdb",
            "-c",
            $"create view flights as from read_csv('flights-3m.csv', header = true, columns = {{{FlightColumns}}}); "
                + $"copy ({query}) to '{file}' ({options})",
        ];
}
