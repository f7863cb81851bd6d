using CsCheck;

namespace Reshape.Tests.Schemas;

public class JsonSchemaTests
{
    private const string Shapes = """
        {"oneOf": [
          {"properties": {"kind": {"const": "circle"}, "radius": {"type": "number"}}, "required": ["kind", "radius"]},
          {"properties": {"kind": {"const": "square"}, "side": {"type": "number"}}, "required": ["kind", "side"]},
          {"type": "string", "minLength": 2}
        ]}
        """;

    [Theory]
    [InlineData(Shapes, """{"kind":"circle","side":1}""", "radius: is required")]
    [InlineData(Shapes, """{"kind":"square","side":"1"}""", "side: must be a number, but is a string")]
    [InlineData(
        Shapes,
        """{"kind":"sqare"}""",
        """kind: must be one of ["circle","square"] (did you mean "square"?)"""
    )]
    [InlineData(Shapes, """{"side":1}""", "kind: is required")]
    [InlineData(Shapes, "{}", "kind: is required")]
    [InlineData("""{"anyOf":[{"type":"string"},{"type":"null"}]}""", "5", "must be a string or null, but is 5")]
    [InlineData(
        """{"anyOf":[{"type":"string"},{"items":{"type":"string"}}]}""",
        "[1]",
        "[0]: must be a string, but is 1"
    )]
    [InlineData("""{"anyOf":[{"const":1},{"enum":[2,"x"]}]}""", "3", """must be one of [1,2,"x"]""")]
    [InlineData("""{"anyOf":[{"const":"a"},{"pattern":"^b"}]}""", "\"c\"", "must be \"a\", or must match /^b/")]
    [InlineData("""{"oneOf":[{"required":["uses"]},{"required":["run"]}]}""", "{}", "must have uses or run")]
    [InlineData(
        """{"oneOf":[{"required":["a"]},{"required":["b"]}]}""",
        """{"a":1,"b":1}""",
        "must have only one of a and b"
    )]
    [InlineData(
        """{"oneOf":[{"title":"Any"},{"minimum":0}]}""",
        "1",
        "must match only one alternative, but matches \"Any\" and the schema at oneOf[1]"
    )]
    [InlineData("""{"not":{"required":["a","b"]}}""", """{"a":1,"b":1}""", "b: is not allowed together with a")]
    [InlineData(
        """{"properties":{"name":true},"additionalProperties":false}""",
        """{"nmae":1}""",
        "nmae: is not in the schema (did you mean name?)"
    )]
    [InlineData(
        """{"allOf":[{"properties":{"a":{"type":"null"},"size":true}}],"unevaluatedProperties":false}""",
        """{"a":1,"sise":1}""",
        "a: must be null, but is 1; sise: is not in the schema (did you mean size?)"
    )]
    [InlineData(
        """{"propertyNames":{"maxLength":1}}""",
        """{"ab":1}""",
        "ab: has a name that must have at most 1 character, but has 2"
    )]
    [InlineData("""{"dependentRequired":{"a":["b"]}}""", """{"a":null}""", "b: is required when a is there")]
    [InlineData(
        """{"anyOf":[{"type":"number"},{"type":"string","pattern":"^x"}]}""",
        "\"c\"",
        "must be a number, or must match /^x/"
    )]
    [InlineData("""{"$defs":{"description":"a note"}}""", "1", "")]
    [InlineData("""{"uniqueItems":true}""", "[1,2,1.0]", "[2]: must be unique, but repeats [0]")]
    [InlineData("""{"contains":{"const":1}}""", "[2]", "must have at least 1 item matching 1, but has 0")]
    [InlineData(
        """{"items":{"multipleOf":0.01}}""",
        "[19.99,1e400,0.001]",
        "[2]: must be a multiple of 0.01, but is 0.001"
    )]
    [InlineData(
        """{"items":{"type":"integer"}}""",
        "[0.0,-0e5,1e400,1.0000000000000000001]",
        "[3]: must be an integer, but is 1.0000000000000000001"
    )]
    [InlineData(
        """{"maximum":9007199254740992}""",
        "9007199254740993",
        "must be at most 9007199254740992, but is 9007199254740993"
    )]
    [InlineData("""{"maxLength":1,"format":"email"}""", "\"😀\"", "")]
    public void A_fault_says_what_to_change(string schema, string data, string faults) =>
        Assert.Equal(faults, Schema.FromJsonSchema(schema).Validate(Value.Parse(data)).ToString());

    [Theory]
    [InlineData("^a$", "a\n", false)]
    [InlineData(@"^\d\w$", "٣é", false)]
    [InlineData(@"a\b", "aé", true)]
    [InlineData("^.$", "😀", true)]
    [InlineData("^.$", "\r", false)]
    [InlineData("^[^a]{2}$", "😀", false)]
    [InlineData(@"^[\u{1F600}-\uD83D\uDE4F]+$", "😀🙏", true)]
    [InlineData(@"^(?<a>x)?(y)\2\k<a>$", "yy", true)]
    [InlineData(@"^[\w-.]+\_{$", "a-b._{", true)]
    [InlineData("^[a-z-[b]]$", "b]", true)]
    [InlineData("^[[:alpha:]]$", "x", false)]
    [InlineData("^[^]$|[]", "\n", true)]
    [InlineData(@"^(?!a)\p{Lu}", "𝐀", true)]
    [InlineData("^(a+)+$", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!", false)]
    [InlineData(@"\p{L}+\n", "😀aa\n", true)]
    public void A_pattern_means_what_it_does_in_ECMAScript(string pattern, string text, bool matches) =>
        Assert.Equal(matches, Schema.FromJsonSchema(Value.Object(("pattern", pattern))).Validate(text).Count == 0);

    [Theory]
    [InlineData("""{"properties":{"a":{"required":true}}}""", "properties.a.required", "an array of keys")]
    [InlineData("""{"properties":{"a":"string"}}""", "properties.a", "expected a schema")]
    [InlineData("""{"$defs":{"unused":{"minLength":-1}}}""", "$defs.unused.minLength", "not negative")]
    [InlineData("""{"items":[{}]}""", "items", "prefixItems")]
    [InlineData("""{"exclusiveMinimum":true}""", "exclusiveMinimum", "draft 4")]
    [InlineData("""{"pattern":"a**"}""", "pattern", "nothing to repeat")]
    [InlineData("""{"pattern":"\\Aa"}""", "pattern", "no escape")]
    [InlineData("""{"anyOf":[]}""", "anyOf", "empty")]
    [InlineData("""{"$ref":"#/$defs/usr","$defs":{"user":{}}}""", "$ref", "did you mean user?")]
    [InlineData("""{"$ref":"other.json"}""", "$ref", "nothing is fetched")]
    [InlineData("""{"$schema":"http://json-schema.org/draft-03/schema#"}""", "$schema", "not a known draft")]
    [InlineData("""{"items":{"anyOf":[{"$ref":"#/items"}]}}""", "items", "never end")]
    [InlineData("""{"$dynamicAnchor":"a","$dynamicRef":"#a"}""", "", "never end")]
    public void A_malformed_schema_is_refused_with_its_place(string json, string path, string words)
    {
        var error = Assert.Throws<ReshapeSyntaxException>(() => Schema.FromJsonSchema(json));
        Assert.Equal(path, error.Path);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void Only_files_that_the_caller_allows_are_read()
    {
        using var scratch = new Scratch().With("in/id.json", """{"type":"integer"}""").With("out.json", "true");
        var inFolder = new JsonSchemaOptions { Folder = scratch.PathOf("in") };
        Schema ReferringTo(string uri, JsonSchemaOptions options) =>
            Schema.FromJsonSchema(Value.Object(("$ref", uri)), options);

        var absolute = new Uri(scratch.PathOf("in/id.json")).AbsoluteUri;
        Assert.Single(ReferringTo(absolute, inFolder).Validate("x"));
        Assert.Throws<ReshapeSyntaxException>(() => ReferringTo(absolute, null));
        Assert.Throws<ReshapeSyntaxException>(() => ReferringTo("../out.json", inFolder));
        Assert.Throws<ReshapeSyntaxException>(() => ReferringTo("..%2Fout.json", inFolder));
        var wider = inFolder with { References = new Dictionary<string, string> { ["../"] = scratch.Folder } };
        Assert.Empty(ReferringTo("../out.json", wider).Validate("x"));
    }

    [Theory]
    [InlineData("anyOf")]
    [InlineData("oneOf")]
    [InlineData("allOf")]
    public void References_that_double_at_each_level_are_answered_or_refused(string keyword)
    {
        var levels = Enumerable
            .Range(1, 60)
            .Select(i =>
                $$"""
                    "d{{i}}": {"{{keyword}}": [{"$ref": "#/$defs/d{{i - 1}}"}, {"$ref": "#/$defs/d{{i - 1}}"}]}
                    """
            );
        var schema = Value.Parse(
            $$$"""{"$ref": "#/$defs/d60", "$defs": { {{{string.Join(',', levels)}}}, "d0": {"required": ["a"]} } }"""
        );
        Assert.Equal("a: is required", Schema.FromJsonSchema(schema).Validate(Value.EmptyObject).ToString());

        // A verdict cannot be reused where it matters which keys were evaluated.
        var tracking = Schema.FromJsonSchema(schema.Set("unevaluatedProperties", false));
        var data = keyword == "allOf" ? Value.Object(("a", 1)) : Value.EmptyObject;
        Assert.Contains("multiply", Assert.Throws<ReshapeDataException>(() => tracking.Validate(data)).Reason);
    }

    [Fact]
    public void It_works_wherever_a_schema_does()
    {
        var schema = Schema.FromJsonSchema("""{"properties":{"n":{"type":"integer"}}}""");
        var bad = Value.Object(("n", Value.Null));
        Assert.Equal(
            "n",
            Assert.Throws<ReshapeValidationException>(() => schema.Set(Value.EmptyObject, "n", "x")).Faults[0].Path
        );
        Assert.Equal("""{"n":"type"}""", Pipeline.Start.Validate(schema).Run(bad).ToJson());
        Assert.Equal(
            ["n", "m"],
            schema.Field("m", new() { Required = true }).Validate(bad).Select(fault => fault.Path)
        );
        Assert.Equal(
            "all[0].n",
            new Schema().Field("all", new() { Each = schema }).Validate(Value.Object(("all", [bad])))[0].Path
        );
        Assert.Throws<InvalidOperationException>(schema.Closed);
    }

    [Theory]
    [InlineData("{jsonSchema: true, draft: 4}", """{"n":"range"}""")]
    [InlineData("{jsonSchema: true, draft: '4', formats: true}", """{"n":"range","at":"format"}""")]
    public void A_program_can_use_one(string options, string faults)
    {
        const string Rules = "{properties: {n: {minimum: 1, exclusiveMinimum: true}, at: {format: 'date'}}}";
        Assert.Equal(
            faults,
            Pipeline.Parse($"{{n: 1, at: 'x'}} | validate({Rules}, {options})").Run(Value.Null).ToJson()
        );
    }

    [Fact]
    public void Choosing_branches_by_a_tag_agrees_with_trying_them_all()
    {
        var tag = OneOf("1", "1.0", "2", "\"a\"", "null", "[1]");
        var leaf = Gen.Select(OneOf("k", "m"), tag, tag, OneOf("", "\"k\"", "\"m\""), (key, one, other, required) =>
            $$$"""{"properties": {"{{{key}}}": {"enum": [{{{one}}}, {{{other}}}]}}, "required": [{{{required}}}]}"""
        );
        var combined = Gen.Select(OneOf("anyOf", "oneOf", "allOf"), leaf, leaf, (keyword, a, b) =>
            $$"""{"{{keyword}}": [{{a}}, {{b}}]}"""
        );
        var data = Gen.Select(OneOf("k", "x"), tag, tag, (key, a, b) =>
            Value.Parse($$"""{"{{key}}": {{a}}, "m": {{b}}}""")
        );
        Gen.Select(Gen.OneOf(leaf, combined).Array[3, 5], data)
            .ForAll(test =>
            {
                var (branches, value) = test;
                bool Passes(string schema) => Schema.FromJsonSchema(schema).Validate(value).Count == 0;
                Assert.Equal(branches.Count(Passes) == 1, Passes($$"""{"oneOf": [{{string.Join(',', branches)}}]}"""));
                Assert.Equal(branches.Any(Passes), Passes($$"""{"anyOf": [{{string.Join(',', branches)}}]}"""));
            });
    }

    private static Gen<string> OneOf(params string[] texts) => Gen.Int[0, texts.Length - 1].Select(i => texts[i]);
}
