namespace Reshape.Tests.Library;

/// <summary>
/// A parsed value is taken apart when it is first used, and threads may be the first at the same time.
/// </summary>
public class SharedValueTests
{
    private const int Keys = 20_000;
    private const int Rounds = 40;

    private static readonly string Wide =
        $"{{{string.Join(',', Enumerable.Range(0, Keys).Select(i => $"\"k{i}\":{i}"))}}}";

    private static readonly Dictionary<string, Func<Value, bool>> Uses = new()
    {
        ["a key"] = value => value["k5"] == 5,
        ["a path"] = value => value.Get("k19999") == 19_999,
        ["a write"] = value => value.Set("k5", 0).Count == Keys,
        ["the keys"] = value => value.Keys.Count == Keys,
        ["the text"] = value => value.ToJson(indented: true).Contains("\"k5\": 5", StringComparison.Ordinal),
    };

    public static TheoryData<string> Names => [.. Uses.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_thread_never_sees_an_object_that_another_has_half_opened(string use)
    {
        var values = Enumerable.Range(0, Rounds).Select(_ => Value.Parse(Wide)).ToArray();
        using var start = new Barrier(2);

        int CountWrong(Func<Value, bool> isRight, int spins) =>
            values.Count(value =>
            {
                start.SignalAndWait();
                Thread.SpinWait(spins);
                return !isRight(value);
            });

        // Count opens the items, and the other thread starts while that is under way.
        var opener = Task.Factory.StartNew(
            () => CountWrong(value => value.Count == Keys, 0),
            TaskCreationOptions.LongRunning
        );
        var user = Task.Factory.StartNew(() => CountWrong(Uses[use], 2000), TaskCreationOptions.LongRunning);

        Assert.Equal(new[] { 0, 0 }, await Task.WhenAll(opener, user));
    }
}
