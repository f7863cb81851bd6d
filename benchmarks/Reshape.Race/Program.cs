using Reshape.Race;

// The tools take turns, so that a slow spell of the machine falls on all of them.
const int Rounds = 5;
const double SecondsForOneRound = 3;
const double SecondsWorthTiming = 0.2;

Job[] all = [.. TableJobs.All, .. ShellJobs.All];
if (args.FirstOrDefault(name => !all.Any(job => job.Name == name)) is { } unknown)
{
    Console.Error.WriteLine($"there is no job {unknown}; there are {string.Join(", ", all.Select(job => job.Name))}");
    return 2;
}

foreach (var tool in "jq jaq yq mlr duckdb".Split(' '))
    Console.WriteLine($"{tool}: {Tools.Run(tool, "--version")}");
Console.WriteLine($"Polars: {Tools.Run("python", "-c", "import polars; print(polars.__version__)")}");
Console.WriteLine($"{Environment.ProcessorCount} cores\n");
Console.WriteLine("| Job | Tool | Time | Peak memory | Reshape is faster by |\n| --- | --- | --: | --: | --: |");

foreach (var job in all.Where(job => args.Length == 0 || args.Contains(job.Name)))
{
    if (job.SetUp is { } setUp)
        Tools.Run(setUp);

    List<long> peaks = [job.Ours.WriteAnswer("ours")];
    foreach (var peer in job.Peers)
    {
        peaks.Add(peer.WriteAnswer("theirs"));
        if (Answers.Difference("ours", "theirs", job.IsOrdered) is not { } difference)
            continue;
        Console.Error.WriteLine($"{job.Name}: {peer.Tool} gives another answer: {difference}");
        return 1;
    }

    // Writing to disk must not run beside the timed runs.
    File.Delete("ours");
    File.Delete("theirs");
    Tools.Run("sync");

    Runner[] runners = [job.Ours, .. job.Peers];
    var seconds = MedianTimes(runners);
    foreach (var (i, runner) in runners.Index())
    {
        var ratio = i == 0 ? "" : $"{seconds[i] / seconds[0]:0.00}";
        Console.WriteLine(
            $"| {job.Name} | {runner.Tool} | {seconds[i] * 1000:#,0.0} ms | {peaks[i] / 1e6:#,0} MB | {ratio} |"
        );
    }
}
return 0;

static double[] MedianTimes(Runner[] runners)
{
    var times = Array.ConvertAll(runners, runner => new List<double> { runner.Time(runs: 1) });
    for (var round = 1; round < Rounds; round++)
    {
        foreach (var (runner, own) in runners.Zip(times).Where(pair => pair.Second[0] < SecondsForOneRound))
            own.Add(runner.Time(runs: (int)Math.Ceiling(SecondsWorthTiming / own[0])));
    }
    return Array.ConvertAll(times, own => own.Order().ElementAt(own.Count / 2));
}
