namespace Reshape.Tests.Command;

public class CommandCaseTests
{
    [Theory]
    [MemberData(nameof(CaseFiles.Command), MemberType = typeof(CaseFiles))]
    public void The_command_does_what_its_case_says(string file, int line)
    {
        var example = CaseFiles.Read(file, line);
        using var scratch = new Scratch();
        foreach (var (name, text) in example["files"]?.AsObject() ?? [])
            scratch.With(name, (string)text);

        var outcome = scratch.Pipe(
            (string)example["stdin"] ?? "",
            [.. example["args"].AsArray().Select(word => (string)word)]
        );

        Assert.True((int)example["exit"] == outcome.Exit, $"{example["name"]}: exit {outcome.Exit}\n{outcome.Error}");
        if (example["stdout"] is { } output)
            Assert.Equal((string)output, outcome.Output);
        if ((bool?)example["quiet"] == true)
            Assert.Equal("", outcome.Error);
        foreach (var words in example["stderrHas"]?.AsArray() ?? [])
            Assert.Contains((string)words, outcome.Error, StringComparison.Ordinal);
        foreach (var (name, text) in example["filesAfter"]?.AsObject() ?? [])
            Assert.Equal((string)text, scratch.Read(name));
        Assert.DoesNotContain("   at ", outcome.Error, StringComparison.Ordinal);
    }
}
