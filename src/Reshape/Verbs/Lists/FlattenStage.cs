using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary><c>flatten</c> and <c>flattenDeep</c>.</summary>
internal sealed class FlattenStage(bool deep) : ItemStage(deep ? "flattenDeep" : "flatten")
{
    /// <summary>
    /// Hands on each item of an array until no more are wanted, and puts its index in the place of any error.
    /// </summary>
    public static bool AddItems(Value array, Func<Value, bool> add)
    {
        StackGuard.Check();
        var items = array.Container.Items;
        var i = 0;
        try
        {
            while (i < items.Length && add(items[i]))
                i++;
        }
        catch (ReshapeDataException error) when (error.Under(i).PassOn())
        {
            throw;
        }

        return i == items.Length;
    }

    protected override Sink CreateSink(Sink next) => new Run(this, deep, next);

    private sealed class Run(Stage stage, bool deep, Sink next) : Sink(stage, Copying.OnlyWhatIsHeld)
    {
        protected override bool Accept(Value item)
        {
            if (!item.IsArray)
                return next.Add(item);
            return AddItems(item, deep ? Accept : next.Add);
        }
    }
}
