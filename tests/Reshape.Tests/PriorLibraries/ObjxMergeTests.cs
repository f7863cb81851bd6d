using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.PriorLibraries;

/// <summary>The merges of objx: deep, from several sources, as a copy or in place, and as defaults.</summary>
public class ObjxMergeTests
{
    private const string Settings = "{'server':{'hosts':['a'],'port':null}}";
    private const string Other = "{'server':{'hosts':['b'],'port':80,'tls':true}}";

    [Fact]
    public void The_last_of_several_sources_wins_and_none_is_changed()
    {
        var settings = Of(Settings);
        Is(
            "{'server':{'hosts':['b'],'port':443,'tls':true}}",
            Value.MergeAll([settings, Of(Other), Of("{'server':{'port':443}}")])
        );
        Is(Settings, settings);
    }

    [Fact]
    public void A_node_is_merged_in_place()
    {
        var node = NodeOf(Settings);
        node.MergeFrom(NodeOf(Other), new() { Arrays = ArrayMerge.Concat });
        node.MergeFrom(Of("{'debug':false}"));
        node.MergeFrom(null);
        NodeIs("{'server':{'hosts':['a','b'],'port':80,'tls':true},'debug':false}", node);
    }

    [Fact]
    public void Defaults_fill_only_the_keys_that_are_missing()
    {
        const string Filled = "{'server':{'hosts':['a'],'port':null,'tls':true}}";
        Is(Filled, Of(Settings).MergeDefaults(Of(Other)));
        var node = NodeOf(Settings);
        node.MergeDefaultsFrom(NodeOf(Other));
        NodeIs(Filled, node);
    }
}
