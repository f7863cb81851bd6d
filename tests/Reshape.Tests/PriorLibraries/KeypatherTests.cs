using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.PriorLibraries;

/// <summary>The job of keypather: paths with dots and brackets, strict modes, and flattening and expanding.</summary>
public class KeypatherTests
{
    private const string Json = "{'a':{'b.c':[1,{}]},'n':5}";

    [Fact]
    public void Dots_and_brackets_mix()
    {
        var node = NodeOf(Json);
        Assert.Equal(1, node.GetAt("a['b.c'][0]", 0));
        Assert.True(node.RemoveAt("[\"a\"]['b.c'][0]"));
        NodeIs("{'a':{'b.c':[{}]},'n':5}", node);
    }

    [Fact]
    public void Strict_modes_refuse_or_warn()
    {
        var (node, strict, warnings) = (NodeOf(Json), new PathOptions { RequireParents = true }, new List<string>());
        Assert.All<Action>(
            [() => node.GetAt("x.y", strict), () => node.SetAt("x.y", 1, strict), () => node.RemoveAt("x.y", strict)],
            act => Assert.Equal("x is missing", Fails(act).Reason)
        );

        node.SetAt("n.k", 1, new() { OnObstacle = Obstacle.Skip, OnWarning = warnings.Add });
        Assert.Single(warnings);
        NodeIs(Json, node);

        node.SetAt("n.k", 1, new() { OnObstacle = Obstacle.Overwrite });
        NodeIs("{'k':1}", node["n"]);
    }

    [Fact]
    public void Flat_keys_are_paths_and_expand_back()
    {
        var flat = Of(Json).Transform(p => p.FlattenKeys());
        Assert.Equal(["a[\"b.c\"][0]", "a[\"b.c\"][1]", "n"], flat.Keys);
        Assert.All(flat.Entries, entry => Assert.Equal(entry.Value, Of(Json).Get(entry.Key)));
        Is(Json, flat.Transform(p => p.ExpandKeys()));
    }
}
