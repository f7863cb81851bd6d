using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

public class EditingTests
{
    [Fact]
    public void An_edit_shares_the_rest_and_leaves_the_original()
    {
        var order = Order;
        var next = order.Set("customer.tags[1]", "vip");
        Is("[null,'vip']", next.Get("customer.tags"));
        Assert.True(next["items"].IsSameAs(order["items"]));
        Assert.Equal(Order, order);
    }

    [Fact]
    public void An_edit_that_changes_nothing_gives_the_same_instance()
    {
        var order = Order;
        Value[] results =
        [
            order.Set("id", 7),
            order.Set("customer.address", Of("{'city':'Porto'}")),
            order.Update("items.qty", qty => qty),
            order.Update("a.b", _ => 1),
            order.Upsert("a.b", absent => absent),
            order.Remove("a.b"),
            order.Remove("a", "items[5]"),
            order.Rename("a", "b"),
            order.Rename("id", "id"),
        ];
        Assert.All(results, result => Assert.True(result.IsSameAs(order)));
    }

    [Fact]
    public void Ordinary_values_bind_without_casts()
    {
        string none = null;
        Is(
            "{'a':null,'b':null,'c':[1,'x'],'d':1.50,'e':true}",
            Value
                .EmptyObject.Set("a", null)
                .Set("b", none)
                .Set("c", [1, "x"])
                .Set("d", 1.50m)
                .Set("e", true)
                .Set("f", Value.Missing)
        );
    }

    [Fact]
    public void Upsert_runs_where_update_does_not()
    {
        Is("[{'n':2},{}]", Of("[{'n':1},{}]").Update("n", n => n.AsInt32() + 1));
        Is("[{'n':2},{'n':1}]", Of("[{'n':1},{}]").Upsert("n", n => (n.As<int?>() ?? 0) + 1));
    }

    [Fact]
    public void An_updater_can_ask_for_its_path_and_its_ancestors_as_they_were()
    {
        var next = Order.Update("items.qty", (_, place) =>
            $"{place.Path} {place.Key} {place.Parent["sku"]} {place.Ancestors[1][0]["qty"]} {place.Ancestors[^1]["id"]}"
        );
        Is("['items[0].qty qty a 2 7','items[1].qty qty b 2 7']", next.Get("items.qty"));
    }

    [Fact]
    public void Removals_refer_to_the_value_as_it_was() =>
        Is("{'l':[2]}", Of("{'l':[8,9,2],'z':1}").Remove("l[0]", "l[1]", "z"));

    [Fact]
    public void A_renamed_key_keeps_its_place() =>
        Is("[{'who':1,'b':2},{'who':3}]", Of("[{'a':1,'b':2},{'who':0,'a':3}]").Rename("a", "who"));

    [Fact]
    public void A_scalar_in_the_way_fails_is_overwritten_or_is_skipped()
    {
        var data = Of("[{'a':5},{}]");
        Assert.Equal("[0].a", Fails(() => data.Set("a.b", 1)).Path);
        Is("[{'a':{'b':1}},{'a':{'b':1}}]", data.Set("a.b", 1, new() { OnObstacle = Obstacle.Overwrite }));

        var warnings = new List<string>();
        Is(
            "[{'a':5},{'a':{'b':1}}]",
            data.Set("a.b", 1, new() { OnObstacle = Obstacle.Skip, OnWarning = warnings.Add })
        );
        Assert.Equal(["cannot set b inside the number 5, at [0].a"], warnings);
    }

    [Fact]
    public void Required_parents_are_not_created_or_passed_over()
    {
        var strict = new PathOptions { RequireParents = true };
        Action[] edits =
        [
            () => Order.Set("customer.a.b.c", 1, strict),
            () => Order.Update("customer.a.b", old => old, strict),
            () => Order.Upsert("customer.a.b", _ => 1, strict),
            () => Order.Remove("customer.a.b", strict),
            () => Order.Rename("customer.a.b", "c", strict),
        ];
        Assert.All(edits, edit => Assert.Equal("customer.a is missing", Fails(edit).Reason));
        Is("1", Order.Set("customer.a", 1, strict).Get("customer.a"));
    }

    [Fact]
    public void The_comparer_decides_what_is_unchanged()
    {
        var order = Order;
        Is("2.5", order.Set("items[0].price", 2.5).Get("items[0].price"));
        Assert.True(
            order.Set("items[0].price", 2.5, new() { Comparer = EqualityComparer<Value>.Default }).IsSameAs(order)
        );
    }

    [Fact]
    public void An_error_in_an_updater_gets_its_place() =>
        Assert.Equal("items[0].sku", Fails(() => Order.Update("items.sku", sku => sku.AsInt32())).Path);
}
