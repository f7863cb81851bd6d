using Reshape.Race;

var (work, chosen) = (args[0], args[1..]);
Console.WriteLine(
    $"{Tools.Output("jq --version")}; {Tools.Output("gojq --version")}; {Tools.Output("mlr --version")}; DuckDB {DuckDb.Version}; {Environment.ProcessorCount} cores\n"
);
Console.WriteLine("| Job | Tool | Time | Peak memory | Reshape is faster by |\n| --- | --- | --: | --: | --: |");
foreach (var job in Jobs.All(work).Where(job => chosen.Length == 0 || chosen.Contains(job.Name)))
{
    var (ours, theirs) = (Path.Combine(work, "ours"), Path.Combine(work, "theirs"));
    var own = Tools.Measure(job.Command, ours);
    Console.WriteLine(Row(job.Name, "reshape", own, ""));
    foreach (var (peer, command) in job.Peers)
    {
        var timing = peer == "DuckDB" ? DuckDb.Measure(command, theirs) : Tools.Measure(command, theirs);
        if (Answers.Difference(ours, theirs, job.IsOrdered) is { } difference)
        {
            Console.Error.WriteLine($"{job.Name}: {peer} gives another answer: {difference}");
            return 1;
        }
        Console.WriteLine(Row("", peer, timing, $"{timing.Seconds / own.Seconds:0.0}×"));
    }
}
return 0;

static string Row(string job, string tool, Timing timing, string ratio) =>
    $"| {job} | {tool} | {timing.Seconds * 1000:#,0.0} ms | {(timing.PeakBytes is { } bytes ? $"{bytes / 1e6:#,0} MB" : "")} | {ratio} |";
