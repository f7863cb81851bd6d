using System.Net.Http.Headers;
using System.Text;

namespace Reshape.AspNetCore.Tests;

public class BodyTests(Server server) : IClassFixture<Server>
{
    private const string Json = "application/json";
    private const string Operations = "application/json-patch+json";
    private const string Merge = "application/merge-patch+json";
    private const string Bo = """{"name":"Bo","age":36,"isAdmin":false}""";

    private static readonly string[] Styles = ["minimal", "api", "plain"];

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("value", Json, """{"a":[1.50,"é"]}""", """{"a":[1.50,"é"]}""")]
    [InlineData("value?body=1", Merge, "2", "2")]
    [InlineData("value", "application/json; charset=utf-8", "\uFEFF[1]", "[1]")]
    [InlineData("value", Json, "null", "null")]
    [InlineData("optional", Json, "7", "7")]
    [InlineData("optional?body=1", null, "", "\"none\"")]
    [InlineData("marked", Merge, """{"a":null}""", """{"a":null}""")]
    [InlineData("sources/1?q=2", Json, "3", "[1,2,3]")]
    [InlineData("json", Operations, """[{"op":"replace","path":"/name","value":"Bo"}]""", Bo)]
    [InlineData("json", Json, """[{"op":"add","path":"/name","value":"Bo"}]""", Bo)]
    [InlineData("merge", Merge, """{"name":"Bo"}""", Bo)]
    [InlineData("marked-merge", Merge, """{"name":"Bo"}""", Bo)]
    public async Task The_body_is_bound(string path, string? type, string body, string expected)
    {
        foreach (var style in Styles)
        {
            using var response = await Patch($"/{style}/{path}", type, body);
            var text = await response.Content.ReadAsStringAsync(Stop);
            Assert.Equal((style, 200, expected), (style, (int)response.StatusCode, text));
        }
    }

    [Theory]
    [InlineData("value", Json, "{\n\"a\":}", 400, "line 2")]
    [InlineData("value", Json, "[1,]", 400, "line 1")]
    [InlineData("value", Json, "", 400, "no body")]
    [InlineData("marked", Json, "{", 400, "line 1")]
    [InlineData("json", Operations, """[{"op":"ad","path":"/name"}]""", 400, "did you mean")]
    [InlineData("json", Json, """{"name":"Bo"}""", 400, "an object is a merge patch")]
    [InlineData("json", Operations, """[{"op":"test","path":"/age","value":1}]""", 409, "expected 1")]
    [InlineData("value", "text/plain", "1", 415, Json)]
    [InlineData("value", null, "1", 415, Json)]
    [InlineData("value", "application/json; charset=latin1", "1", 415, "UTF-8")]
    [InlineData("json", Merge, "[]", 415, Operations)]
    [InlineData("merge", Operations, "[]", 415, Merge)]
    [InlineData("merge", Merge, """{"age":"old"}""", 422, "\"path\":\"Age\"")]
    [InlineData("merge", Merge, """{"isAdmin":true}""", 422, "not allowed")]
    [InlineData("json", Operations, """[{"op":"test","path":"/isAdmin","value":true}]""", 422, "not allowed")]
    [InlineData("guarded", Json, "true", 422, "\"errors\":{\"age\":[")]
    public async Task A_refusal_is_a_problem(string path, string? type, string body, int status, string words)
    {
        foreach (var style in Styles)
        {
            using var response = await Patch($"/{style}/{path}", type, body);
            Assert.Equal((style, status), (style, (int)response.StatusCode));
            Assert.Equal("application/problem+json", response.Content.Headers.ContentType.MediaType);
            Assert.Contains(words, await response.Content.ReadAsStringAsync(Stop), StringComparison.Ordinal);
            Assert.Equal(status == 415, response.Headers.Contains("Accept-Patch"));
        }
    }

    [Fact]
    public async Task The_query_string_does_not_get_the_body()
    {
        using var response = await Patch("/minimal/query-string?a=1", Json, "\"secret\"");
        Assert.Equal("?a=1", await response.Content.ReadAsStringAsync(Stop));
    }

    [Fact]
    public async Task An_endpoint_with_no_such_body_is_left_alone()
    {
        using var response = await server.Client.GetAsync("/minimal/other", Stop);
        Assert.Equal(500, (int)response.StatusCode);
    }

    [Theory]
    [InlineData("minimal")]
    [InlineData("api")]
    public async Task OpenApi_has_the_bodies_and_the_problems(string style)
    {
        var document = Value.Parse(await server.Client.GetStringAsync("/openapi/v1.json", Stop));
        Value Operation(string name) => document["paths"][$"/{style}/{name}"]["patch"];

        Assert.True(Operation("value")["parameters"].IsMissing);
        Assert.Equal([Json], Operation("value").Get("requestBody.content").Keys);
        Assert.Equal(["id", "q"], Operation("sources/{id}").Get("parameters.name").Select(name => name.AsString()));
        Assert.Equal([Merge, Json], Operation("merge").Get("requestBody.content").Keys);
        Assert.Equal(["200", "400", "415", "422"], Operation("merge")["responses"].Keys);
        Assert.Equal(["200", "400", "409", "415", "422"], Operation("json")["responses"].Keys);
        Assert.Equal("array", Operation("json").Get("requestBody.content")[Operations].Get<string>("schema.type"));
        Assert.Equal(
            ["op", "path", "from", "value"],
            document.Get("components.schemas.JsonPatchOperation.properties").Keys
        );
    }

    private async Task<HttpResponseMessage> Patch(string path, string? type, string body)
    {
        using var content = new ByteArrayContent(Encoding.UTF8.GetBytes(body));
        content.Headers.ContentType = type is null ? null : MediaTypeHeaderValue.Parse(type);
        return await server.Client.PatchAsync(path, content, Stop);
    }
}
