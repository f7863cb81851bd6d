using Reshape.Cli;

namespace Reshape.Tests.Command;

/// <summary>The command in a real terminal, which tmux provides.</summary>
public sealed class TerminalTests : IDisposable
{
    private const string Tmux = "tmux -u -S socket";

    private readonly Scratch _scratch = new();

    public void Dispose()
    {
        if (File.Exists(_scratch.PathOf("socket")))
            _scratch.Shell($"{Tmux} kill-server");
        _scratch.Dispose();
    }

    [Fact]
    public void JSON_and_errors_are_coloured_unless_that_is_turned_off()
    {
        Start(
            "reshape -nc '{a: \"\\u009b2J\"}'; reshape nope; NO_COLOR=1 reshape -nc '{plain: 1}'; reshape -nc '{piped: 1}' | cat; echo done"
        );
        var screen = WaitFor("done");
        Assert.Matches("\e\\[34m\"a\".*\e\\[32m\"\\\\u009b2J\"", screen);
        Assert.Contains("\e[31merror:", screen, StringComparison.Ordinal);
        Assert.Contains("{\"plain\":1}\n{\"piped\":1}", screen, StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_run_shows_progress_and_then_clears_it()
    {
        Start("{ echo '{}'; until [ -e go ]; do sleep 0.1; done; } | reshape -l '`got ${count()}`'");
        WaitFor("B/s");
        _scratch.With("go", "");
        Assert.DoesNotContain("B/s", WaitFor("got 1"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_progress_line_has_the_bytes_the_rate_and_the_time_left() =>
        Assert.Equal(
            "300 MB of 1 GB  150 MB/s  5 s left",
            Progress.Line(300_000_000, 1_000_000_000, TimeSpan.FromSeconds(2))
        );

    [Fact]
    public void It_says_so_when_it_waits_for_the_keyboard()
    {
        Start("reshape 'sum()'");
        WaitFor("reading standard input");
        _scratch.Shell($"{Tmux} send-keys '[40, 2]' Enter C-d");
        Assert.Contains("42", WaitFor("42"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_fits_the_terminal()
    {
        Start("NO_COLOR=1 reshape -n --to table '{id: 1, text: \"\".padEnd(200, \"x\"), last: \"end\"}'");
        Assert.Contains($" 1  {new string('x', 69)}…  end\n", WaitFor("end"), StringComparison.Ordinal);
    }

    [Fact]
    public void Zsh_completes()
    {
        _scratch.Require("zsh");
        _scratch.Shell("reshape completion zsh > completion");
        Start("ZDOTDIR=. zsh -f");
        _scratch.Shell(
            $"{Tmux} send-keys 'autoload -Uz compinit; compinit -u; source ./completion' Enter 'reshape desc' Tab '--to ta' Tab"
        );
        Assert.Contains("reshape describe --to table", WaitFor("--to table"), StringComparison.Ordinal);
    }

    private void Start(string script)
    {
        _scratch.Require("tmux");
        _scratch.With("script", $"{script}\nread\n");
        Assert.Equal(
            new(0, "", ""),
            _scratch.Shell($"NO_COLOR= SHELL=/bin/bash {Tmux} -f /dev/null new-session -d -x 80 -y 24 'bash script'")
        );
    }

    private string WaitFor(string text)
    {
        var screen = "";
        for (var tries = 0; tries < 600 && !screen.Contains(text, StringComparison.Ordinal); tries++)
            screen = _scratch.Shell($"sleep 0.1; {Tmux} capture-pane -p -e").Output;
        Assert.Contains(text, screen, StringComparison.Ordinal);
        return screen;
    }
}
