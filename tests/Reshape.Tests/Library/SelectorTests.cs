using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

public class SelectorTests
{
    [Fact]
    public void Text_is_a_path_unless_it_is_an_arrow_or_starts_with_a_dot()
    {
        var row = Of("{'US Gross':4,'x':'1.5','y':'2'}");
        Is("4", Selector.From("US Gross").Get(row));
        Is("'1.52'", Selector.From(".x + .y").Get(row));
        Is("[1.5,2]", Selector.From("d => [+d.x, +d.y]").Get(row));
        Is("7", Selector.From("(d, i) => i").Get(row, 7));
    }

    [Fact]
    public void Objects_and_arrays_nest_and_leave_out_what_is_missing()
    {
        var shape = Selector.Object(
            ("first", 0),
            ("absent", 9),
            (
                "more",
                Selector.Array(
                    -1,
                    9,
                    Selector.Object(("n", Selector.From(item => item.Count)), ("i", Selector.From((_, i) => i)))
                )
            )
        );
        Is(
            "[{'first':5,'more':[6,null,{'n':2,'i':0}]},{'more':[null,null,{'n':0,'i':1}]}]",
            Pipeline.Start.Map(shape).Run(Of("[[5,6],[]]"))
        );
    }

    [Fact]
    public void A_spec_that_is_data_makes_a_selector() =>
        Is("{'at':{'x':10},'both':[2,1]}", Selector.From(Of("{'at':{'x':'p => p[0] * 10'},'both':[1,0]}")).Get([1, 2]));

    [Fact]
    public void A_selector_converts_to_a_function()
    {
        Func<Value, Value> sku = Selector.From(KeyPath.Of("sku"));
        Is("['a','b']", Value.Array(Order["items"].Select(sku)));
        Is("[2,0]", Value.Array(Order["items"].Select(Selector.From("qty").ToFunc())));
    }
}
