using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary><c>reduce</c> and <c>last</c>: a running value, which each item replaces.</summary>
internal sealed class ReduceStage(string name, Func<Value, Value, long, Value> step, Value start) : FoldStage(name)
{
    public override bool CanMerge => false;

    public static ReduceStage Last() => new("last", (_, item, _) => item, Value.Null);

    public override Fold Open(bool keeps) => new Run(this, step, start, keeps);

    private sealed class Run(Stage stage, Func<Value, Value, long, Value> step, Value total, bool keeps) : Fold(stage)
    {
        private long _index;

        protected override bool Accept(Value item)
        {
            total = Hold(step(total, item, _index++), keeps);
            return true;
        }

        protected override Value Finish() => total;
    }
}
