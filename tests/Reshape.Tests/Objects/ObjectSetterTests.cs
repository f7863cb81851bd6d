using Reshape.Objects;
using static Reshape.Tests.Objects.Json;

namespace Reshape.Tests.Objects;

/// <summary>Patches on objects whose setters, getters and initializers have ideas of their own.</summary>
public class ObjectSetterTests
{
    [Theory]
    [InlineData("{'country':'US','city':'Paris'}", "Paris")]
    [InlineData("{'city':'Paris','country':'US'}", null)]
    [InlineData("[{'op':'add','path':'/country','value':'US'},{'op':'add','path':'/city','value':'Paris'}]", "Paris")]
    [InlineData("[{'op':'add','path':'/city','value':'Paris'},{'op':'add','path':'/country','value':'US'}]", null)]
    [InlineData(
        "[{'op':'add','path':'/city','value':'Lyon'},{'op':'add','path':'/country','value':'US'},"
            + "{'op':'add','path':'/city','value':'Paris'}]",
        "Paris"
    )]
    public void The_old_value_is_written_if_an_earlier_setter_changed_it(string json, string? city)
    {
        var patch = Parse(json);
        var place = new Place();
        var copy = patch.Kind == ValueKind.Array ? place.WithPatch(patch) : place.WithMergePatch(patch);
        if (patch.Kind == ValueKind.Array)
            place.ApplyPatch(patch);
        else
            place.ApplyMergePatch(patch);
        Assert.Equal(("US", city, city), (place.Country, place.City, copy.City));
    }

    [Fact]
    public void A_merge_writes_the_old_value_if_an_earlier_setter_changed_it()
    {
        var place = new Place();
        place.MergeFrom(new Place { Country = "US", City = "Paris" });
        Assert.Equal("Paris US", place.Label);
    }

    [Theory]
    [InlineData("{'op':'copy','from':'/label','path':'/note'}", "Label")]
    [InlineData("{'op':'test','path':'/label','value':'Paris FR'}", "Label")]
    [InlineData("{'op':'copy','from':'/city','path':'/note'}", "City")]
    [InlineData("{'op':'test','path':'/city','value':'Paris'}", "City")]
    public void A_read_of_what_an_earlier_operation_changes_is_refused(string read, string path)
    {
        var place = new Place();
        var patch = Parse($"[{{'op':'replace','path':'/country','value':'US'}},{read}]");
        Assert.Equal(path, Assert.Throws<ReshapeDataException>(() => place.WithPatch(patch)).Path);
        Assert.Equal(path, Assert.Throws<ReshapeDataException>(() => place.ApplyPatch(patch)).Path);
        Assert.Equal(Json.Of(new Place()), Json.Of(place));
    }

    [Fact]
    public void Other_reads_are_allowed()
    {
        var place = new Place();
        place.ApplyPatch(
            Parse(
                """
                [{'op':'test','path':'/label','value':'Paris FR'}, {'op':'replace','path':'/note','value':'a'},
                 {'op':'move','from':'/city','path':'/note'}, {'op':'test','path':'/country','value':'FR'}]
                """
            )
        );
        Assert.Equal((null, "Paris"), (place.City, place.Note));
    }

    [Fact]
    public void A_null_in_a_merge_patch_holds_in_a_new_parent()
    {
        var one = new Holder<Holder<Place>>();
        one.ApplyMergePatch(Parse("{'held':{'held':{'city':null,'floor':null}}}"));
        Assert.Equal(("FR", null, 0), (one.Held.Held.Country, one.Held.Held.City, one.Held.Held.Floor));

        var many = new Holder<Dictionary<string, Place>>();
        many.ApplyMergePatch(Parse("{'held':{'a':{'city':null},'b':null}}"));
        many.ApplyMergePatch(Parse("{'held':{'c':{'city':null}}}"));
        Assert.Equal([null, null], many.Held.Values.Select(place => place.City));

        var typo = Parse("{'held':{'cty':null}}");
        var error = Assert.Throws<ReshapeDataException>(() => new Holder<Place>().ApplyMergePatch(typo));
        Assert.Equal("Held.cty", error.Path);
    }

    private sealed class Place
    {
        public string Country
        {
            get;
            set
            {
                field = value;
                City = null;
            }
        } = "FR";

        public string City { get; set; } = "Paris";
        public int Floor { get; set; } = 1;
        public string Note { get; set; }
        public string Label => $"{City} {Country}";
    }
}
