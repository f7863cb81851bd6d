namespace Reshape.Tests.Schemas;

public class SchemaLoadingTests
{
    [Theory]
    [InlineData("""{"a":"strng"}""", "a", "did you mean string?")]
    [InlineData("""{"a":["string","nmber"]}""", "a[1]", "did you mean number?")]
    [InlineData("""{"a":["string","null"]}""", "a[1]", "null counts as absent")]
    [InlineData("""{"a":[]}""", "a", "empty")]
    [InlineData("""{"a":null}""", "a", "a type, a list of types or a rule")]
    [InlineData("""{"a":{"each":{"b":{"requred":true}}}}""", "a.each.b.requred", "did you mean required?")]
    [InlineData("""{"a":{"maxLength":3}}""", "a.maxLength", "the options are type, required")]
    [InlineData("""{"home":{"city":"string"}}""", "home.city", "a path of its own")]
    [InlineData("""{"a":{"required":"yes"}}""", "a.required", "true or false")]
    [InlineData("""{"a":{"pattern":"("}}""", "a.pattern", "bad regular expression")]
    [InlineData("""{"a":{"min":"1"}}""", "a.min", "a number")]
    [InlineData("""{"a":{"min":2,"max":1}}""", "a.min", "more than max")]
    [InlineData("""{"a":{"oneOf":"x"}}""", "a.oneOf", "an array")]
    [InlineData("""{"a":{"rule":"v => v.trimm()"}}""", "a.rule", "trim")]
    [InlineData("""{"a":{"message":1}}""", "a.message", "text")]
    [InlineData("""{"a[":"any"}""", """["a["]""", "bad path")]
    [InlineData("[]", "", "a schema")]
    public void A_mistake_is_refused_with_its_place(string json, string path, string words)
    {
        var error = Assert.Throws<ReshapeSyntaxException>(() => Schema.Parse(json));
        Assert.Equal(path, error.Path);
        Assert.Contains(words, error.Message);
    }

    [Theory]
    [InlineData("""{"$schema":"https://json-schema.org/draft/2020-12/schema"}""")]
    [InlineData("""{"type":"object","properties":{"name":{"type":"string"}},"required":["name"],"x-owner":"me"}""")]
    [InlineData("""{"type":"object","properties":{}}""")]
    [InlineData("""{"type":"object"}""")]
    [InlineData("""{"type":["array","null"],"items":{"type":"string"}}""")]
    [InlineData("""{"type":"array","items":{"type":"string"}}""")]
    [InlineData("""{"properties":{"name":{"type":"string"}}}""")]
    [InlineData("""{"$ref":"#/$defs/a"}""")]
    [InlineData("""{"anyOf":[{"type":"string"}]}""")]
    [InlineData("""{"type":"string","minLength":1}""")]
    public void A_json_schema_is_named_for_what_it_is(string json) =>
        Assert.Contains("JSON Schema", Assert.Throws<ReshapeSyntaxException>(() => Schema.Parse(json)).Reason);

    [Theory]
    [InlineData("""{"type":"string","properties":"object"}""")]
    [InlineData("""{"type":{"oneOf":["Feature"]},"properties":{"type":"object","required":true},"$schema":"string"}""")]
    [InlineData("""{"type":"object","name":"string"}""")]
    [InlineData("""{".type":"object"}""")]
    public void Fields_may_have_the_names_of_json_schema_keywords(string json) =>
        Assert.Contains(Schema.Parse(json).Validate(Value.Object(("type", 1))), fault => fault.Path == "type");

    [Fact]
    public void A_file_may_have_comments_and_a_byte_order_mark_and_its_mistakes_name_it()
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, "// people\r\n{\"age\": \"integer\",}\r\n", System.Text.Encoding.UTF8);
            Assert.Single(Schema.Load(path).Validate(Value.Object(("age", "x"))));
            Assert.Equal(path, Assert.Throws<ReshapeSyntaxException>(() => Relations.Load(path)).FileName);
            Assert.Equal("x", EnvMap.Load(path).Read([new("age", "x")])["integer"]);
            File.WriteAllText(path, "{\n\"age\": }");
            var error = Assert.Throws<ReshapeInputException>(() => Schema.Load(path));
            Assert.Equal((path, 2), (error.FileName, error.Line));
        }
        finally
        {
            File.Delete(path);
        }
    }
}
