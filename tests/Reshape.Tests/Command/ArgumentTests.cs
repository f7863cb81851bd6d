using CsCheck;
using Reshape.Cli;

namespace Reshape.Tests.Command;

public class ArgumentTests
{
    [Fact]
    public void The_quick_reader_agrees_with_the_full_one_whenever_it_answers()
    {
        var compared = 0;
        foreach (var command in Cli.Command.Named.Append(RunCommand.Command))
        {
            string[] words =
            [
                .. command.AllOptions.Select(option => option.Name),
                .. command.AllOptions.Where(option => option.Letter != '\0').Select(option => $"-{option.Letter}"),
                "-nc",
                "-cro",
                "-",
                "--",
                "",
                ".",
                "[.a]",
                "@file",
                "a=b",
                "json",
                "true",
                "a b",
                "-.x",
                "--to=json",
                "words",
            ];
            Gen.OneOf(words)
                .Array[0, 6]
                .ForAll(
                    args =>
                    {
                        if (ArgumentReader.ReadPlain(command, args) is not { } quick)
                            return;
                        compared++;
                        Assert.Equal(Show(quick), Show(FullArgumentReader.Read(command, args)));
                    },
                    1000
                );
        }
        Assert.InRange(compared, 1000, int.MaxValue);
    }

    [Fact]
    public void Every_command_has_help_with_examples_that_it_accepts()
    {
        foreach (var command in Cli.Command.Named.Append(RunCommand.Command))
        {
            var help = Scratch.RunOnce("", [.. command.Title.Split(' ').Skip(1), "--help"]);
            Assert.Equal((0, ""), (help.Exit, help.Error));
            Assert.NotEmpty(command.Examples);
            Assert.All(command.Examples.Concat(command.AllOptions.Select(option => option.Name)), text =>
                Assert.Contains(text, help.Output, StringComparison.Ordinal)
            );
        }
        Assert.Matches(@"^reshape \d+\.\d+\.\d+\n$", Scratch.RunOnce("", "--version").Output);
    }

    private static string Show(Invocation invocation) =>
        string.Join(
            '\n',
            invocation.Arguments.Concat(
                invocation.Uses.Select(use => $"{use.Option.Name}({string.Join('|', use.Values)})")
            )
        );
}
