namespace Reshape.Race;

/// <summary>
/// One job for each tool. Where <paramref name="IsOrdered"/> is false, rows that tie may come in any order.
/// </summary>
internal sealed record Job(string Name, string Command, (string Peer, string Command)[] Peers, bool IsOrdered = true);

internal static class Jobs
{
    private const string Summarize =
        "'filter(.distance > 500) | summarize({origin}, {delay: avg(.delay), n: count()}) | sort(desc(.delay))'";
    private const string MillerVerbs =
        "filter '$distance > 500' then stats1 -a mean,count -f delay -g origin then rename delay_mean,delay,delay_count,n then sort -nr delay";
    private const string SummarizeInJq = """
        'reduce (inputs | select(.distance > 500)) as $f ({}; .[$f.origin] |= [.[0] + $f.delay, .[1] + 1])
        | to_entries | map({origin: .key, delay: (.value[0] / .value[1]), n: .value[1]}) | sort_by(-.delay)[]'
        """;

    public static IEnumerable<Job> All(string work)
    {
        yield return new(
            "select",
            """reshape 'filter(.action == "created") | map({repo: .repository.full_name, by: .sender.login})' webhooks-large.jsonl""",
            [
                .. InJq(
                    """-c 'select(.action == "created") | {repo: .repository.full_name, by: .sender.login}' webhooks-large.jsonl"""
                ),
                (
                    "DuckDB",
                    """
                    SELECT repository.full_name AS repo, sender.login AS "by" FROM read_ndjson('webhooks-large.jsonl',
                    columns = {action: 'VARCHAR', repository: 'STRUCT(full_name VARCHAR)', sender: 'STRUCT(login VARCHAR)'}) WHERE action = 'created'
                    """
                ),
            ]
        );
        yield return new(
            "edit",
            "reshape 'omit(.sender, .repository.owner) | set(.seen, true)' webhooks-large.jsonl",
            InJq("-c 'del(.sender, .repository.owner) | .seen = true' webhooks-large.jsonl")
        );
        yield return new(
            "summarize",
            $"reshape {Summarize} flights-large.jsonl",
            [
                .. InJq($"-nc {SummarizeInJq} flights-large.jsonl"),
                ("Miller", $"mlr --jsonl {MillerVerbs} flights-large.jsonl"),
                ("DuckDB", SummarizeInSql("read_ndjson('flights-large.jsonl')")),
            ],
            IsOrdered: false
        );
        yield return new(
            "document",
            "reshape -c 'set(.api.fetch.__compat.status.deprecated, true)' browser-compat.json",
            InJq("-c '.api.fetch.__compat.status.deprecated = true' browser-compat.json")
        );

        var one = Path.Combine(work, "webhook.json");
        File.WriteAllText(one, File.ReadLines("webhooks.jsonl").First());
        yield return new("start", $"reshape .action '{one}'", InJq($".action '{one}'"));

        var csv = Path.Combine(work, "flights-large.csv");
        Tools.Output($"mlr --ijsonl --ocsv cat flights-large.jsonl > '{csv}'");
        yield return new(
            "CSV",
            $"reshape --to jsonl {Summarize} '{csv}'",
            [
                ("Miller", $"mlr --icsv --ojsonl {MillerVerbs} '{csv}'"),
                ("DuckDB", SummarizeInSql($"read_csv('{csv}')")),
            ],
            IsOrdered: false
        );
    }

    private static (string, string)[] InJq(string arguments) =>
        [("jq", $"jq {arguments}"), ("gojq", $"gojq {arguments}")];

    private static string SummarizeInSql(string source) =>
        $"SELECT origin, avg(delay) AS delay, count(*) AS n FROM {source} WHERE distance > 500 GROUP BY origin ORDER BY 2 DESC";
}
