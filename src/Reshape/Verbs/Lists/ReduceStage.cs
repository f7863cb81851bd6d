using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary><c>reduce</c> and <c>last</c>: a running value, which each item replaces.</summary>
internal sealed class ReduceStage(string name, Func<Value, Value, long, Value> step, Value start, bool mayGrow = true)
    : FoldStage(name)
{
    public override bool CanMerge => false;

    public static ReduceStage Last() => new("last", (_, item, _) => item, Value.Null, mayGrow: false) { IsLast = true };

    private bool IsLast { get; init; }

    public override Value Apply(Value subject) =>
        IsLast && subject.IsArray && Shortcuts.AreOn ? subject[-1].OrNull() : base.Apply(subject);

    protected override Fold CreateFold() => new Run(this, mayGrow ? Growth.During(step) : step, start);

    private sealed class Run(Stage stage, Func<Value, Value, long, Value> step, Value total)
        : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private long _index;

        protected override bool Accept(Value item)
        {
            total = Hold(step(total, item, _index++));
            return true;
        }

        protected override Value Finish() => total;
    }
}
