using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// Picks top-level keys, which is the commonest pick. It needs no <see cref="PlaceTree"/> unless a key is absent.
/// </summary>
internal sealed class KeyPicker(Route[] routes)
{
    private readonly KeyStep[] _keys = [.. routes.Select(route => (KeyStep)route.Steps[0]).Distinct()];
    private readonly KeyLayout _layout = LayoutCache.Of([
        .. routes.Select(route => ((KeyStep)route.Steps[0]).Key).Distinct(),
    ]);

    public Value Pick(Value subject)
    {
        var values = new Value[_keys.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var slot = subject.IsObject ? _keys[i].Find(subject.Container) : -1;
            if (slot < 0)
                return PlaceTree.Pick(subject, routes);
            values[i] = subject.Container.Child(slot);
        }

        return Sharing.Reuse(subject, Container.ObjectOf(_layout, values));
    }

    public BlockColumn CreateColumn() => new Column(this);

    private sealed class Column(KeyPicker picker) : BlockColumn
    {
        private readonly BlockColumn _eachRecord = Current.Then(picker.Pick);
        private readonly RecordBlock _picked = new();

        public override Value[] Evaluate(RecordBlock block, ReadOnlySpan<int> rows) =>
            _eachRecord.Evaluate(block, rows);

        public override ColumnResult EvaluateLazily(RecordBlock block, ReadOnlySpan<int> rows) =>
            TryPick(block) ? new(Values: null, _picked) : base.EvaluateLazily(block, rows);

        private bool TryPick(RecordBlock block)
        {
            // A record that loses nothing may stay as it is, with the spelling of its keys.
            if (picker._keys.Length == block.Columns.Length)
                return false;

            _picked.StartFrom(block, picker._layout);
            for (var i = 0; i < picker._keys.Length; i++)
            {
                var slot = block.Layout.Find(picker._keys[i].Key);
                if (slot < 0 || picker._keys[i].Watch?.OnSearch is not null)
                    return false;
                _picked.Columns[i] = block.Columns[slot];
            }

            return true;
        }
    }
}
