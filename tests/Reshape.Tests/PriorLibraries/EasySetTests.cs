using System.Text.Json.Nodes;
using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.PriorLibraries;

/// <summary>The job of easy-set: assigning through parents that are absent.</summary>
public class EasySetTests
{
    private const string Expected = "{'x':{'y':{'z':1}}}";

    [Fact]
    public void A_draft_is_assigned_by_index_or_by_member()
    {
        Is(Expected, Value.EmptyObject.Edit(d => d["x"]["y"]["z"] = 1));
        Is(Expected, Value.EmptyObject.EditDynamic(d => d.x.y.z = 1));
    }

    [Fact]
    public void A_JsonNode_is_assigned_by_path_or_by_member_and_reading_creates_nothing()
    {
        var (byPath, byMember) = (new JsonObject(), new JsonObject());
        byPath.SetAt("x.y.z", 1);
        byMember.AsDynamic().x.y.z = 1;
        Assert.True(byMember.AsDynamic().p.q == null);
        NodeIs(Expected, byPath);
        NodeIs(Expected, byMember);
    }
}
