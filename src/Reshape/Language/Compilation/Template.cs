using System.Runtime.CompilerServices;
using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>Text with expressions in it, as in <c>`${.a}-${.b}`</c>.</summary>
internal sealed class Template(Evaluate[] parts, ProgramSpan span) : IBlockCode
{
    private const int PartsOnStack = 8;

    public Value Evaluate(Value current, Scope? scope)
    {
        var room = default(InlineArray8<Value>);
        var values = parts.Length <= PartsOnStack ? ((Span<Value>)room)[..parts.Length] : new Value[parts.Length];
        try
        {
            for (var i = 0; i < values.Length; i++)
                values[i] = parts[i](current, scope);
            return Join(values);
        }
        catch (ReshapeDataException error) when (error.InProgram(span).PassOn())
        {
            throw;
        }
    }

    public BlockColumn CreateColumn(Scope? scope) =>
        new Column(Array.ConvertAll(parts, part => IBlockCode.ColumnOf(part, scope)));

    private static Value Join(ReadOnlySpan<Value> values)
    {
        if (values is [var total, .. var rest] && GrownText.Suits(total))
            return GrownText.Append(total, Strings.Append(rest).AsString());
        return Strings.Append(values);
    }

    private sealed class Column(BlockColumn[] parts) : BlockColumn
    {
        private readonly Value[][] _columns = new Value[parts.Length][];
        private readonly Value[] _values = new Value[parts.Length];
        private readonly Value[] _results = new Value[RecordBlock.Capacity];

        public override Value[] Evaluate(RecordBlock block, ReadOnlySpan<int> rows)
        {
            for (var i = 0; i < parts.Length; i++)
                _columns[i] = parts[i].Evaluate(block, rows);

            var budget = default(BlockBudget);
            foreach (var row in rows)
            {
                for (var i = 0; i < _values.Length; i++)
                    _columns[i][row].StoreIn(ref _values[i]);
                _results[row] = budget.Spend(Join(_values));
            }

            return _results;
        }
    }
}
