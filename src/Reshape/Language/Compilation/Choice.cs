using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>
/// The operators that evaluate a part only if a test calls for it: <c>?:</c>, <c>&amp;&amp;</c>, <c>||</c> and
/// <c>??</c>. A branch that is null gives the value that was tested.
/// </summary>
/// <param name="test">What is tested.</param>
/// <param name="then">The branch for a value that passes.</param>
/// <param name="otherwise">The branch for one that does not.</param>
/// <param name="testsPresence">Whether all but null and missing pass, and not only truthy values.</param>
internal sealed class Choice(Evaluate test, Evaluate? then, Evaluate? otherwise, bool testsPresence = false)
    : IBlockCode
{
    public static Choice Of(string symbol, Evaluate left, Evaluate right) =>
        symbol switch
        {
            "&&" => new(left, then: right, otherwise: null),
            "||" => new(left, then: null, otherwise: right),
            _ => new(left, then: null, otherwise: right, testsPresence: true),
        };

    public static Choice Not(Evaluate operand) =>
        new(operand, new ConstantCode(false).Evaluate, new ConstantCode(true).Evaluate);

    public Value Evaluate(Value current, Scope? scope)
    {
        var value = test(current, scope);
        var branch = Passes(value) ? then : otherwise;
        return branch is null ? value : branch(current, scope);
    }

    public BlockColumn CreateColumn(Scope? scope)
    {
        BlockColumn? ColumnOf(Evaluate? branch) => branch is null ? null : IBlockCode.ColumnOf(branch, scope);
        return new Column(this, IBlockCode.ColumnOf(test, scope), ColumnOf(then), ColumnOf(otherwise));
    }

    private bool Passes(Value value) => testsPresence ? !value.IsNullOrMissing : value.IsTruthy;

    private sealed class Column(Choice choice, BlockColumn test, BlockColumn? then, BlockColumn? otherwise)
        : BlockColumn
    {
        private readonly Value[] _results = new Value[RecordBlock.Capacity];
        private readonly int[] _passed = new int[RecordBlock.Capacity];
        private readonly int[] _failed = new int[RecordBlock.Capacity];

        public override Value[] Evaluate(RecordBlock block, ReadOnlySpan<int> rows)
        {
            var tested = test.Evaluate(block, rows);
            var passes = 0;

            // Each row goes into both lists, and only one of them moves on, which needs no branch.
            for (var i = 0; i < rows.Length; i++)
            {
                _passed[passes] = rows[i];
                _failed[i - passes] = rows[i];
                passes += choice.Passes(tested[rows[i]]) ? 1 : 0;
            }

            Take(then, block, _passed.AsSpan(0, passes), tested);
            Take(otherwise, block, _failed.AsSpan(0, rows.Length - passes), tested);
            return _results;
        }

        private void Take(BlockColumn? branch, RecordBlock block, ReadOnlySpan<int> rows, Value[] tested)
        {
            var values = branch is null ? tested : branch.Evaluate(block, rows);
            foreach (var row in rows)
                values[row].StoreIn(ref _results[row]);
        }
    }
}
