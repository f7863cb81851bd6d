using Reshape.Execution;
using Reshape.Paths;

namespace Reshape.Verbs;

/// <summary>Makes the stage that reads a path, such as <c>.user.name</c>.</summary>
internal static class ReadStage
{
    public static Stage Of(Route route) =>
        route.StartsWithKey && !route.IsFlat
            ? new OfRecords(route) { CreateColumn = () => KeyColumn.Of(route) }
            : new OfWhole(route);

    /// <summary>The path that a stage reads, or null if it does something else.</summary>
    public static Route? RouteOf(Stage stage) => (stage as OfRecords)?.Route ?? (stage as OfWhole)?.Route;

    /// <summary>A path that starts with a key, which on an array is read from each item.</summary>
    private sealed class OfRecords(Route route) : RecordStage("a path", route.Read)
    {
        public Route Route => route;

        public override Value Apply(Value subject) => route.Read(subject);

        public override ReshapeException TraceBack(ReshapeException error, Value input, Value output) =>
            ErrorPlaces.TraceBack(error, route, input);
    }

    /// <summary>Any other path. On a stream, <c>[*]</c>, an index or a filter at its start becomes a verb.</summary>
    private sealed class OfWhole(Route route) : Stage("a path")
    {
        public Route Route => route;

        public override Value Apply(Value subject) => route.Read(subject);

        public override ReshapeException TraceBack(ReshapeException error, Value input, Value output) =>
            ErrorPlaces.TraceBack(error, route, input);

        public override Stage[]? ForStream()
        {
            if (route.IsFlat || route.Steps is not [var first, .. var others])
                return null;
            var rest = new Route(others);
            Stage each = new MapStage((item, _) => rest.Read(item), rest) { Span = Span };
            return first switch
            {
                AllStep => [each],
                IndexStep { Index: >= 0 } index => [new NthStage(index.Index), ReadStage.Of(rest)],
                TestStep { IsSingle: false } test =>
                [
                    new FilterStage("filter", (item, i) => test.Test(item, i), wanted: true)
                    {
                        Span = Span,
                        ReadsIndex = test.ReadsKey,
                    },
                    each,
                ],
                _ => null,
            };
        }
    }

    // It reads on to the end, since a path does not excuse the rest of the input from being checked.
    private sealed class NthStage(int index) : FoldStage("a path")
    {
        public override bool CanMerge => false;

        protected override Fold CreateFold() => new Run(index);

        private sealed class Run(long index) : Fold(null, Copying.OnlyWhatIsHeld)
        {
            private long _seen;
            private Value _found;

            protected override bool Accept(Value item)
            {
                if (_seen++ == index)
                    _found = Hold(item);
                return true;
            }

            protected override Value Finish() => _found;
        }
    }
}
