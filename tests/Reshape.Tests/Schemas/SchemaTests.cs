namespace Reshape.Tests.Schemas;

public class SchemaTests
{
    [Theory]
    [InlineData("string", """["", "a"]""", """[1, [], true]""")]
    [InlineData("number", """[0, 1.5, 3e500]""", """["1"]""")]
    [InlineData(
        "integer",
        """[-1, 1.0, 1e2, 0.0, 3e500, 123456789012345678901234567890]""",
        """[1.5, 1e-400, 9007199254740993.5, "1"]"""
    )]
    [InlineData("positiveInteger", """[0, -0, 7]""", """[-1, 0.5]""")]
    [InlineData("boolean", """[true, false]""", """[0, "true"]""")]
    [InlineData("array", """[[], [1]]""", """[{}, "a"]""")]
    [InlineData("object", """[{}]""", """[[], 1]""")]
    [InlineData(
        "date",
        """["2024-02-29", "2024-03-01T09:00:00.123+01:00"]""",
        """["2023-02-29", "1/2/2024", 1709283600000]"""
    )]
    [InlineData("timestamp", """[0, 1709283600000]""", """[-1, 1.5, 1709283600000000, "0"]""")]
    [InlineData("any", """[0, "", [], false]""", "[]")]
    public void Each_type_takes_its_values_and_no_others(string type, string good, string bad)
    {
        var schema = new Schema().Field("", type);
        Assert.All(Value.Parse(good), value => Assert.Empty(schema.Validate(value)));
        Assert.All(Value.Parse(bad), value => Assert.Equal("type", Assert.Single(schema.Validate(value)).Code));
    }

    [Theory]
    [InlineData("""{"a":{"type":"integer","min":5}}""", """{"a":"x"}""", "a: must be an integer, but is a string")]
    [InlineData(
        """{"a":["number","date"]}""",
        """{"a":[]}""",
        "a: must be a number or an ISO 8601 date, but is an array"
    )]
    [InlineData("""{"a":{"pattern":"/^x/i","min":5}}""", """{"a":"y"}""", "a: must match /^x/i")]
    [InlineData(
        """{"a":{"pattern":"/^x/i","min":5,"oneOf":[1]}}""",
        """{"a":"X😀"}""",
        "a: must have at least 5 characters, but has 2"
    )]
    [InlineData("""{"a":{"pattern":"@"}}""", """{"a":{"@":1}}""", "a: must match /@/")]
    [InlineData(
        """{"a":{"max":9007199254740992}}""",
        """{"a":9007199254740993}""",
        "a: must be at most 9007199254740992, but is 9007199254740993"
    )]
    [InlineData(
        """{"a":{"max":1,"each":"string"}}""",
        """{"a":["x",2]}""",
        "a: must have at most 1 item, but has 2; a[1]: must be a string, but is 2"
    )]
    [InlineData("""{"a":{"min":2,"max":2,"oneOf":[2.0]}}""", """{"a":2}""", "")]
    [InlineData("""{"a":{"oneOf":["1",{"b":1}]}}""", """{"a":1}""", """a: must be one of ["1",{"b":1}]""")]
    [InlineData("""{"a":{"rule":". > 1"}}""", """{"a":1}""", "a: must pass the rule . > 1")]
    [InlineData(
        """{"a":{"each":{"n":{"rule":"(n, all) => n <= all.most"}}}}""",
        """{"most":1,"a":[{"n":1},{"n":2}]}""",
        "a[1].n: must pass the rule (n, all) => n <= all.most"
    )]
    [InlineData("""{"a":{"type":"string","min":1,"rule":"false"}}""", """{"a":null}""", "")]
    [InlineData("""{"a.b[0].c":{"required":true}}""", """{"a":5}""", "a.b[0].c: is required")]
    [InlineData(
        """{"a.b":{"required":true}}""",
        """{"a":[{"b":0},{},null]}""",
        "a[1].b: is required; a[2].b: is required"
    )]
    [InlineData("""{"a[].b":{"required":true},"c.*":{"required":true}}""", """{"c":null}""", "")]
    [InlineData(
        """{"a[].b":"any","a[].c":"any","d.{}":"any","e.*":"any"}""",
        """{"a":{},"d":[],"e":1}""",
        "a: must be an array, but is an object; d: must be an object, but is an array; e: must be an array or an object, but is 1"
    )]
    [InlineData("""{"a":{"type":"array","each":{"b":"any"}}}""", """{"a":1}""", "a: must be an array, but is 1")]
    [InlineData("""{"a":{"each":{}}}""", """{"a":1}""", "a: must be an array, but is 1")]
    [InlineData("""{"*.n":"number"}""", """{"a.b":{"n":"x"}}""", """["a.b"].n: must be a number, but is a string""")]
    [InlineData("""{"..id":"number"}""", """{"id":1,"a":[{"id":"x"}]}""", "a[0].id: must be a number, but is a string")]
    [InlineData(
        """{"a[?.kind == 'cat'].lives":{"required":true}}""",
        """{"a":[{"kind":"dog"},{"kind":"cat"}]}""",
        "a[1].lives: is required"
    )]
    [InlineData("""{"":{"required":true}}""", "null", "is required")]
    public void Faults_have_a_path_and_a_sentence(string schema, string json, string faults) =>
        Assert.Equal(faults, Schema.Parse(schema).Validate(Value.Parse(json)).ToString());

    [Theory]
    [InlineData("""{"a":"object"}""", """{"a":{"x":1},"b":{"y":1}}""", "b")]
    [InlineData("""{"a":"object","a.x":"any"}""", """{"a":{"x":{"deep":1},"y":1}}""", "a.y")]
    [InlineData("""{"a.x":"any"}""", """{"a":[{"x":1},{"y":1},3]}""", "a[1].y")]
    [InlineData("""{"a[0]":"any"}""", """{"a":[1,2]}""", "a[1]")]
    [InlineData("""{"a":{"each":{"x":"any"}}}""", """{"a":[{"x":1,"y":null}]}""", "a[0].y")]
    [InlineData("""{"a.x":"any"}""", """{"a":null}""", "")]
    [InlineData("{}", """{"a":1,"b":2}""", "a b")]
    public void A_closed_schema_reports_what_no_path_reaches(string schema, string json, string paths)
    {
        var (open, value) = (Schema.Parse(schema), Value.Parse(json));
        Assert.Equal(
            paths,
            string.Join(
                ' ',
                open.Closed().Validate(value).Where(fault => fault.Code == "unknown").Select(fault => fault.Path)
            )
        );
        Assert.Empty(open.Validate(value));
    }

    [Fact]
    public void An_unknown_key_is_matched_with_an_absent_one() =>
        Assert.Equal(
            "nmae: is not in the schema (did you mean name?)",
            new Schema().Field("name", "string").Closed().Validate(Value.Object(("nmae", 1))).ToString()
        );

    [Fact]
    public void A_closed_schema_for_items_closes_only_the_items()
    {
        var schema = new Schema().Field("pets", new() { Each = new Schema().Field("id", "integer").Closed() });
        Assert.Equal(
            """{"pets[0].x":"unknown"}""",
            schema.Validate(Value.Parse("""{"y":1,"pets":[{"id":1,"x":1}]}""")).ToValue().ToJson()
        );
    }

    [Fact]
    public void Several_rules_for_one_path_all_report()
    {
        var faults = new Schema()
            .Field("password", new() { Min = 8 })
            .Field(
                "password",
                new() { Test = (value, root) => value != root["name"], Message = "must differ from the name" }
            )
            .Validate(Value.Object(("name", "ada"), ("password", "ada")));
        Assert.Equal(["range", "other"], faults.Select(fault => fault.Code));
        Assert.Equal(
            ["must have at least 8 characters, but has 3", "must differ from the name"],
            Assert.Single(faults.ToDictionary(), entry => entry.Key == "password").Value
        );
        Assert.Equal("""{"password":"range"}""", faults.ToValue().ToJson());
    }

    [Fact]
    public void A_rule_that_fails_on_the_data_is_a_fault_and_hides_no_other()
    {
        var schema = Schema.Parse("""{"to":{"rule":"(v, all) => v > all.from"},"from":"number"}""");
        var faults = schema.Validate(Value.Parse("""{"from":"x","to":1}"""));
        Assert.Equal("""{"to":"other","from":"type"}""", faults.ToValue().ToJson());
        Assert.StartsWith("could not be checked: ", faults[0].Message);
    }

    [Fact]
    public void Registered_types_belong_to_one_schema_and_can_replace_built_in_ones()
    {
        var types = new ProgramOptions()
            .WithType("even", value => value.AsInt32() % 2 == 0)
            .WithType("date", value => value == "today");
        var schema = Schema.Parse("""{"a":"even","d":"date"}""", types).Field("b", "even");
        Assert.Equal(
            """{"a":"type","b":"type"}""",
            schema.Validate(Value.Parse("""{"a":1,"b":"x","d":"today"}""")).ToValue().ToJson()
        );
        Assert.Equal("did you mean even?", Assert.Throws<ReshapeSyntaxException>(() => schema.Field("c", "evn")).Hint);
        Assert.Throws<ReshapeSyntaxException>(() => new Schema().Field("a", "even"));
    }

    [Fact]
    public void Programs_and_rules_see_what_the_caller_registers()
    {
        var options = new ProgramOptions()
            .WithType("even", value => value.AsInt32() % 2 == 0)
            .WithEnvType("length", (text, _) => text.Length)
            .WithFunction("twice", value => value.AsInt32() * 2)
            .WithVariable("most", 5);
        var program = Pipeline.Parse(
            """fromEnv({A: {keypath: "a", type: "length"}, B: {keypath: "b", type: "length"}}) | validate({a: "even", b: {rule: "twice() <= $most"}})""",
            options
        );
        Assert.Equal("""{"a":"type","b":"other"}""", program.Run(Value.Object(("A", "x"), ("B", "xyz"))).ToJson());
        Assert.Equal("{}", program.Run(Value.Object(("A", "xy"), ("B", "xy"))).ToJson());
    }

    [Fact]
    public void A_registered_type_sees_streamed_records_in_order_and_may_keep_them()
    {
        var seen = new List<Value>();
        var options = new ProgramOptions().WithType("seen", value =>
        {
            seen.Add(value);
            return true;
        });
        var texts = Enumerable.Range(0, 50_000).Select(n => (Value)$"the text of record {n}").ToList();
        var input = new MemoryStream(
            System.Text.Encoding.UTF8.GetBytes(string.Join('\n', texts.Select(text => Value.Object(("a", text)))))
        );
        Assert.Null(Streams.TryRun(Pipeline.Parse("map(validate({a: 'seen'}))", options), input).Error);
        Assert.Equal(texts, seen);
    }

    [Fact]
    public void One_schema_serves_many_threads()
    {
        var schema = Schema
            .Parse("""{"items":{"each":{"n":{"rule":"(n, all) => n != all.bad"}}},"bad":"integer"}""")
            .Closed();
        var items = Value.Array(Enumerable.Range(0, 20).Select(n => Value.Object(("n", n))));
        Parallel.For(0, 2000, i =>
            Assert.Equal(
                $"items[{i % 20}].n",
                Assert.Single(schema.Validate(Value.Object(("items", items), ("bad", i % 20)))).Path
            )
        );
    }

    [Fact]
    public void The_verbs_are_stages_of_a_pipeline()
    {
        var relations = new Relations().One("books", "by", "people");
        var books = Value.Parse("""[{"id":1,"by":{"id":2}}]""");
        Assert.Equal(
            """{"books":[{"id":1,"by":2}],"people":[{"id":2}]}""",
            Pipeline.Start.Normalize(relations, "books").Run(books).ToJson()
        );
        Assert.Equal(
            books,
            Pipeline.Start.Normalize(relations, "books").Denormalize(relations, "books", [1]).Run(books)
        );
        Assert.Throws<ReshapeSyntaxException>(() => Pipeline.Start.Normalize(relations, "boks"));
        var settings = Pipeline
            .Start.FromEnv(new EnvMap().Variable("PORT", "port", "integer"))
            .Validate(new Schema().Field("port", new() { Max = 65535 }));
        Assert.Equal("""{"port":"range"}""", settings.Run(Value.Object(("PORT", "70000"))).ToJson());
    }
}
