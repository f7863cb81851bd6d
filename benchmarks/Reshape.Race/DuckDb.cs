using System.Diagnostics;
using DuckDB.NET.Data;

namespace Reshape.Race;

/// <summary>Times DuckDB inside this process, so that, unlike the other tools, it pays nothing to start.</summary>
internal static class DuckDb
{
    private const int Runs = 7;

    public static string Version => Execute("SELECT version()").Result;

    public static Timing Measure(string query, string answerFile) =>
        new(
            Enumerable
                .Range(0, Runs)
                .Select(_ => Execute($"COPY ({query}) TO '{answerFile}' (FORMAT JSON)").Seconds)
                .Order()
                .ElementAt(Runs / 2),
            null
        );

    private static (string Result, double Seconds) Execute(string sql)
    {
        using var connection = new DuckDBConnection("Data Source=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        var start = Stopwatch.GetTimestamp();
        return ($"{command.ExecuteScalar()}", Stopwatch.GetElapsedTime(start).TotalSeconds);
    }
}
