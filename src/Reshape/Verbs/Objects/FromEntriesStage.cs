using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// <c>fromEntries</c>: an object made of <c>[key, value]</c> or <c>{key, value}</c>. The last one wins.
/// </summary>
internal sealed class FromEntriesStage() : FoldStage("fromEntries")
{
    public override bool CanMerge => false;

    public override Split? TrySplit() => Split.PassingItems(this);

    protected override Fold CreateFold() => new Run(this);

    private sealed class Run(Stage stage) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private readonly ObjectBuilder _result = new();

        protected override bool Accept(Value item)
        {
            var key = item.IsArray ? item[0] : item["key"];
            var value = item.IsArray ? item[1] : item["value"];

            // An entry may lack its value, but not have it under another name.
            var hasOtherShape = item.IsArray ? item.Count != 2 : key.IsMissing || (value.IsMissing && item.Count > 1);
            if (hasOtherShape)
                throw new ReshapeDataException(
                    $"fromEntries needs [key, value] or {{key, value}}, but got {Description.Preview(item, 60)}"
                )
                {
                    Hint = item.IsObject ? "for other names, write toObject(.name, .text)" : null,
                };
            if (key.IsNullOrMissing || key.IsContainer)
                throw Description.Needs("fromEntries", "a string or a number as a key", key);
            _result.Set(Strings.TextOf(key), Hold(value.OrNull()));
            return true;
        }

        protected override Value Finish() => _result.Build();
    }
}
