using static Reshape.Race.Runner;

namespace Reshape.Race;

/// <summary>The jobs for which people would reach for jq, yq or Miller.</summary>
internal static class ShellJobs
{
    private const string Summary =
        "filter(.distance > 500) | summarize({origin}, {delay: avg(.delay), n: count()}) | sort(desc(.delay))";

    private const string SummaryInJq = """
        reduce (inputs | select(.distance > 500)) as $f ({}; .[$f.origin] |= [(.[0]? // 0) + $f.delay, (.[1]? // 0) + 1])
        | to_entries | map({origin: .key, delay: (.value[0] / .value[1]), n: .value[1]}) | sort_by(-.delay)[]
        """;

    private const string SummaryInMiller =
        "filter $distance>500 then stats1 -a mean,count -f delay -g origin "
        + "then rename delay_mean,delay,delay_count,n then sort -nr delay";

    private const string Deprecate = ".api.fetch.__compat.status.deprecated = true";

    public static readonly Job[] All =
    [
        new(
            "jq-select",
            new Command(
                "reshape",
                """filter(.action == "created") | map({repo: .repository.full_name, by: .sender.login})""",
                "webhooks-large.jsonl"
            ),
            InJq(
                "-c",
                """select(.action == "created") | {repo: (.repository.full_name? // null), by: (.sender.login? // null)}""",
                "webhooks-large.jsonl"
            )
        ),
        new(
            "jq-edit",
            new Command("reshape", "omit(.sender, .repository.owner) | set(.seen, true)", "webhooks-large.jsonl"),
            InJq("-c", "del(.sender) | del(.repository | objects | .owner) | .seen = true", "webhooks-large.jsonl")
        ),
        new(
            "jq-summarize",
            new Command("reshape", Summary, "flights-large.jsonl"),
            [.. InJq("-nc", SummaryInJq, "flights-large.jsonl"), InMiller("--ijsonl", "flights-large.jsonl")]
        )
        {
            IsOrdered = false,
        },
        new(
            "miller-csv",
            new Command("reshape", "--to", "jsonl", Summary, "flights-large.csv"),
            [InMiller("--icsv", "flights-large.csv")]
        )
        {
            IsOrdered = false,
            SetUp = ["reshape", ".", "flights-large.jsonl", "-o", "flights-large.csv"],
        },
        new(
            "document",
            new Command("reshape", "-c", Deprecate, "browser-compat.json"),
            InJq("-c", Deprecate, "browser-compat.json")
        ),
        new(
            "yaml",
            new Command("reshape", "-c", "--to", "json", ".api.fetch", "browser-compat.yaml"),
            [new Command("yq", "-o=json", "-I=0", ".api.fetch", "browser-compat.yaml")]
        )
        {
            SetUp = ["reshape", ".", "browser-compat.json", "-o", "browser-compat.yaml"],
        },
        new(
            "start",
            new Command("reshape", ".action", "webhook.json"),
            [.. InJq(".action", "webhook.json"), new Command("yq", "-o=json", ".action", "webhook.json")]
        )
        {
            SetUp = ["reshape", "-c", "first()", "webhooks.jsonl", "-o", "webhook.json"],
        },
    ];

    private static Runner[] InJq(params string[] arguments) =>
        [new Command(["jq", .. arguments]), new Command(["jaq", .. arguments])];

    private static Command InMiller(string format, string file) =>
        new(["mlr", format, "--ojsonl", .. SummaryInMiller.Split(' '), file]);
}
