// Serves one profile on loopback, and changes it only by merge patches (RFC 7396) whose result passes a schema.
//
//   PROFILE_PORT=5080 PROFILE_ROLES=dev,ops dotnet run --project samples/ProfileService
//   curl -X PATCH -H 'Content-Type: application/merge-patch+json' -d '{"role": "ops"}' http://127.0.0.1:5080/profile
using System.Net;
using Reshape;
using Reshape.AspNetCore;

var variables = new EnvMap()
    .Variable("PROFILE_PORT", "service.port", new("integer") { Default = 5080 })
    .Variable("PROFILE_ROLES", "service.roles", new("list") { Required = true })
    .Variable("PROFILE_MAX_TAGS", "service.maxTags", new("integer") { Default = 3 });

var builder = WebApplication.CreateSlimBuilder(args);
try
{
    builder.Configuration.AddEnvMap(variables);
}
catch (ReshapeValidationException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}

var settings = builder.Configuration.GetRequiredSection("service").Get<ServiceSettings>()!;
builder.WebHost.ConfigureKestrel(server => server.Listen(IPAddress.Loopback, settings.Port));
builder.Services.AddReshape();

var schema = new Schema()
    .Field("", new("object") { Required = true })
    .Field("name", new("string") { Required = true, Min = 2 })
    .Field("role", new() { OneOf = Value.From(settings.Roles) })
    .Field("contact", "object")
    .Field("contact.mail", new("string") { Pattern = "^[^@]+@[^@]+$", Message = "must be a mail address" })
    .Field("tags", new("array") { Max = settings.MaxTags })
    .Field("tags[]", new("string") { Required = true })
    .Closed();

var profile = Value.Object(("name", "Ada"), ("tags", []));
var editing = new Lock();
var app = builder.Build();

app.MapGet("/profile", () =>
{
    lock (editing)
        return Results.Json(profile);
});

app.MapPatch("/profile", (MergePatch patch) =>
{
    lock (editing)
    {
        var patched = profile.MergePatch(patch);
        if (schema.Validate(patched) is { Count: > 0 } faults)
            return Results.ValidationProblem(
                faults.ToDictionary(),
                statusCode: StatusCodes.Status422UnprocessableEntity
            );
        return Results.Json(profile = patched);
    }
});

app.Run();
return 0;

internal sealed record ServiceSettings(int Port, string[] Roles, int MaxTags);
