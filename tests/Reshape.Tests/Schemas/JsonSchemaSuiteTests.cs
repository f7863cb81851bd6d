namespace Reshape.Tests.Schemas;

/// <summary>The official JSON Schema test suite. Its remote schemas are read from their folder.</summary>
public class JsonSchemaSuiteTests
{
    public static TheoryData<string, JsonSchemaDraft> Drafts =>
        new()
        {
            { "draft4", JsonSchemaDraft.Draft4 },
            { "draft6", JsonSchemaDraft.Draft6 },
            { "draft7", JsonSchemaDraft.Draft7 },
            { "draft2019-09", JsonSchemaDraft.Draft201909 },
            { "draft2020-12", JsonSchemaDraft.Draft202012 },
        };

    [Theory]
    [MemberData(nameof(Drafts))]
    public void Every_required_test_passes(string folder, JsonSchemaDraft draft) => AssertPass(folder, draft, []);

    [Theory]
    [MemberData(nameof(Drafts))]
    public void The_optional_tests_pass(string folder, JsonSchemaDraft draft) =>
        // Encoded content is not looked into, and 1.0 is an integer in every draft.
        AssertPass($"{folder}/optional", draft, ["content", "zeroTerminatedFloats"]);

    [Theory]
    [MemberData(nameof(Drafts))]
    public void The_tests_of_formats_pass(string folder, JsonSchemaDraft draft) =>
        // IDNA's rules for which characters a name may hold are not checked.
        AssertPass($"{folder}/optional/format", draft, ["idn-hostname", "A-label"]);

    private static void AssertPass(string folder, JsonSchemaDraft draft, string[] leftOut)
    {
        var options = new JsonSchemaOptions
        {
            Draft = draft,
            CheckFormats = folder.EndsWith("format", StringComparison.Ordinal),
            References = new Dictionary<string, string>
            {
                ["http://localhost:1234/"] = Repository.Shared("suites/json-schema/remotes"),
            },
        };
        var results = (
            from file in Directory.GetFiles(Repository.Shared($"suites/json-schema/tests/{folder}"))
            from tests in Value.Parse(File.ReadAllBytes(file))
            let name = $"{Path.GetFileName(file)}: {tests["description"]}"
            where !leftOut.Any(name.Contains)
            from result in Run(tests, options)
            select (Name: $"{name}: {result.Name}", result.Passed)
        ).ToList();

        Assert.True(results.Count > 50);
        Assert.True(
            results.All(result => result.Passed),
            string.Join('\n', results.Where(result => !result.Passed).Select(result => result.Name))
        );
    }

    private static IEnumerable<(string Name, bool Passed)> Run(Value tests, JsonSchemaOptions options)
    {
        var refersToMetaSchema =
            tests["schema"].ToJson().Contains("\"$ref\":\"http://json-schema.org/")
            || tests["schema"].ToJson().Contains("\"$ref\":\"https://json-schema.org/");
        try
        {
            var schema = Schema.FromJsonSchema(tests["schema"], options);
            return tests["tests"]
                .Select(test =>
                    (
                        test["description"].AsString(),
                        (schema.Validate(test["data"]).Count == 0) == test["valid"].AsBoolean()
                    )
                );
        }
        catch (ReshapeSyntaxException refusal)
        {
            return [(refusal.Message, refersToMetaSchema && refusal.Reason.Contains("nothing is fetched"))];
        }
    }
}
