using System.Text;
using Reshape.Cli;
using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Tests.Agreement;

/// <summary>The output of one way to run a program, or its error.</summary>
public sealed record Answer(string Output, ReshapeException Error);

/// <summary>One program and one input, and each way in which the first can be run on the second.</summary>
public sealed record Ways(string Program, string Input, DataFormat From, DataFormat To, int ChunkBytes)
{
    public Answer Plain() => Shortcuts.Without(() => OnStream(new() { Threads = 1 }));

    public Answer InMemory() =>
        Catching(() =>
        {
            var records = From.Parse(Input);
            return Written(Pipeline.Parse(Program).Run(records));
        });

    public Answer OnOneThread() => OnStream(new() { Threads = 1, ChunkBytes = ChunkBytes });

    public Answer OnThreads() => OnStream(new() { Threads = 3, ChunkBytes = ChunkBytes });

    /// <summary>With so little memory that nearly every item goes through a file.</summary>
    public Answer Spilling(int threads) =>
        OnStream(
            new()
            {
                Threads = threads,
                ChunkBytes = ChunkBytes,
                MaxMemoryBytes = ChunkBytes * 4,
            }
        );

    /// <summary>In two halves, with the states going through text. It is null if the program cannot be split.</summary>
    public Answer InPartitions() =>
        Catching(() =>
        {
            var (partial, combine) = Pipeline.Parse(Program).Chain.Plan.Split(out var obstacle);
            if (obstacle is not null)
                return null;

            var records = From.Parse(Input).ToArray();
            Value[][] partitions =
            [
                [],
                .. records.Chunk(1 + (ChunkBytes % Math.Max(1, records.Length))),
                [],
            ];
            var states = partitions
                .SelectMany(partition => new Chain(partial).Run(Value.Array(partition)))
                .Select(state => StateLines.Read(Value.Parse(StateLines.Write(state).ToJson())));
            return Written(new Chain(combine).Run(Value.Array(states)));
        });

    /// <summary>Whether the results over a sequence are those of a run on the array.</summary>
    public bool AgreesOverSequence()
    {
        var pipeline = Pipeline.Parse(Program);
        var records = From.Parse(Input);
        var whole = pipeline.Run(records);
        IEnumerable<Value> expected = whole.IsArray || whole.IsMissing ? whole : new[] { whole };
        return pipeline
            .Run(records.ToList())
            .Select(item => item.ToJson())
            .SequenceEqual(expected.Select(item => item.ToJson()));
    }

    public override string ToString() =>
        $"{Program}\nfrom {From} to {To}, in chunks of {ChunkBytes}, on\n{Input[..Math.Min(Input.Length, 1500)]}";

    private static Answer Catching(Func<Answer> run)
    {
        try
        {
            return run();
        }
        catch (ReshapeException error)
        {
            return new("", error);
        }
    }

    private Answer Written(Value result)
    {
        var output = new MemoryStream();
        var options = new RunOptions { To = To, Compact = true };
        Pipeline.Start.CreateRun(options, _ => To.CreateWriter(output, options, input: null)).Run(result);
        return new(Encoding.UTF8.GetString(output.ToArray()), null);
    }

    private Answer OnStream(RunOptions options) =>
        Catching(() =>
        {
            var input = new MemoryStream(Encoding.UTF8.GetBytes(Input));
            var (output, error) = Streams.TryRun(
                Pipeline.Parse(Program),
                input,
                options with
                {
                    From = From,
                    To = To,
                    Compact = true,
                }
            );
            return new(output, error);
        });
}
