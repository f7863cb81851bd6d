using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.PriorLibraries;

/// <summary>The job of fof: accessors from paths, indexes, arrow text and specs, and filtered streams.</summary>
public class FofTests
{
    private static readonly Value Place = Of("{'name':'Lyon','geo':{'at':[4.8,45.7]},'pop':'522'}");

    [Fact]
    public void An_accessor_comes_from_a_path_an_index_or_arrow_text()
    {
        Is("45.7", Selector.From("geo.at[1]").Get(Place));
        Is("4.8", Selector.From(0).Get(Place.Get("geo.at")));
        Is("522000", Selector.From("d => +d.pop * 1000").Get(Place));
    }

    [Fact]
    public void An_accessor_comes_from_objects_and_arrays_of_those() =>
        Is(
            "{'label':'Lyon','point':[45.7,522]}",
            Selector.Object(("label", "name"), ("point", Selector.Array("geo.at[-1]", "d => +d.pop"))).Get(Place)
        );

    [Fact]
    public async Task A_stream_is_filtered_and_reshaped()
    {
        var token = TestContext.Current.CancellationToken;
        var places = new[] { Place, Place.Set("name", "Vienne").Set("pop", "30") }.ToAsyncEnumerable();
        Is(
            "['Vienne']",
            Value.Array(
                await Pipeline.Start.Filter("d => +d.pop < 100").Map("name").RunAsync(places, token).ToListAsync(token)
            )
        );
    }
}
