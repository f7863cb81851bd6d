using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.PriorLibraries;

/// <summary>
/// The job of trans: paths across arrays, list verbs, and each verb at a field or from field to field.
/// </summary>
public class TransTests
{
    private static readonly Pipeline Start = Pipeline.Start;
    private static readonly Value Shops = Of(
        "[{'town':'Lyon','sales':[{'sku':'b','n':2},{'sku':'a','n':5}]},{'town':'Porto','sales':[{'sku':'a','n':1}]}]"
    );

    [Fact]
    public void A_path_crosses_every_array_on_its_way() =>
        Is("[['B','A'],['A']]", Shops.Update("sales.sku", sku => sku.AsString().ToUpperInvariant()).Get("sales.sku"));

    [Fact]
    public void List_verbs_chain() =>
        Is(
            "[{'sku':'a','counts':[5,1]}]",
            Shops.Transform(p => p.FlatMap("sales").Group("sku", "n", "sku", "counts").Sort("sku").Take(1))
        );

    [Fact]
    public void A_verb_runs_at_a_field() =>
        Is("[['a','b'],['a']]", Shops.Transform(p => p.Update("sales", Start.Sort("sku")).Get("sales.sku")));

    [Fact]
    public void A_verb_runs_from_field_to_field() =>
        Is(
            "[{'town':'Lyon','bySku':{'b':2,'a':5}},{'town':'Porto','bySku':{'a':1}}]",
            Shops.Transform(p => p.Derive("sales", "bySku", Start.ToObject("sku", "n")).Omit("sales"))
        );
}
