using System.Globalization;
using System.Text.Json.Nodes;

namespace Reshape.Race;

/// <summary>One tool's way to do a job.</summary>
internal abstract record Runner(string Tool)
{
    /// <summary>Writes the answer to a file, and gives the peak memory in bytes.</summary>
    public long WriteAnswer(string file)
    {
        string[] timed = ["/usr/bin/time", "-f", "%M", "-o", "peak", .. CommandTo("/dev/stdout")];
        Tools.Run("bash", "-c", $"{Tools.Quote(timed)} | cat > {file}; exit ${{PIPESTATUS[0]}}");
        return 1024 * long.Parse(File.ReadAllText("peak"), CultureInfo.InvariantCulture);
    }

    /// <summary>The seconds that one whole process takes, with its output thrown away.</summary>
    public virtual double Time(int runs)
    {
        var command = Tools.Quote(CommandTo("/dev/null"));
        Tools.Run("hyperfine", "--shell=none", $"--runs={runs}", "--style=none", "--export-json", "times", command);
        return (double)JsonNode.Parse(File.ReadAllText("times"))!["results"]![0]!["median"]!;
    }

    /// <summary>The command line. A tool that must be told where to write gets the name of a device.</summary>
    protected abstract string[] CommandTo(string device);

    /// <summary>A command that writes to standard output.</summary>
    internal sealed record Command(params string[] Words) : Runner(Words[0])
    {
        protected override string[] CommandTo(string device) => Words;
    }

    /// <summary>A query of a table named <c>input</c>. DuckDB is told its types, and so need not guess them.</summary>
    internal sealed record DuckDb(Table Input, string Query, string To) : Runner("DuckDB")
    {
        protected override string[] CommandTo(string device)
        {
            var source = Input.IsCsv
                ? $"read_csv('{Input.File}', header = true, columns = {Input.Columns})"
                : $"read_json('{Input.File}', format = 'newline_delimited', columns = {Input.Columns})";
            var format = To == "csv" ? "csv" : "json";
            var copy = $"copy ({Query}) to '{device}' (format {format}, use_tmp_file false)";
            return ["duckdb", "-c", $"create view input as select * from {source}; {copy}"];
        }
    }

    /// <summary>
    /// Methods to call on a lazy frame. They are timed inside Python, which so pays nothing to start.
    /// </summary>
    internal sealed record Polars(Table Input, string Methods, string To) : Runner("Polars")
    {
        public override double Time(int runs) =>
            double.Parse(Tools.Run([.. CommandTo("/dev/null"), "timed"]), CultureInfo.InvariantCulture);

        protected override string[] CommandTo(string device)
        {
            var script = $"""
                import sys, time, polars as pl
                def run():
                    frame = pl.scan_{(Input.IsCsv ? "csv" : "ndjson")}("{Input.File}"){Methods}.collect()
                    frame.write_{(To == "csv" ? "csv" : "ndjson")}(open("{device}", "wb"))
                run()
                if "timed" in sys.argv:
                    start = time.perf_counter()
                    run()
                    print(time.perf_counter() - start)
                """;
            return ["python", "-c", script];
        }
    }
}
