using Reshape.Objects;
using static Reshape.Tests.Objects.Json;

namespace Reshape.Tests.Objects;

/// <summary>
/// An object that an edit has to make keeps what its initializers gave it, but for what the edit names.
/// </summary>
public class ObjectDefaultsTests
{
    [Theory]
    [InlineData("pool.max", "50")]
    [InlineData("flags.x", "1")]
    [InlineData("limits.x", "1")]
    [InlineData("hosts[1]", "'z'")]
    [InlineData("hosts[3]", "'z'")]
    [InlineData("spares[0].max", "50")]
    [InlineData("pool", "{'max':50}")]
    [InlineData("hosts", "['z']")]
    public void A_set_through_a_null_parent_is_as_on_a_new_one(string path, string json)
    {
        var (absent, present) = (new Holder<Db>(), new Holder<Db> { Held = new("main") });
        present.SetAt($"held.{path}", Parse(json));
        absent.SetAt($"held.{path}", Parse(json));
        Assert.Equal(Json.Of(present.Held with { Name = null }), Json.Of(absent.Held));
        Assert.Equal(Json.Of(absent), Json.Of(new Holder<Db>().WithAt($"held.{path}", Parse(json))));
    }

    [Theory]
    [InlineData("{'name':'a','pool':{'max':50}}")]
    [InlineData("{'name':'a','flags':{'x':1},'limits':{'x':1},'hosts':['z']}")]
    [InlineData("{'name':'a','spares':[{'max':50}]}")]
    public void A_merge_into_a_null_parent_is_as_into_a_new_one(string json)
    {
        var source = Parse($"{{'held':{json}}}");
        var (present, merged, patched) = (new Holder<Db> { Held = new("") }, new Holder<Db>(), new Holder<Db>());
        present.MergeFrom(source);
        merged.MergeFrom(source);
        patched.ApplyMergePatch(source);
        Assert.Equal([Json.Of(present), Json.Of(present)], [Json.Of(merged), Json.Of(patched)]);
    }

    [Fact]
    public void A_merge_patch_removes_an_entry_that_an_initializer_added()
    {
        var holder = new Holder<Db>();
        holder.ApplyMergePatch(Parse("{'held':{'flags':{'ssl':null,'x':2},'limits':{'rows':null,'y':null}}}"));
        Assert.Equal(("""{"x":2}""", "{}"), (Json.Of(holder.Held.Flags), Json.Of(holder.Held.Limits)));
    }

    [Fact]
    public void A_default_that_all_new_objects_share_is_not_changed()
    {
        var holder = new Holder<Client>();
        holder.ApplyMergePatch(Parse("{'held':{'server':{'pool':{'max':50}},'ports':{'b':2}}}"));
        Assert.Equal((5, 50, 2), (holder.Held.Server.Pool.Min, holder.Held.Server.Pool.Max, holder.Held.Ports.Count));
        holder.Held = null;
        holder.ApplyPatch(
            Parse("[{'op':'add','path':'/held','value':{}},{'op':'replace','path':'/held/server/pool/max','value':7}]")
        );
        Assert.Equal(7, holder.Held.Server.Pool.Max);
        Assert.Equal((0, 1), (Client.UsualServer.Pool.Max, Client.UsualPorts.Count));
    }

    [Fact]
    public void A_getter_is_not_asked_before_its_member_is_set()
    {
        var holder = new Holder<Client>();
        holder.SetAt("held.spare.max", 50);
        Assert.Equal(50, holder.Held.Spare.Max);
    }

    [Fact]
    public void A_get_only_list_inside_a_default_is_edited()
    {
        var copy = new Holder<Client>().WithAt("held.db.flags.x", 1);
        Assert.Equal(("main", 2), (copy.Held.Db.Name, copy.Held.Db.Flags.Count));
    }

    [Fact]
    public void A_patch_edits_the_defaults_of_an_item_that_it_added()
    {
        var patch = Parse(
            """
            [{'op':'add','path':'/-','value':{'name':'a'}}, {'op':'test','path':'/0/Name','value':'a'},
             {'op':'add','path':'/0/hosts/-','value':'z'}, {'op':'add','path':'/0/flags/x','value':1},
             {'op':'add','path':'/-','value':{'name':'b'}}, {'op':'add','path':'/1/NAME','value':'c'}]
            """
        );
        List<Db> list = [];
        var copy = list.WithPatch(patch);
        list.ApplyPatch(patch);
        Assert.Equal(["a", "b", "c", "z"], list[0].Hosts);
        Assert.Equal((2, "c"), (list[0].Flags.Count, list[1].Name));
        Assert.Equal(Json.Of(list), Json.Of(copy));
    }

    [Fact]
    public void Replacing_the_root_gives_what_replacing_a_child_gives()
    {
        var (root, parent) = (new Server { Port = 1 }, new Holder<Server> { Held = new() { Port = 1 } });
        root.ApplyPatch(Parse("[{'op':'replace','path':'','value':{'name':'a'}}]"));
        parent.ApplyPatch(Parse("[{'op':'replace','path':'/held','value':{'name':'a'}}]"));
        Assert.Equal((80, 5, Json.Of(parent.Held)), (root.Port, root.Pool.Min, Json.Of(root)));
    }

    private sealed record Db(string Name)
    {
        public Pool Pool { get; set; } = new() { Min = 5, Max = 10 };
        public Dictionary<string, int> Flags { get; } = new() { ["ssl"] = 1 };
        public Dictionary<string, int> Limits { get; init; } = new() { ["rows"] = 9 };
        public List<string> Hosts { get; set; } = ["a", "b", "c"];
        public List<Pool> Spares { get; set; } = [new() { Min = 2 }];
    }

    private sealed class Client
    {
        public static readonly Server UsualServer = new();
        public static readonly Dictionary<string, int> UsualPorts = new() { ["a"] = 1 };

        public Server Server { get; set; } = UsualServer;
        public Dictionary<string, int> Ports { get; set; } = UsualPorts;
        public Db Db { get; set; } = new("main");

        public Pool Spare
        {
            get => field ?? throw new InvalidOperationException("It has not been set.");
            set;
        }
    }

    private sealed class Server
    {
        public string Name { get; set; }
        public int Port { get; set; } = 80;
        public Pool Pool { get; set; } = new() { Min = 5 };
    }

    private sealed class Pool
    {
        public int Min { get; set; }
        public int Max { get; set; }
    }
}
