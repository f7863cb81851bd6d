using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.PriorLibraries;

/// <summary>The job of objx: string paths on mutable and immutable data, and defaults.</summary>
public class ObjxTests
{
    private const string Settings = "{'server':{'hosts':['a'],'port':null}}";

    [Fact]
    public void One_string_path_edits_in_place_or_makes_a_copy()
    {
        var (value, node) = (Of(Settings), NodeOf(Settings));
        node.SetAt("server.hosts[1]", "b");
        Assert.Equal(Value.From(node), value.Set("server.hosts[1]", "b"));
        Is(Settings, value);
        Assert.Equal((true, false), (node.HasAt("server.hosts[1]"), value.Has("server.hosts[1]")));
    }

    [Fact]
    public void Defaults_fill_only_what_is_missing_or_null() =>
        Is(
            "{'server':{'hosts':['a'],'port':80},'log':{'level':'info'}}",
            Of(Settings)
                .Transform(p =>
                    p.Default("server.hosts", ["z"]).Default("server.port", 80).Default("log.level", "info")
                )
        );
}
