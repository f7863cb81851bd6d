namespace Reshape.Tests.Language;

public class CaseTests
{
    [Theory]
    [MemberData(nameof(CaseFiles.Language), MemberType = typeof(CaseFiles))]
    public void A_program_gives_its_output_in_memory_and_as_a_stream(string file, int line)
    {
        var example = CaseFiles.ReadValue(file, line);
        var (program, input) = (example["program"].AsString(), example["input"].ToJson());
        Func<string>[] runs =
        [
            () => Pipeline.Parse(program).Run(Value.Parse(input)).ToJson(),
            () => Streams.Run(program, input, new() { Compact = true }),
        ];
        foreach (var run in runs)
        {
            if (example["error"].IsMissing)
                AssertSame(example["output"], Value.Parse(run()), program);
            else
                AssertFails(example, Assert.ThrowsAny<ReshapeException>(run));
        }
    }

    private static void AssertSame(Value expected, Value actual, string program) =>
        Assert.True(
            expected.ToJson(indented: true) == actual.ToJson(indented: true),
            $"{program}\nexpected {expected.ToJson()}\n but got {actual.ToJson()}"
        );

    private static void AssertFails(Value example, ReshapeException error)
    {
        Type[] allowed = example["error"].AsString() switch
        {
            "syntax" => [typeof(ReshapeSyntaxException)],
            "run" => [typeof(ReshapeDataException)],
            _ => [typeof(ReshapeSyntaxException), typeof(ReshapeDataException)],
        };
        Assert.True(allowed.Any(type => type.IsInstanceOfType(error)), $"{example["program"]}\n{error}");
        foreach (var words in example["says"])
            Assert.Contains(words.AsString(), error.Message, StringComparison.Ordinal);
    }
}
