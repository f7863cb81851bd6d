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
    /// For each command, the words that can follow some word: <c>(command:word, candidates)</c>, with * for any.
    /// </summary>
    private static IEnumerable<(string Pattern, string Words)> Rules =>
        [
            ("*:completion", string.Join(' ', Shells)),
            ("*:functions", string.Join(' ', Language.FunctionTable.All.Select(function => function.Name))),
            .. All.SelectMany(command =>
                command
                    .Options.Where(option => option.Choices is not null)
                    .Select(option => ($"{Pattern(command)}:{option.Name}", string.Join(' ', option.Choices!)))
            ),
        ];

    private static ExitStatus Run(Invocation invocation)
    {
        StandardStream.Output.Write(
            invocation.Arguments[0] switch
            {
                "bash" => Posix(
                    "${COMP_WORDS[1]}",
                    "${COMP_WORDS[COMP_CWORD-1]}",
                    "${COMP_WORDS[COMP_CWORD]}",
                    "$COMP_CWORD = 1",
                    "COMPREPLY=($(compgen -W \"$offer\" -- \"$word\"))"
                ) + "complete -o default -F _reshape reshape\n",
                "zsh" => Posix(
                    "${words[2]}",
                    "${words[CURRENT-1]}",
                    "${words[CURRENT]}",
                    "$CURRENT = 2",
                    "compadd -- ${=offer} || _files"
                ) + "(( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }\ncompdef _reshape reshape\n",
                "powershell" => PowerShell(),
                var other => throw new UsageException(
                    $"no completion for {other}",
                    $"there is one for {string.Join(", ", Shells)}"
                ),
            }
        );
        return ExitStatus.Done;
    }

    private static string Pattern(Command command) => command.Name == "" ? "*" : command.Name;

    private static string OptionsOf(Command command) =>
        string.Join(' ', command.AllOptions.Select(option => option.Name));

    private static string Lines<T>(IEnumerable<T> items, Func<T, string> line) => string.Join('\n', items.Select(line));

    private static string Posix(string first, string previous, string current, string isFirst, string offer) =>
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
