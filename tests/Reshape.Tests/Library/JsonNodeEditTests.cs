using System.Text.Json.Nodes;
using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

/// <summary>Edits of a <see cref="JsonNode"/> keep the tree's own nodes, and its rule for the case of keys.</summary>
public class JsonNodeEditTests
{
    [Fact]
    public void A_merge_keeps_the_nested_nodes()
    {
        var node = NodeOf("{'a':{'b':{'c':1}},'list':[{'id':1}]}");
        var (inner, item) = (node["a"]["b"], node["list"][0]);
        node.MergeFrom(Of("{'a':{'b':{'d':2}},'list':[{'id':1,'x':1}]}"), new() { Arrays = ArrayMerge.Merge });
        node.MergeDefaultsFrom(Of("{'a':{'b':{'e':3}}}"));
        node.ApplyMergePatch(Of("{'a':{'b':{'c':null}}}"));
        NodeIs("{'a':{'b':{'d':2,'e':3}},'list':[{'id':1,'x':1}]}", node);
        Assert.Same(inner, node["a"]["b"]);
        Assert.Same(item, node["list"][0]);
    }

    [Fact]
    public void Functions_on_a_case_insensitive_tree_ignore_case()
    {
        var node = Caseless("{'User':{'Name':'a','Age':1},'Items':[{'Qty':1},{'Qty':0}]}");
        node.UpdateAt("user", user => user.Set("NAME", user["name"].AsString() + "b").Set("AGE", 2));
        node.RemoveAt(KeyPath.Of("items", Step.Where(item => item["qty"] == 0)));
        node.RenameAt("items", "ITEMS");
        NodeIs("{'User':{'Name':'ab','Age':2},'ITEMS':[{'Qty':1}]}", node);
    }

    [Fact]
    public void A_case_insensitive_tree_refuses_two_keys_that_are_one_to_it()
    {
        const string Json = "{'a':{'b':1}}";
        var (node, clash) = (Caseless(Json), Of("{'x':1,'X':2}"));
        Assert.All<Action>(
            [
                () => node.UpdateAt("a", _ => clash),
                () => node.SetAt("new.list[0]", clash),
                () => node.SetAt("", clash),
                () => node.MergeFrom(clash),
            ],
            edit => Assert.Contains("differ only in case", Fails(edit).Reason)
        );
        NodeIs(Json, node);
    }

    [Fact]
    public void A_cast_of_a_dynamic_part_gives_the_node_itself()
    {
        var node = NodeOf("{'a':{'list':[1]}}");
        Assert.Same(node["a"], (JsonNode)node.AsDynamic().a);
        Assert.Same(node["a"]["list"], (JsonArray)node.AsDynamic().a.list);
    }

    [Fact]
    public void A_dynamic_part_that_is_held_stays_the_node_that_it_was()
    {
        var node = NodeOf("{'l':[{'x':1},{'x':2},{'x':3}],'a':{'k':1}}");
        dynamic d = node.AsDynamic();
        var (first, last, a) = (d.l[0], d.l[2], d.a);
        d.l[0] = d.l[1];
        d.l[1] = first;
        d.l.Remove(0);
        last.x = 9;
        d.a = null;
        d.old = a;
        Assert.Equal("""{"l":[{"x":1},{"x":9}],"a":null,"old":{"k":1}}""", node.ToJsonString());
    }

    [Fact]
    public void Upsert_creates_and_rename_keeps_the_place_and_the_node()
    {
        var node = NodeOf("{'new':0,'x':1,'old':{},'z':2}");
        var child = node["old"];
        node.RenameAt("old", "new");
        node.UpsertAt("new.n", n => ((int?)n ?? 0) + 1);
        NodeIs("{'x':1,'new':{'n':1},'z':2}", node);
        Assert.Same(child, node["new"]);
    }

    [Fact]
    public void A_patch_moves_the_node_itself()
    {
        var node = NodeOf("{'a':{'b':{}},'list':[]}");
        var moved = node["a"]["b"];
        node.ApplyPatch(NodeOf("[{'op':'move','from':'/a/b','path':'/list/-'}]"));
        Assert.Same(moved, node["list"][0]);
    }

    [Fact]
    public void Random_patches_agree_with_those_on_a_value()
    {
        const string Json = "{'a':{'b':1,'0':null},'l':[{'b':2},[3],4]}";
        string[] names = ["add", "remove", "replace", "move", "copy", "test"];
        string[] pointers =
        [
            "",
            "/a",
            "/a/b",
            "/a/0",
            "/a/x",
            "/l",
            "/l/0",
            "/l/0/b",
            "/l/1/0",
            "/l/2",
            "/l/3",
            "/l/-",
            "/l/b",
            "/x/y",
        ];
        Value[] values = [1, Value.Null, Of("{'b':2}")];
        var random = new Random(1);
        T Any<T>(T[] choices) => choices[random.Next(choices.Length)];
        Value Operation(int _) =>
            Value.Object(("op", Any(names)), ("path", Any(pointers)), ("from", Any(pointers)), ("value", Any(values)));

        for (var i = 0; i < 3000; i++)
        {
            var patch = Value.Array(Enumerable.Range(0, random.Next(1, 4)).Select(Operation));
            var node = NodeOf(Json);
            var expected = Of(Json);
            var error = Record.Exception(() => expected = expected.Patch(patch));
            var nodeError = Record.Exception(() => node.ApplyPatch(patch));
            if (nodeError?.Message.Contains("the node itself", StringComparison.Ordinal) == true)
                expected = Of(Json);
            else
                Assert.Equal(error?.Message, nodeError?.Message);
            Assert.True(expected == Value.From(node), patch.ToJson());
        }
    }

    private static JsonNode Caseless(string json) =>
        JsonNode.Parse(json.Replace('\'', '"'), new JsonNodeOptions { PropertyNameCaseInsensitive = true });
}
