namespace Reshape.Cli;

/// <summary>Writes completion scripts from the tables of commands and options.</summary>
internal static class CompletionCommand
{
    private static readonly string[] Shells = ["bash", "zsh", "powershell"];

    public static Command Command { get; } =
        new(
            "completion",
            "bash|zsh|powershell",
            "Print a script that completes commands, options and formats.",
            (1, 1),
            [],
            [
                "source <(reshape completion bash)",
                "source <(reshape completion zsh)",
                "reshape completion powershell | Out-String | Invoke-Expression",
            ],
            Run
        );

    private static Command[] All => [.. Command.Named, RunCommand.Command];

    private static string Names => string.Join(' ', Command.Named.Select(command => command.Name));

    /// <summary>
    /// What to offer after certain words. A pattern is <c>command:previous word</c>, where * is any command: for
    /// example, <c>diff:--as</c> offers the forms of a diff.
    /// </summary>
    private static IEnumerable<(string Pattern, string Words)> Rules =>
        [
            ("*:completion", string.Join(' ', Shells)),
            ("*:functions", string.Join(' ', Language.FunctionTable.All.Select(function => function.Name))),
            .. All.SelectMany(ChoiceRules),
        ];

    private static IEnumerable<(string Pattern, string Words)> ChoiceRules(Command command) =>
        command
            .Options.Where(option => option.Choices is not null)
            .Select(option => ($"{Pattern(command)}:{option.Name}", string.Join(' ', option.Choices!)));

    private static ExitStatus Run(Invocation invocation)
    {
        var script = invocation.Arguments[0] switch
        {
            "bash" => Bash(),
            "zsh" => Zsh(),
            "powershell" => PowerShell(),
            var other => throw new UsageException(
                $"no completion for {other}",
                $"there is one for {string.Join(", ", Shells)}"
            ),
        };
        StandardStream.Output.Write(script);
        return ExitStatus.Done;
    }

    private static string Pattern(Command command) => command.Name == "" ? "*" : command.Name;

    private static string OptionsOf(Command command) =>
        string.Join(' ', command.AllOptions.Select(option => option.Name));

    private static string Lines<T>(IEnumerable<T> items, Func<T, string> line) => string.Join('\n', items.Select(line));

    private static string Bash() =>
        ShellFunction(
            first: "${COMP_WORDS[1]}",
            previous: "${COMP_WORDS[COMP_CWORD-1]}",
            current: "${COMP_WORDS[COMP_CWORD]}",
            isFirst: "$COMP_CWORD = 1",
            offer: "COMPREPLY=($(compgen -W \"$offer\" -- \"$word\"))"
        ) + "complete -o default -F _reshape reshape\n";

    private static string Zsh() =>
        ShellFunction(
            first: "${words[2]}",
            previous: "${words[CURRENT-1]}",
            current: "${words[CURRENT]}",
            isFirst: "$CURRENT = 2",
            offer: "compadd -- ${=offer} || _files"
        ) + "(( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }\ncompdef _reshape reshape\n";

    /// <summary>
    /// The function that bash and zsh share. Each argument is a piece of code in that shell's dialect.
    /// </summary>
    private static string ShellFunction(string first, string previous, string current, string isFirst, string offer) =>
        $$"""
            _reshape() {
              local first="{{first}}" previous="{{previous}}" word="{{current}}" offer=
              [ {{isFirst}} ] && offer='{{Names}}'
              case "$first:$previous" in
            {{Lines(Rules, rule => $"    {rule.Pattern}) offer='{rule.Words}' ;;")}}
              esac
              case "$first:$word" in
            {{Lines(All, command => $"    {Pattern(command)}:-*) offer='{OptionsOf(command)}' ;;")}}
              esac
              {{offer}}
            }

            """;

    private static string PowerShell() =>
        $$"""
            Register-ArgumentCompleter -Native -CommandName reshape -ScriptBlock {
              param($word, $line, $cursor)
              $before = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
              $offer = if ($before.Count -eq 1) { '{{Names}}' } else { '' }
              switch -Wildcard ($before[1] + ':' + $before[-1]) {
            {{Lines(Rules, rule => $"    '{rule.Pattern}' {{ $offer = '{rule.Words}'; break }}")}}
              }
              switch -Wildcard ($before[1] + ':' + $word) {
            {{Lines(All, command => $"    '{Pattern(command)}:-*' {{ $offer = '{OptionsOf(command)}'; break }}")}}
              }
              $offer -split ' ' | Where-Object { $_ -and $_.StartsWith($word) }
            }

            """;
}
