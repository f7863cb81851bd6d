namespace Reshape.Tests.Schemas;

public class RelationsTests
{
    private static readonly Relations Library = new Relations()
        .One("books", "author", "people")
        .Many("books", "fans", "people");
    private static readonly Relations Graph = new Relations().Many("nodes", "to", "nodes");

    [Fact]
    public void An_outer_sighting_wins_over_one_inside_it()
    {
        var nested = Value.Parse("""{"id":1,"to":[{"id":2,"to":[{"age":3,"name":"inner","id":1}]}],"name":"outer"}""");
        Assert.Equal(
            """{"nodes":[{"id":1,"to":[2],"name":"outer","age":3},{"id":2,"to":[1]}]}""",
            Graph.Normalize(nested, "nodes").ToJson()
        );
    }

    [Fact]
    public void A_second_sighting_keeps_null_and_still_brings_its_own_entities()
    {
        var books = Value.Parse("""[{"id":1,"author":null},{"id":1,"author":{"id":"p"},"year":1999}]""");
        Assert.Equal(
            """{"books":[{"id":1,"author":null,"year":1999}],"people":[{"id":"p"}]}""",
            Library.Normalize(books, "books").ToJson()
        );
    }

    [Fact]
    public void Ids_go_by_exact_value_and_kind()
    {
        var nodes = Value.Parse("""[{"id":1},{"id":"1"},{"id":1.0},{"id":9007199254740993},{"id":9007199254740992}]""");
        Assert.Equal(
            """[{"id":1},{"id":"1"},{"id":9007199254740993},{"id":9007199254740992}]""",
            Graph.Normalize(nodes, "nodes")["nodes"].ToJson()
        );
    }

    [Fact]
    public void A_reference_that_is_an_id_already_stays_and_its_row_is_not_copied()
    {
        var book = Value.Parse("""{"id":1,"author":"p","fans":["q",null]}""");
        var tables = Library.Normalize(book, "books");
        Assert.Equal(["books"], tables.Keys);
        Assert.True(tables["books"][0].IsSameAs(book));
        Assert.True(Library.Denormalize(tables, "books")[0].IsSameAs(book));
    }

    [Fact]
    public void A_relation_can_be_at_a_path_that_crosses_arrays()
    {
        var relations = Relations.Parse(
            """{"orders":{"lines.product":"products","ship.by":"firms"},"products":{"$id":"sku"}}"""
        );
        var order = Value.Parse("""{"id":1,"lines":[{"n":2,"product":{"sku":"a"}},{"n":1}],"ship":{"by":{"id":7}}}""");
        var tables = relations.Normalize(order, "orders");
        Assert.Equal(
            """{"orders":[{"id":1,"lines":[{"n":2,"product":"a"},{"n":1}],"ship":{"by":7}}],"products":[{"sku":"a"}],"firms":[{"id":7}]}""",
            tables.ToJson()
        );
        Assert.Equal(order, relations.Denormalize(tables, "orders", 1)[0]);
    }

    [Theory]
    [InlineData(
        """[{"id":1},{"id":2,"fans":[{"id":3},{"name":"x"}]}]""",
        "[1].fans[1]",
        "an entity of \"people\" has no \"id\""
    )]
    [InlineData("""{"id":1,"author":[{"id":2}]}""", "author", "expected one of \"people\", but got an array")]
    [InlineData("""{"id":1,"fans":{"id":2}}""", "fans", "expected an array of \"people\", but got an object")]
    [InlineData("""[{"id":{"n":1}}]""", "[0]", "must be a string or a number")]
    [InlineData("""[{"id":1},5]""", "[1]", "must be an object, but got the number 5")]
    public void Bad_entities_are_refused_with_their_place(string json, string path, string reason)
    {
        var error = Assert.Throws<ReshapeDataException>(() => Library.Normalize(Value.Parse(json), "books"));
        Assert.Equal(path, error.Path);
        Assert.Contains(reason, error.Reason);
    }

    [Theory]
    [InlineData(
        """{"books":[{"id":1,"author":2}],"people":[{"id":2},{"id":2}]}""",
        "people[1]",
        "an earlier row also has the id 2"
    )]
    [InlineData("""{"books":[{"id":1,"author":2}],"people":{"2":{"id":2}}}""", "people", "each table to be an array")]
    [InlineData("""{"books":[{"id":1},{"id":2,"fans":3}]}""", "books[1].fans", "expected an array")]
    [InlineData("""{"books":[{"id":1},{}]}""", "books[1]", "has no \"id\"")]
    public void Bad_tables_are_refused_with_their_place(string json, string path, string reason)
    {
        var error = Assert.Throws<ReshapeDataException>(() => Library.Denormalize(Value.Parse(json), "books"));
        Assert.Equal(path, error.Path);
        Assert.Contains(reason, error.Reason);
    }

    [Theory]
    [InlineData("""{"people":{"$idd":"login"}}""", "people.$idd", "did you mean $id?")]
    [InlineData("""{"people":{"$id":3}}""", "people.$id", "the name of the id key")]
    [InlineData("""{"books":{"fans":["a","b"]}}""", "books.fans", "the name of a table")]
    [InlineData("""{"books":{"a":"x","a.b":"y"}}""", """books["a.b"]""", "overlaps")]
    [InlineData("""{"books":{"a[":"x"}}""", """books["a["]""", "bad path")]
    [InlineData("""{"books":"people"}""", "books", "an object that maps fields to tables")]
    public void Mistakes_in_relations_are_refused_when_loaded(string json, string path, string words)
    {
        var error = Assert.Throws<ReshapeSyntaxException>(() => Relations.Parse(json));
        Assert.Equal(path, error.Path);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void A_misspelt_table_is_refused() =>
        Assert.Equal(
            "did you mean books?",
            Assert.Throws<ReshapeSyntaxException>(() => Library.Normalize([], "boks")).Hint
        );

    [Fact]
    public void An_entity_is_built_once_even_if_it_is_in_a_cycle_of_its_own()
    {
        var tables = Value.Parse(
            """{"nodes":[{"id":"a","to":["x"]},{"id":"b","to":["x"]},{"id":"x","to":["y"]},{"id":"y","to":["x"]}]}"""
        );
        var nodes = Graph.Denormalize(tables, "nodes");
        Assert.True(nodes[0]["to"][0].IsSameAs(nodes[1]["to"][0]));
        Assert.Equal("""{"id":"y","to":[{"id":"x","to":["y"]}]}""", nodes[3].ToJson());
    }

    [Fact]
    public void A_chain_that_is_too_long_is_refused_at_the_row_that_passes_the_limit()
    {
        var chain = Value.Object(
            ("nodes", Value.Array(Enumerable.Range(0, 5000).Select(i => Value.Object(("id", i), ("to", [i + 1])))))
        );
        Assert.Contains(
            "nested",
            Assert.Throws<ReshapeDataException>(() => Graph.Denormalize(chain, "nodes", 0)).Reason
        );
        using (new Limits { MaxDepth = 50 }.Apply())
            Assert.Equal(
                "nodes[50]",
                Assert.Throws<ReshapeDataException>(() => Graph.Denormalize(chain, "nodes", 0)).Path
            );
    }

    [Fact]
    public void Cycles_that_multiply_are_refused()
    {
        var all = Value.Array(Enumerable.Range(0, 30).Select(i => (Value)i));
        var clique = Value.Object(("nodes", Value.Array(all.Select(id => Value.Object(("id", id), ("to", all))))));
        using (new Limits { MaxDocumentBytes = 1 << 22 }.Apply())
            Assert.Contains(
                "cycles",
                Assert.Throws<ReshapeDataException>(() => Graph.Denormalize(clique, "nodes")).Hint
            );
    }

    [Fact]
    public void Many_small_cycles_are_not_taken_for_ones_that_multiply()
    {
        var pairs = Value.Object(
            ("nodes", Value.Array(Enumerable.Range(0, 10_000).Select(i => Value.Object(("id", i), ("to", [i ^ 1])))))
        );
        using (new Limits { MaxDocumentBytes = 1 << 22 }.Apply())
            Assert.Equal(
                """{"id":9999,"to":[{"id":9998,"to":[9999]}]}""",
                Graph.Denormalize(pairs, "nodes")[-1].ToJson()
            );
    }
}
