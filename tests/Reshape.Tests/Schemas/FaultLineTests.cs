namespace Reshape.Tests.Schemas;

/// <summary>The lines of faults in the formats that are read whole.</summary>
public class FaultLineTests
{
    private const string Own =
        """{"id": {"required": true}, "pets[].age": {"type": "integer", "required": true}, "N": "number"}""";
    private const string JsonSchema = """
        {"required": ["id"], "properties": {
          "N": {"type": "number"}, "pets": {"items": {"required": ["age"], "properties": {"age": {"type": "integer"}}}}}}
        """;

    [Theory]
    [InlineData(
        "a.yaml",
        "# head\n\npets:\n  - name: a\n    age: x\n  # note\n  - name: b\n  - {name: c,\n     age: x}\n",
        "3 5 7 9"
    )]
    [InlineData("a.yaml", "id: &a\n  age: x\npets:\n  - *a\n  - <<: [*a]\n  - <<: *a\n    age: y\n", "2 2 7")]
    [InlineData("a.yaml", "id: 1\r\n---\r\n# note\r\nname: a\r\nN: x\r\n", "4 5")]
    [InlineData("a.toml", "id = 1\n\n[[pets]]\nage = 1\n[[pets]]\nname = 'b'\n[[pets]]\n\nage.years = 2\n", "5 9")]
    [InlineData("a.toml", "# head\npets = [\n  {age = 1},\n  {age = 'x'},\n]\n", "1 4")]
    [InlineData("a.env", "id=1\n\nN=x\n", "3")]
    public void A_fault_has_the_line_of_its_value_or_of_the_nearest_place_above(string name, string text, string lines)
    {
        using var scratch = new Scratch().With(name, text);
        foreach (var schema in new[] { Own, JsonSchema })
        {
            var faults = Value.Parse(
                scratch.With("s.json", schema).Run("validate", "s.json", name, "--to", "json").Output
            );
            Assert.Equal(lines, string.Join(' ', faults.Select(fault => fault["line"])));
        }
    }
}
