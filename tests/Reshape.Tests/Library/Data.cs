using System.Text.Json.Nodes;

namespace Reshape.Tests.Library;

/// <summary>JSON with single quotes, so that test data reads well in C#.</summary>
internal static class Data
{
    public static Value Order =>
        Of(
            "{'id':7,'customer':{'name':'Ines','address':{'city':'Porto'},'note':null},'items':[{'sku':'a','price':2.50,'qty':2},{'sku':'b','price':5,'qty':0}]}"
        );

    public static Value Of(string json) => Value.Parse(json.Replace('\'', '"'));

    public static JsonNode NodeOf(string json) => JsonNode.Parse(json.Replace('\'', '"'));

    /// <summary>Compares as text, so that key order and the spelling of numbers count.</summary>
    public static void Is(string expected, Value actual) =>
        Assert.Equal(expected.Replace('\'', '"'), actual.IsMissing ? "missing" : actual.ToJson());

    public static void NodeIs(string expected, JsonNode actual) => Is(expected, Value.From(actual));

    public static ReshapeDataException Fails(Action action) => Assert.Throws<ReshapeDataException>(action);
}
