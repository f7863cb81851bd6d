using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Reshape.Objects;

namespace Reshape.AspNetCore.Tests;

/// <summary>A real server on a free loopback port, with the same endpoints as a minimal API and in MVC.</summary>
public sealed class Server : IAsyncLifetime
{
    private WebApplication _app;

    public HttpClient Client { get; private set; }

    public async ValueTask InitializeAsync()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.ConfigureKestrel(server => server.Listen(IPAddress.Loopback, 0));
        builder.Services.AddReshape();
        builder.Services.AddOpenApi().AddControllers().AddApplicationPart(typeof(Server).Assembly);
        _app = builder.Build();
        _app.MapOpenApi();
        _app.MapControllers();

        var minimal = _app.MapGroup("/minimal");
        minimal.MapPatch("/value", (Value body) => body);
        minimal.MapPatch("/optional", (Value? body) => body ?? "none");
        minimal.MapPatch("/json", (JsonPatch patch) => Account.Patched(patch));
        minimal.MapPatch("/merge", (MergePatch patch) => Account.Merged(patch));
        minimal.MapPatch("/guarded", (Value body) => Account.Guarded(body));
        minimal.MapPatch("/sources/{id}", (Value id, [FromQuery] Value q, Value body) => Value.Array([id, q, body]));
        minimal.MapPatch("/marked", ([FromBody] Value body) => body);
        minimal.MapPatch("/marked-merge", ([FromBody] MergePatch patch) => Account.Merged(patch));
        minimal.MapPatch("/query-string", (Value body, HttpRequest request) => request.QueryString.Value);
        minimal.MapGet("/other", () => Value.EmptyObject.Require("a"));

        await _app.StartAsync();
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(_app.Urls.Single()) };
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await _app.DisposeAsync();
    }
}

/// <summary>What the endpoints patch.</summary>
public sealed class Account
{
    public string Name { get; set; } = "Ada";

    public int Age { get; set; } = 36;

    public bool IsAdmin { get; set; }

    public static Account Patched(JsonPatch patch) => new Account().WithPatch(patch, only: ["name", "age"]);

    public static Account Merged(MergePatch patch) => new Account().WithMergePatch(patch, only: ["name", "age"]);

    public static Value Guarded(Value age) => new Schema().Field("age", "integer").Set(Value.EmptyObject, "age", age);
}

/// <summary>The endpoints in MVC.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "Actions cannot be static.")]
public abstract class Actions : ControllerBase
{
    [HttpPatch("value")]
    public Value Echo(Value body) => body;

    [HttpPatch("optional")]
    public Value Optional(Value? body) => body ?? "none";

    [HttpPatch("json")]
    public Account Json(JsonPatch patch) => Account.Patched(patch);

    [HttpPatch("merge")]
    public Account Merge(MergePatch patch) => Account.Merged(patch);

    [HttpPatch("guarded")]
    public Value Guarded(Value body) => Account.Guarded(body);

    [HttpPatch("sources/{id}")]
    public Value Sources(Value id, [FromQuery] Value q, Value body) => [id, q, body];

    [HttpPatch("marked")]
    public Value Marked([FromBody] Value body) => body;

    [HttpPatch("marked-merge")]
    public Account MarkedMerge([FromBody] MergePatch patch) => Account.Merged(patch);
}

[ApiController]
[Route("api")]
public sealed class ApiActionsController : Actions;

[Route("[controller]")]
public sealed class PlainController : Actions;
