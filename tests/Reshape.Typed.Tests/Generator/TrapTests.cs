using Microsoft.CodeAnalysis.Diagnostics;
using Reshape.Generator;

namespace Reshape.Typed.Tests;

/// <summary>The warnings for calls that compile and do the wrong thing. Each line says which one it gets.</summary>
public class TrapTests
{
    // As much of MVC as the analyzer looks at.
    private const string Mvc = """
        namespace Microsoft.AspNetCore.Mvc
        {
            public interface IBindingSourceMetadata;
            public class ControllerAttribute : Attribute;
            public class NonActionAttribute : Attribute;
            public class FromBodyAttribute : Attribute, IBindingSourceMetadata;
            [Controller] public class ControllerBase;
        }
        """;

    [Fact]
    public Task A_dropped_result_is_reported() =>
        Check(
            """
            value.Set("a", 1); // RSH011
            value.Merge(value); // RSH011
            state.With(s => s.User.Name, "Bo"); // RSH011
            state?.Update(s => s.User.Age, n => n + 1); // RSH011
            Lens.Of((State s) => s.User).Set(state, state.User); // RSH011
            Entity.Of(state).SetPath("user.age", 1); // RSH011
            Pipeline.Start.Filter("a"); // RSH011
            new ProgramOptions().WithVariable("a", 1); // RSH011
            new List<Value>().ForEach(item => item.Remove("a")); // RSH011
            _ = value.Set("a", 1);
            value = value.Edit(draft => draft.Remove("a"));
            value.Require("a");
            Pipeline.Parse(".");
            new System.Text.Json.Nodes.JsonObject().RemoveAt("a");
            new HashSet<int>().Remove(1);
            Action expectedToThrow = () => value.Set("a", 1);
            """
        );

    [Fact]
    public Task JsonPath_as_path_text_is_reported() =>
        Check(
            """
            _ = value.Get("$.a"); // RSH012
            _ = value.Get($"$.a[{1 + state.User.Age}]"); // RSH012
            _ = KeyPath.Parse("$..a"); // RSH012
            _ = Pipeline.Start.Map("$[0]"); // RSH012
            _ = value.Get(KeyPath.FromJsonPath("$.a"));
            _ = value.Get("$ref.a");
            _ = value.Set("a", "$.a");
            _ = KeyPath.Of("$.a");
            """
        );

    [Fact]
    public Task Serialized_tuples_are_reported() =>
        Check(
            """
            System.Text.Json.JsonSerializer.Serialize(value.Locate("a")); // RSH014
            System.Text.Json.JsonSerializer.Serialize(new { First = value.Locate("a")[0] }); // RSH014
            System.Text.Json.JsonSerializer.Serialize(value.Locate("a")[0].Path);
            """
        );

    [Fact]
    public Task An_action_that_would_read_the_query_string_is_reported() =>
        Check(
            """
            public class Users : Microsoft.AspNetCore.Mvc.ControllerBase
            {
                public void Patch(int id, Value patch) { } // RSH013
                public void Put([Microsoft.AspNetCore.Mvc.FromBody] Value user) { }
                [Microsoft.AspNetCore.Mvc.NonAction] public void Store(Value user) { }
                private void Log(Value user) { }
            }
            public class Service { public void Patch(Value patch) { } }
            """
        );

    private static async Task Check(string code)
    {
        var stop = TestContext.Current.CancellationToken;
        var program = Compiler
            .Program($"Value value = 1;\n{code}")
            .AddSyntaxTrees(Compiler.Parse($"global using Reshape;\n{Mvc}", "Mvc.cs"));
        Assert.DoesNotContain(program.GetDiagnostics(stop), found =>
            found.DefaultSeverity == Microsoft.CodeAnalysis.DiagnosticSeverity.Error
        );

        var warnings = await program.WithAnalyzers([new TrapAnalyzer()]).GetAnalyzerDiagnosticsAsync(stop);
        const int LinesBefore = 2;
        Assert.Equal(
            code.Split('\n')
                .Index()
                .Where(line => line.Item.Contains("// RSH"))
                .Select(line => (line.Index, line.Item.TrimEnd()[^6..])),
            warnings
                .Select(warning => (warning.Location.GetLineSpan().StartLinePosition.Line - LinesBefore, warning.Id))
                .Order()
        );
    }
}
