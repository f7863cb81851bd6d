using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// <c>filter</c> and <c>reject</c>: the items whose test is truthy, or if not <paramref name="wanted"/>, falsy.
/// </summary>
internal sealed class FilterStage(string name, ItemKey test, bool wanted) : ItemStage(name)
{
    protected override Sink CreateSink(Sink next) => new Run(this, test, wanted, next);

    private sealed class Run(Stage stage, ItemKey test, bool wanted, Sink next) : Sink(stage, Copying.OnlyWhatIsHeld)
    {
        private long _index;
        private BlockColumn? _column;

        public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows)
        {
            var tests = (_column ??= BlockColumn.Of(test)).Evaluate(block, rows);
            Span<int> kept = stackalloc int[RecordBlock.Capacity];
            var count = 0;

            // With no branch, since the processor cannot guess how a filter will fall.
            foreach (var row in rows)
            {
                kept[count] = row;
                count += tests[row].IsTruthy == wanted ? 1 : 0;
            }

            if (count > 0)
                next.AddBlock(block, kept[..count]);
        }

        protected override bool Accept(Value item)
        {
            var passes = test(item, _index++).IsTruthy == wanted;
            return !passes || next.Add(item);
        }
    }
}
