using System.Diagnostics;
using System.Net;
using System.Text;

namespace Reshape.Tests.Configuration;

/// <summary>Runs the sample service, which is built with these tests, on a free loopback port.</summary>
public class ProfileServiceTests
{
    private const string Listening = "Now listening on: ";

    [Fact]
    public async Task It_takes_its_settings_from_variables_and_keeps_only_valid_patches()
    {
        using var service = Start(("PROFILE_PORT", "0"), ("PROFILE_ROLES", "dev, ops"), ("PROFILE_MAX_TAGS", "1"));
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        try
        {
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
            {
                BaseAddress = await AddressOf(service, patience.Token),
            };
            Assert.True(client.BaseAddress.IsLoopback);
            const string Kept = """{"name":"Ada","role":"ops","contact":{"mail":"a@b"}}""";

            Assert.Equal(
                (HttpStatusCode.OK, Kept),
                await Patch("""{"role":"ops","tags":null,"contact":{"mail":"a@b"}}""")
            );

            var (status, problem) = await Patch(
                """{"name":null,"role":"boss","tags":["a",2],"contact":{"mail":"x"},"admin":true}"""
            );
            Assert.Equal(HttpStatusCode.UnprocessableEntity, status);
            Assert.Equal(
                Value.Parse(
                    """
                    {"name": ["is required"], "role": ["must be one of [\"dev\",\"ops\"]"], "contact.mail": ["must be a mail address"],
                     "tags": ["must have at most 1 item, but has 2"], "tags[1]": ["must be a string, but is 2"], "admin": ["is not in the schema"]}
                    """
                ),
                Value.Parse(problem)["errors"]
            );
            Assert.Equal(HttpStatusCode.BadRequest, (await Patch("{")).Status);
            foreach (var body in new[] { "null", "[]", "5", """{"contact":[]}""" })
                Assert.Equal(HttpStatusCode.UnprocessableEntity, (await Patch(body)).Status);
            Assert.Equal(Kept, await client.GetStringAsync("/profile", patience.Token));

            async Task<(HttpStatusCode Status, string Body)> Patch(string json)
            {
                using var response = await client.PatchAsync(
                    "/profile",
                    new StringContent(json, Encoding.UTF8, "application/merge-patch+json"),
                    patience.Token
                );
                return (response.StatusCode, await response.Content.ReadAsStringAsync(patience.Token));
            }
        }
        finally
        {
            service.Kill();
        }
    }

    [Fact]
    public void It_does_not_start_with_bad_variables_and_names_them_all()
    {
        var outcome = Scratch.Finish(Start(("PROFILE_PORT", "hunter2"), ("PROFILE_ROLES", null)));
        Assert.Equal(
            (1, "2 bad variables: PROFILE_PORT: must be an integer; PROFILE_ROLES: is required, but is not set"),
            (outcome.Exit, outcome.Error.Trim())
        );
    }

    private static Process Start(params (string Name, string Text)[] variables)
    {
        var folder = Path.GetRelativePath(Repository.PathOf("tests/Reshape.Tests"), AppContext.BaseDirectory);
        var start = new ProcessStartInfo("dotnet", ["ProfileService.dll"])
        {
            WorkingDirectory = Path.Combine(Repository.PathOf("samples/ProfileService"), folder),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, text) in variables)
            start.Environment[name] = text;
        return Process.Start(start);
    }

    private static async Task<Uri> AddressOf(Process service, CancellationToken patience)
    {
        while (await service.StandardOutput.ReadLineAsync(patience) is { } line)
        {
            if (line.Split(Listening) is [_, var address])
                return new(address);
        }
        throw new InvalidOperationException(await service.StandardError.ReadToEndAsync(patience));
    }
}
