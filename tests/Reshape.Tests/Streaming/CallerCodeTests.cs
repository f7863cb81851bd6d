using System.Collections.Concurrent;
using System.Text;

namespace Reshape.Tests.Streaming;

/// <summary>A caller's code may keep what it is given, and by default sees each record once and in order.</summary>
public class CallerCodeTests
{
    private const int Count = 3000;

    // Each makes a pipeline that shows every record's "v" to the action, through one kind of callback.
    private static readonly Dictionary<string, Func<Action<Value>, Pipeline>> Callbacks = new()
    {
        ["a type in a selector"] = see => Pipeline.Start.Map(Selector.From("r => r.validate({v: 'seen'})", Type(see))),
        ["a type in a program"] = see => Pipeline.Parse("map(validate({v: 'seen'}))", Type(see)),
        ["a type in a schema"] = see => ForEach(Pipeline.Start.Validate(Schema.Parse("""{"v": "seen"}""", Type(see)))),
        ["a rule's test"] = see =>
            ForEach(Pipeline.Start.Validate(new Schema().Field("v", new() { Test = (v, _) => Saw(see, v) }))),
        ["a function's subject"] = see =>
            Pipeline.Parse("map(.v.f())", new ProgramOptions().WithFunction("f", v => Saw(see, v))),
        ["a function's argument"] = see =>
            Pipeline.Parse("map(f(.v))", new ProgramOptions().WithFunction("f", (_, v) => Saw(see, v))),
        ["debug"] = see => Pipeline.Parse("map(.v.debug())", new ProgramOptions().WithDebug(see)),
        ["a lambda"] = see => Pipeline.Start.Filter(r => Saw(see, r["v"])),
        ["an update"] = see => Pipeline.Start.Update("v", v => Saw(see, v)),
        ["a place"] = see => Pipeline.Start.Update("n", (_, place) => Saw(see, place.Parent["v"])),
        ["a pattern"] = see => Pipeline.Updates(new UpdatePattern { { "v", v => Saw(see, v) } }),
        ["a step"] = see => Pipeline.Start.Map(KeyPath.Of(Step.Where((v, key) => key == "v" && Saw(see, v)))),
        ["a reduction"] = see => Pipeline.Start.Reduce((_, r) => Saw(see, r["v"]), true),
        ["a comparer of writes"] = see =>
            Pipeline.Start.Set("v", 1, new() { Comparer = EqualityComparer<Value>.Create((old, _) => Saw(see, old)) }),
    };

    public static TheoryData<string> Kinds => [.. Callbacks.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void What_a_callback_keeps_stays_as_it_was(string kind)
    {
        Assert.Equal(Texts(0), Seen(Callbacks[kind], threads: null));
        Assert.Equal(Texts(0), Seen(Callbacks[kind], threads: 3).Order());
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_callback_that_only_late_records_reach_sees_each_once_and_in_order(string kind)
    {
        var late = Pipeline.Parse("filter(.n >= 2000)");
        Assert.Equal(Texts(2000), Seen(see => late.Then(Callbacks[kind](see)), threads: null));
    }

    private static ProgramOptions Type(Action<Value> see) => new ProgramOptions().WithType("seen", v => Saw(see, v));

    private static Pipeline ForEach(Pipeline pipeline) =>
        Pipeline.Start.Map(Selector.Object(("r", Selector.Item))).Update("r", pipeline);

    private static bool Saw(Action<Value> see, Value value)
    {
        see(value);
        return true;
    }

    private static IEnumerable<string> Texts(int from) => Enumerable.Range(from, Count - from).Select(i => $"v{i:D6}");

    private static List<string> Seen(Func<Action<Value>, Pipeline> make, int? threads)
    {
        var kept = new ConcurrentQueue<Value>();
        var lines = Texts(0).Select((text, i) => $$"""{"n":{{i}},"v":"{{text}}"}""");
        var input = new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', lines)));

        var (_, error) = Streams.TryRun(make(kept.Enqueue), input, new() { Threads = threads, ChunkBytes = 500 });

        Assert.Null(error);
        return [.. kept.Select(value => value.AsString())];
    }
}
