using Reshape.Streaming;
using Reshape.Values;

namespace Reshape.Cli;

/// <summary>
/// Reads what <see cref="StateWriter"/> wrote for any number of partitions, and checks that each is whole.
/// </summary>
internal sealed class StateReader(string fingerprint)
{
    private readonly ColumnAgreement _columns = new();
    private long _partitions;

    // How many states the partition in hand has had, or null between partitions.
    private long? _count;

    /// <summary>The header that says how to write the answer, once one has been read.</summary>
    public StateHeader? Style { get; private set; }

    /// <summary>An input whose records are the states in some JSON Lines.</summary>
    public Input Open(Input lines) => new States(this, lines);

    private static ReshapeInputException Incomplete() =>
        new("the state of a partition is incomplete")
        {
            Hint = "its run of --partial failed, or its lines were lost or mixed with others",
        };

    /// <summary>Gives the state on a line, or missing for the first and the last line of a partition.</summary>
    private Value Read(Value line)
    {
        if (_count is null)
        {
            Begin(new(BufferSafety.Keep(line)));
            return Value.Missing;
        }

        if (line.IsArray)
        {
            _count++;
            return StateLines.Read(line) is { IsMissing: false } state
                ? state
                : throw new ReshapeInputException("the state is damaged");
        }

        if (line["states"] != _count)
            throw Incomplete();
        _count = null;
        return Value.Missing;
    }

    private void Begin(StateHeader header)
    {
        if (!header.Line.IsObject || !header.Version.IsString || header.Program.IsMissing)
            throw new ReshapeInputException("this is not the start of a partition's state")
            {
                Hint = "--combine reads what --partial writes, with the lines of each partition together and in order",
            };
        if (header.Version != Help.Version)
            throw new ReshapeInputException(
                $"the state comes from version {Description.Preview(header.Version, 20)} of reshape, and this is {Help.Version}"
            )
            {
                Hint = "run --partial and --combine with the same version",
            };
        if (header.Program != fingerprint)
            throw new ReshapeInputException("the state comes from another program")
            {
                Hint = "give --partial and --combine the same program text, and the same variables",
            };

        if (Style is null || header.Refines(Style))
            Style = header;
        _count = 0;
        _partitions++;
        if (header.Columns.IsObject)
            _columns.Add(header.Columns);
    }

    private sealed class States(StateReader reader, Input lines) : Input(lines.FileName)
    {
        public override DataFormat Format => reader.Style?.Format ?? DataFormat.JsonLines;

        public override InputShape Shape => InputShape.Records;

        public override long? Line => lines.Line;

        public override bool ReadRecords(RecordConsumer consumer)
        {
            var before = reader._partitions;
            if (!lines.ReadRecords(new Unwrapper(reader, this, consumer)))
                return false;
            if (reader._partitions == before)
                Messages.Warn($"{FileName} holds no state, though --partial writes one even for an empty partition");
            return reader._count is null ? true : throw Incomplete().InFile(FileName);
        }

        public override void Dispose()
        {
            lines.Dispose();
            base.Dispose();
        }
    }

    private sealed class Unwrapper(StateReader reader, Input input, RecordConsumer consumer) : RecordConsumer
    {
        public override bool Add(Value record)
        {
            Value state;
            try
            {
                state = reader.Read(record);
            }
            catch (ReshapeInputException error)
            {
                error.Line = input.Line;
                error.InFile(input.FileName);
                throw;
            }

            return state.IsMissing || consumer.Add(state);
        }

        public override void Flush() => consumer.Flush();
    }
}
