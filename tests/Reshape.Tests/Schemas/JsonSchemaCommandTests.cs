namespace Reshape.Tests.Schemas;

public sealed class JsonSchemaCommandTests : IDisposable
{
    private readonly Scratch _scratch = new Scratch().With(
        "s.json",
        """
        {"type": "object", "tsType": "Row", "required": ["id", "note"], "properties": {
          "id": {"type": "integer"}, "zip": {"type": "string"}, "note": {"type": ["string", "null"]},
          "tags": {"items": {"properties": {"name": {"type": "string"}}, "required": ["name"]}}}}
        """
    );

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("a.json", "\n[{}]", "a.json:2: must be an object, but is an array\n")]
    [InlineData("a.jsonl", "{\"id\":1,\"note\":null}\n{\"note\":null}\n", "a.jsonl:2: id: is required\n")]
    [InlineData(
        "a.csv",
        "id,zip,note\n1,12345,\nx,,7\n,1,a\n",
        "a.csv:3: id: must be an integer, but is a string\na.csv:4: id: is required\n"
    )]
    public void Each_format_is_checked_as_a_document_or_as_records(string name, string text, string faults) =>
        Assert.Equal(new(1, faults, ""), _scratch.With(name, text).Run("validate", "s.json", name));

    [Theory]
    [InlineData("""{"properties": {"n": {"minimum": 5}}}""", "n\n1\nx\n", "2: n: must be at least 5, but is 1")]
    [InlineData("""{"properties": {"n": {"pattern": "^.{5}$"}}}""", "n\n123\n", "2: n: must match /^.{5}$/")]
    [InlineData(
        """{"properties": {"n": {"type": ["string", "integer"], "minimum": 5}}}""",
        "n\n1\nx\n",
        "2: n: must be at least 5, but is 1"
    )]
    [InlineData("""{"properties": {"n": {"enum": ["True"]}}}""", "n\nTrue\nFalse\n", "3: n: must be \"True\"")]
    [InlineData("""{"properties": {"n": {"enum": ["1", "2"]}}}""", "n\n3\n", "2: n: must be one of [\"1\",\"2\"]")]
    [InlineData(
        """{"properties": {"n": {"type": "number"}}}""",
        "k;n\na;1,5\nb;2,25\nc;x\n",
        "4: n: must be a number, but is a string"
    )]
    [InlineData(
        """
            {"oneOf": [{"properties": {"k": {"const": "a"}, "n": {"type": "integer"}}},
                       {"properties": {"k": {"const": "b"}, "n": {"type": "string"}}}]}
            """,
        "k,n\na,5\nb,5\na,x\n",
        "4: n: must be an integer, but is a string"
    )]
    public void A_cell_is_typed_by_the_schema_and_not_by_the_other_rows(string schema, string table, string fault) =>
        Assert.Equal(
            new(1, $"a.csv:{fault}\n", ""),
            _scratch.With("s.json", schema).With("a.csv", table).Run("validate", "s.json", "a.csv")
        );

    [Fact]
    public void Variables_are_typed_by_the_schema_and_an_empty_one_is_there()
    {
        _scratch
            .With("a.env", "A=5\nB=50\nC=\nD=7\n")
            .With(
                "s.json",
                """
                {"required": ["C"], "properties": {"A": {"type": "integer"}, "B": {"maximum": 9}, "D": {"type": "string"}}}
                """
            );
        Assert.Equal(
            new(1, "a.env:2: B: must be at most 9, but is 50\n", ""),
            _scratch.Run("validate", "s.json", "a.env")
        );
    }

    [Fact]
    public void A_pointer_chooses_one_part_of_the_file()
    {
        _scratch
            .With("a.json", """{"id": "x"}""")
            .With("api.yaml", "all:\n  Id: {type: integer}\n  Pet: {properties: {id: {$ref: '#/all/Id'}}}\n");
        Assert.Equal(
            new(1, "a.json:1: id: must be an integer, but is a string\n", ""),
            _scratch.Run("validate", "api.yaml#/all/Pet", "a.json")
        );
        var refused = _scratch.Run("validate", "api.yaml#/all/Pets", "a.json");
        Assert.Equal(2, refused.Exit);
        Assert.Contains("did you mean Pet?", refused.Error);
    }

    [Theory]
    [InlineData("""{"type": "object", "dependentRequired": {"a": ["b"]}}""", 1)]
    [InlineData("""{"type": "string", "pattern": "^a"}""", 1)]
    [InlineData("""{".type": "string"}""", 0)]
    [InlineData("""{"title": "string", "format": "string"}""", 0)]
    public void A_schema_that_can_mean_only_one_thing_needs_no_flag(string schema, int exit)
    {
        var outcome = _scratch.With("s.json", schema).Pipe("""{"a": 1}""", "validate", "s.json");
        Assert.Equal((exit, ""), (outcome.Exit, outcome.Error));
    }

    [Fact]
    public void References_reach_the_files_beside_the_schema_and_those_that_are_mapped()
    {
        _scratch
            .With("my #1/root.json", """{"$id": "https://example.com/s/root.json", "$ref": "parts/a.yaml"}""")
            .With("my #1/parts/a.yaml", "$ref: urn:example:positive\n")
            .With("b.json", """{"minimum": 1}""");
        var refused = _scratch.Pipe("0", "validate", "my #1/root.json");
        Assert.Equal(2, refused.Exit);
        Assert.Contains("a.yaml", refused.Error);
        Assert.Contains("--ref urn:example:positive=FILE", refused.Error);
        Assert.Contains(
            "must be at least 1",
            _scratch.Pipe("0", "validate", "my #1/root.json", "--ref", "urn:example:positive=b.json").Output
        );
    }

    [Theory]
    [InlineData("""{"type": "string"}""", "--json-schema", 1, "")]
    [InlineData("""{"type": "string"}""", "--formats", 2, "say --json-schema")]
    [InlineData("""{"minProperties": 1, "format": "x"}""", "-c", 2, "say --json-schema")]
    [InlineData("""{"type": "string"}""", "-c", 0, "a field named type")]
    [InlineData("""{"items": {"type": "string"}}""", "-c", 0, "a field named items")]
    [InlineData("""{"additionalProperties": {"type": "string"}}""", "-c", 0, "a field named additionalProperties")]
    [InlineData("""{"propertyNames": {"pattern": "^b"}}""", "-c", 0, "a field named propertyNames")]
    [InlineData("""{"$defs": {"a": {"type": "string"}}}""", "-c", 0, "asks nothing")]
    [InlineData("""{"properties": {"a": {"type": "string", "nullable": true}}}""", "-c", 0, "OpenAPI 3.0")]
    [InlineData("""{"openapi": "3.1.0", "components": {"schemas": {}}}""", "-c", 2, "#/components/schemas/NAME")]
    [InlineData("""{"type": "object"}""", "--closed", 2, "additionalProperties")]
    [InlineData("""{"properties": {"a": {}}, "requird": ["a"]}""", "-c", 0, "did you mean required?")]
    [InlineData("""{"properties": {"a": {}}, "dependentRequired": {}}""", "--draft=7", 0, "no such keyword in draft 7")]
    [InlineData("""{"properties": {"a": {}}, "name": "string"}""", "-c", 0, "ignores \"name\"")]
    [InlineData(
        """{"$ref": "#/$defs/a", "$defs": {"a": {}}, "required": ["a"]}""",
        "--draft=7",
        0,
        "nothing beside $ref"
    )]
    public void A_doubt_about_what_the_schema_means_is_told(string schema, string option, int exit, string words)
    {
        var outcome = _scratch.With("s.json", schema).Pipe("{}", "validate", "s.json", option);
        Assert.Equal(exit, outcome.Exit);
        Assert.Contains(words, outcome.Error);
    }

    [Theory]
    [InlineData(
        "a.json",
        """[{"a":1,"b":[]},{"a":1.5,"c":null}]""",
        """{"type":"array","items":{"type":"object","properties":{"a":{"type":"number"},"b":{"type":"array"},"c":{"type":"null"}},"required":["a"]}}"""
    )]
    [InlineData(
        "a.csv",
        "a,b\n1,x\n2,\n",
        """{"type":"object","properties":{"a":{"type":"integer"},"b":{"type":"string"}},"required":["a"]}"""
    )]
    public void Describe_writes_a_schema_that_the_data_passes(string name, string text, string schema)
    {
        Assert.Equal(0, _scratch.With(name, text).Run("describe", name, "--to", "json-schema", "-o", "s.json").Exit);
        Assert.Equal(schema, Value.Parse(_scratch.Read("s.json")).Remove("$schema").ToJson());
        Assert.Equal(new(0, "", ""), _scratch.Run("validate", "s.json", name));
    }

    [Fact]
    public void Data_of_any_shape_passes_the_schema_that_describes_it()
    {
        var lines = new List<string>();
        RandomJson.Values.ForAll(value => lines.Add(value.ToJson()));
        var mapOfIds = Value.Object([.. lines.Select((line, index) => ($"id{index}", Value.Parse(line)))]);
        _scratch.With("a.jsonl", string.Join('\n', [.. lines, Value.Object(("map", mapOfIds)).ToJson()]));

        _scratch.Run("describe", "a.jsonl", "--to", "json-schema", "-o", "s.json");
        Assert.True(Value.Parse(_scratch.Read("s.json")).Has("properties.map.additionalProperties"));
        Assert.Equal(new(0, "", ""), _scratch.Run("validate", "s.json", "a.jsonl"));
    }
}
