using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// <c>pivot</c>: one field of each item names a column, and another fills it. Items that agree in all their other
/// fields make one row.
/// </summary>
internal sealed class PivotStage(PathSource column, PathSource cell) : FoldStage("pivot")
{
    private readonly Stage _removeBoth = EditVerbs.Remove("pivot", [column, cell]);

    // A clash must be found at its own item, for the error to have its place.
    public override bool CanMerge => false;

    public override Split? TrySplit() => Split.PassingItems(this);

    protected override Fold CreateFold() => new Run(this, column, cell);

    private sealed class Run(PivotStage stage, PathSource column, PathSource cell) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private readonly OrderedDictionary<Value, ObjectBuilder> _rows = [];

        // 1 and 1.0 are one column, as they are one group. It has the first spelling.
        private readonly Dictionary<Value, string> _numberedColumns = [];

        protected override bool Accept(Value item)
        {
            if (!item.IsObject)
                throw Description.Needs("pivot", "objects", item);
            var name = NameOf(column.For(item).Require(item));
            var others = stage._removeBoth.Apply(item);
            if (!others.IsObject)
                throw new ReshapeDataException("pivot needs the paths of two fields, and not the whole item");
            if (!_rows.TryGetValue(others, out var row))
            {
                others = Hold(others);
                row = new ObjectBuilder(others);
                _rows.Add(others, row);
            }

            if (!row[name].IsMissing)
                throw Clash(name, others);
            row.Set(name, Hold(cell.For(item).Read(item).OrNull()));
            return true;
        }

        protected override Value Finish() => Container.ListOf([.. _rows.Values.Select(row => row.Build())]);

        private string NameOf(Value heading)
        {
            if (!heading.IsNumber)
                return Strings.TextOf(heading);
            if (!_numberedColumns.TryGetValue(heading, out var name))
            {
                name = Strings.TextOf(heading);
                _numberedColumns.Add(Hold(heading), name);
            }
            return name;
        }

        private static ReshapeDataException Clash(string name, Value others) =>
            new($"pivot has two values for {PathText.Quote(name)} in the row {Description.Preview(others, 60)}")
            {
                Hint = others[name].IsMissing
                    ? "combine them first, with summarize"
                    : "the items have a field with that name: rename it first",
            };
    }
}
