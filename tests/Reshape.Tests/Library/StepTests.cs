using System.Text.RegularExpressions;
using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

public class StepTests
{
    private const string List = "[5,6,7,8]";
    private const string Map = "{'web1':1,'db':2,'web2':3}";

    private static readonly Dictionary<string, (Step Step, string Input, string Read, string Zeroed)> Steps = new()
    {
        ["all"] = (Step.All, Map, "[1,2,3]", "{'web1':0,'db':0,'web2':0}"),
        ["last"] = (Step.Last, List, "8", "[5,6,7,0]"),
        ["keys"] = (Step.Keys("db", "x"), Map, "[2,null]", "{'web1':1,'db':0,'web2':3,'x':0}"),
        ["indexes"] = (Step.Indexes(-1, 0), List, "[8,5]", "[0,6,7,0]"),
        ["slice"] = (Step.Slice(1, -1), List, "[6,7]", "[5,0,0,8]"),
        ["where"] = (Step.Where(n => n > 6), List, "[7,8]", "[5,6,0,0]"),
        ["where with an index"] = (Step.Where((_, i) => i == 1), List, "[6]", "[5,0,7,8]"),
        ["where by key"] = (Step.WhereKey(key => key.Length == 4), Map, "[1,3]", "{'web1':0,'db':2,'web2':0}"),
        ["find"] = (Step.Find(n => n > 6), List, "7", "[5,6,0,8]"),
        ["find nothing"] = (Step.Find(n => n > 9), List, "missing", List),
        ["find with a key"] = (Step.Find((n, key) => n > 1 && key != "db"), Map, "3", "{'web1':1,'db':2,'web2':0}"),
        ["find by key"] = (Step.FindKey(key => key.Length == 4), Map, "1", "{'web1':0,'db':2,'web2':3}"),
        ["regex"] = (Step.Matching(new Regex(@"\d$")), Map, "[1,3]", "{'web1':0,'db':2,'web2':0}"),
        ["descend"] = (Step.Descend("n"), "{'n':1,'a':[{'n':2}]}", "[1,2]", "{'n':0,'a':[{'n':0}]}"),
        ["descend to an own step"] = (
            Step.Descend(Step.From(all => all.Kind == ValueKind.Array ? all.Count - 1 : -1)),
            "{'a':[1,2],'b':[3]}",
            "[2,3]",
            "{'a':[1,0],'b':[0]}"
        ),
        ["own index"] = (Step.From(list => list.Count / 2), List, "7", "[5,6,0,8]"),
        ["own key"] = (Step.From(map => map.Keys[1]), Map, "2", "{'web1':1,'db':0,'web2':3}"),
        ["own keys"] = (Step.From(map => map.Keys.Skip(1)), Map, "[2,3]", "{'web1':1,'db':0,'web2':0}"),
        ["own indexes"] = (Step.From(_ => new[] { 2, -1 }), List, "[7]", "[5,6,0,8]"),
        ["own list"] = (Step.From(_ => [0, 1]), List, "[5,6]", "[0,0,7,8]"),
        ["own nothing"] = (Step.From(_ => Value.Missing), List, "missing", List),
        ["a failed FindIndex"] = (Step.From(list => list.ToList().FindIndex(n => n > 9)), List, "missing", List),
    };

    public static TheoryData<string> Names => [.. Steps.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_step_reads_and_writes_alike_on_Value_and_on_JsonNode(string name)
    {
        var (step, input, read, zeroed) = Steps[name];
        Is(read, Of(input).Get(step));
        Is(zeroed, Of(input).Set(step, 0));

        var node = NodeOf(input);
        NodeIs(read == "missing" ? "null" : read, node.GetAt(step));
        node.SetAt(step, 0);
        NodeIs(zeroed, node);
    }
}
