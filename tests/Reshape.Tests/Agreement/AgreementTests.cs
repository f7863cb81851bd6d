using System.Text.RegularExpressions;

namespace Reshape.Tests.Agreement;

/// <summary>
/// A program has one meaning, however it runs. Generated programs are run with every shortcut off, in memory, over a
/// sequence, as a stream on one thread and on several, with little memory, and in partitions. RESHAPE_FUZZ_SECONDS
/// makes the run longer.
/// </summary>
public partial class AgreementTests
{
    private const int RoundsForEachFunction = 12;

    [Fact]
    public void Fuzz_every_way_of_running_against_the_plain_one()
    {
        var functions = FunctionSample.All;
        var unused = functions.Select(sample => sample.Function.Name).ToHashSet();
        var made = 0;
        var ran = 0;

        Mutations.Fuzz(
            RoundsForEachFunction * functions.Length,
            random => Make(random, functions[made++ % functions.Length]),
            ways =>
            {
                if (!Compare(ways))
                    return;
                ran++;
                unused.RemoveWhere(name => Regex.IsMatch(ways.Program, $@"\b{name}\("));
            },
            ways => $"{ways}"
        );

        // Programs that are all refused would agree too.
        Assert.InRange(ran, made * 2 / 3, made);
        Assert.Empty(unused);
    }

    private static Ways Make(Random random, FunctionSample focus)
    {
        using var limits = SmallLimits();
        var from = random.Pick([DataFormat.JsonLines, DataFormat.JsonLines, DataFormat.Json, DataFormat.Csv]);
        var isLarge = random.Next(25) == 0;
        var isFlat = from == DataFormat.Csv || random.Next(3) == 0;
        var records = SampleRecords.Make(random, isLarge ? 600 : random.Next(1, 30), isFlat, focus.Subject);

        var input = from == DataFormat.JsonLines ? string.Join('\n', records) + "\n" : $"[{string.Join(',', records)}]";
        if (from == DataFormat.Csv)
            input = DataFormat.Csv.ToText(Value.Parse(input));

        var sample = Value.Array(from.Parse(input).Take(4));
        var program = new ProgramGenerator(random).Program(sample, focus);
        var to = random.Pick([DataFormat.JsonLines, DataFormat.JsonLines, DataFormat.Json, DataFormat.Csv]);
        return new(program, input, from, to, isLarge ? 4096 : random.Next(40, 500));
    }

    // A program may ask for a result of any size.
    private static IDisposable SmallLimits() => new Limits { MaxDocumentBytes = 1 << 20, MaxPadding = 1000 }.Apply();

    /// <summary>Fails if two ways differ, and says whether the program ran.</summary>
    private static bool Compare(Ways ways)
    {
        using var limits = SmallLimits();
        var plain = ways.Plain();
        var inMemory = ways.InMemory();
        var oneThread = ways.OnOneThread();
        var threads = ways.OnThreads();

        Assert.Equal(
            (oneThread.Error?.Message, oneThread.Error?.Record, oneThread.Output),
            (threads.Error?.Message, threads.Error?.Record, threads.Output)
        );
        if (plain.Error is null)
        {
            Assert.Equal((null, plain.Output), (inMemory.Error?.Message, inMemory.Output));
            Assert.Equal((null, plain.Output), (oneThread.Error?.Message, oneThread.Output));
            Assert.True(ways.AgreesOverSequence());
            Assert.All([ways.Spilling(threads: 1), ways.Spilling(threads: 3)], spilt =>
                Assert.Equal((null, plain.Output), (spilt.Error?.Message, spilt.Output))
            );
            if (ways.InPartitions() is { } split)
                Assert.Equal((null, plain.Output), (split.Error?.Message, split.Output));
            return true;
        }

        // A verb that stops early never meets a later fault, and a stream holds less than a list does.
        var mayMissFault =
            StopsEarly().IsMatch(ways.Program) || plain.Error.Reason.Contains("limit", StringComparison.Ordinal);
        if (!mayMissFault)
        {
            Assert.True(inMemory.Error is not null, $"only the plain way fails: {plain.Error.Message}");
            Assert.True(oneThread.Error is not null, $"the stream misses this: {plain.Error.Message}");
        }
        return false;
    }

    [GeneratedRegex(@"\b(take|first|find|findIndex|slice)\(")]
    private static partial Regex StopsEarly();
}
