namespace Reshape.Tests.PriorLibraries;

/// <summary>The jobs of schematiq: an error for each field of a form, and a store of normalized entities.</summary>
public class SchematiqTests
{
    [Fact]
    public void A_form_gets_an_error_for_each_bad_field()
    {
        var phone = new Schema().Field("number", new("string") { Required = true, Pattern = @"^\+?\d+$" });
        var form = new Schema()
            .Field("name", new("string") { Required = true, Message = "Tell us your name" })
            .Field("age", new("integer", "string"))
            .Field("plan", new() { OneOf = ["free", "paid"] })
            .Field("repeat", new("string") { Test = (value, all) => value == all["password"] })
            .Field("phones", new("array") { Min = 1, Each = phone });

        var bad = Value.Parse(
            """{"age":true,"plan":"gold","password":"a","repeat":"b","phones":[{"number":"+47"},{"number":"x"},{}]}"""
        );
        Assert.Equal(
            """{"name":"Tell us your name","age":"type","plan":"other","repeat":"other","phones[1].number":"format","phones[2].number":"required"}""",
            form.Validate(bad).ToValue().ToJson()
        );
        Assert.Empty(
            form.Validate(
                Value.Parse("""{"name":"Ada","age":"36","password":"a","repeat":"a","phones":[{"number":"1"}]}""")
            )
        );
    }

    [Fact]
    public void An_entity_edited_once_in_the_store_changes_wherever_it_is_shown()
    {
        var relations = new Relations().Many("users", "likes", "likes").One("users", "company", "companies");
        var users = Value.Parse(
            """[{"id":1,"likes":[{"id":7}],"company":{"id":3,"name":"Old"}},{"id":2,"likes":[],"company":{"id":3}}]"""
        );

        var store = relations.Normalize(users, "users");
        Assert.Equal(
            """{"users":[{"id":1,"likes":[7],"company":3},{"id":2,"likes":[],"company":3}],"likes":[{"id":7}],"companies":[{"id":3,"name":"Old"}]}""",
            store.ToJson()
        );

        var shown = relations.Denormalize(store.Set("companies[0].name", "New"), "users", [2, 1]);
        Assert.Equal(
            """[{"id":2,"likes":[],"company":{"id":3,"name":"New"}},{"id":1,"likes":[{"id":7}],"company":{"id":3,"name":"New"}}]""",
            shown.ToJson()
        );
    }
}
