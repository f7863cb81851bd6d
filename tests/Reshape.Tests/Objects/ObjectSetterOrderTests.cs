using System.Text.Json.Serialization;
using CsCheck;
using Reshape.Objects;
using static Reshape.Tests.Objects.Json;

namespace Reshape.Tests.Objects;

/// <summary>Patches on an object whose setters change the objects inside it. Each write comes in its turn.</summary>
public class ObjectSetterOrderTests
{
    private const string NewCountry = "{'op':'replace','path':'/country','value':'US'}";

    [Theory]
    [InlineData("{'country':'US','address':{'city':'Boston'}}", "Boston")]
    [InlineData("{'address':{'city':'Boston'},'country':'US'}", null)]
    [InlineData($"[{NewCountry},{{'op':'replace','path':'/address/city','value':'Boston'}}]", "Boston")]
    [InlineData($"[{{'op':'replace','path':'/address/city','value':'Boston'}},{NewCountry}]", null)]
    public void A_write_to_a_child_and_a_setter_of_its_parent_run_in_the_order_of_the_patch(string json, string? city)
    {
        var (shop, original) = (new Shop(), new Shop());
        Apply(shop, json);
        var copy = With(original, json);
        Assert.Equal(("US", city, city), (shop.Country, shop.Address.City, copy.Address.City));
        Assert.Equal(("FR", "Paris"), (original.Country, original.Address.City));
    }

    [Theory]
    [InlineData("{'country':'US','address':{'city':'Paris'}}")]
    [InlineData($"[{NewCountry},{{'op':'replace','path':'/address/city','value':'Paris'}}]")]
    [InlineData($"[{NewCountry},{{'op':'replace','path':'/address','value':{{'City':'Paris'}}}}]")]
    public void A_child_is_given_its_old_value_again_if_a_setter_changed_it(string json)
    {
        var shop = new Shop();
        Apply(shop, json);
        Assert.Equal(("US", "Paris"), (shop.Country, shop.Address.City));
    }

    [Fact]
    public void A_merge_writes_a_child_after_the_setter_that_comes_before_it()
    {
        var shop = new Shop();
        shop.MergeFrom(new { Country = "US", Address = new { City = "Boston" } });
        Assert.Equal("Boston", shop.Address.City);
    }

    [Theory]
    [InlineData("{'currency':'USD','prices':[7]}", "[7] {}")]
    [InlineData("{'currency':'USD','prices':[7,2]}", "[7,2] {}")]
    [InlineData("{'currency':'USD','prices':[1,2]}", "[1,2] {}")]
    [InlineData("{'prices':[7],'currency':'USD'}", "[] {}")]
    [InlineData("{'currency':'USD','rates':{'a':1,'c':3}}", "[] {'a':1,'c':3}")]
    [InlineData("{'rates':{'c':3},'currency':'USD'}", "[] {}")]
    [InlineData("[{'op':'add','path':'/currency','value':'USD'},{'op':'add','path':'/prices/-','value':7}]", "[7] {}")]
    public void A_collection_that_a_setter_empties_is_written_in_its_turn(string json, string expected)
    {
        var shop = new Shop();
        Apply(shop, json);
        Assert.Equal(expected.Replace('\'', '"'), $"{shop.GetAt("prices")} {shop.GetAt("rates")}");
    }

    [Theory]
    [InlineData("country", "{'op':'test','path':'/address/city','value':'Paris'}", "Address.City")]
    [InlineData("country", "{'op':'copy','from':'/address/city','path':'/note'}", "Address.City")]
    [InlineData("currency", "{'op':'replace','path':'/prices/1','value':7}", "Prices")]
    [InlineData("currency", "{'op':'remove','path':'/prices/0'}", "Prices")]
    [InlineData("currency", "{'op':'test','path':'/prices','value':[1,2]}", "Prices")]
    [InlineData("currency", "{'op':'test','path':'/rates/a','value':1}", "Rates.a")]
    public void What_relies_on_a_child_that_a_setter_changes_is_refused(string member, string second, string path)
    {
        var shop = new Shop();
        var patch = $"[{{'op':'replace','path':'/{member}','value':'US'}},{second}]";
        Assert.Equal(path, Assert.Throws<ReshapeDataException>(() => Apply(shop, patch)).Path);
        Assert.Equal(new Shop().GetAt(path), shop.GetAt(path));
        Assert.Equal(("FR", "EUR"), (shop.Country, shop.Currency));
    }

    [Fact]
    public void A_failed_patch_puts_back_a_child_that_the_undoing_setter_changes()
    {
        var shop = new Shop();
        var patch = "{'country':'US','address':{'city':'Boston'},'note':'refused'}";
        Assert.Throws<ReshapeDataException>(() => Apply(shop, patch));
        Assert.Equal(Json.Of(new Shop()), Json.Of(shop));
    }

    [Theory]
    [InlineData("country")]
    [InlineData("currency")]
    public void A_copy_is_refused_if_its_setter_changes_a_child_of_the_original(string member)
    {
        var shop = new Shop();
        var error = Assert.Throws<ReshapeDataException>(() => shop.WithAt(member, "US"));
        Assert.Equal(member, error.Path, ignoreCase: true);
        Assert.Equal(Json.Of(new Shop()), Json.Of(shop));
    }

    [Fact]
    public void A_copy_is_refused_if_its_setter_detaches_the_child_of_the_original()
    {
        var owner = new Owner { Pet = new() };
        Assert.Throws<ReshapeDataException>(() => owner.WithAt("pet.age", 5));
        Assert.Same(owner, owner.Pet.Owner);
    }

    [Fact]
    public void A_failed_patch_takes_back_what_its_setters_did_to_their_own_object()
    {
        var shop = new Shop();
        Assert.Throws<ReshapeDataException>(() => Apply(shop, "{'country':'US','currency':'USD','note':'refused'}"));
        Assert.Equal(Json.Of(new Shop()), Json.Of(shop));
    }

    [Fact]
    public void A_patch_does_what_its_operations_do_one_at_a_time_or_is_refused()
    {
        string[] operations =
        [
            NewCountry,
            "{'op':'replace','path':'/currency','value':'USD'}",
            "{'op':'replace','path':'/address/city','value':'Boston'}",
            "{'op':'replace','path':'/address/city','value':'Paris'}",
            "{'op':'copy','from':'/address/city','path':'/note'}",
            "{'op':'add','path':'/prices/-','value':7}",
            "{'op':'add','path':'/prices/0','value':8}",
            "{'op':'replace','path':'/prices','value':[1,2]}",
            "{'op':'add','path':'/rates/a','value':1}",
            "{'op':'add','path':'/rates/c','value':3}",
            "{'op':'copy','from':'/prices','path':'/oldPrices'}",
            "{'op':'copy','from':'/rates','path':'/oldRates'}",
        ];
        var applied = 0;
        Gen.Shuffle(operations, 4)
            .Sample(
                chosen =>
                {
                    var (whole, stepwise) = (new Shop(), new Shop());
                    if (Record.Exception(() => Apply(whole, $"[{string.Join(',', chosen)}]")) is ReshapeDataException)
                        return;
                    foreach (var operation in chosen)
                        Apply(stepwise, $"[{operation}]");
                    Assert.Equal(stepwise.GetAt(""), whole.GetAt(""));
                    applied++;
                },
                seed: "0N0XIzNsQ0O2",
                iter: 5000,
                threads: 1
            );
        Assert.InRange(applied, 2500, 5000);
    }

    private static void Apply(Shop shop, string json)
    {
        if (json[0] == '[')
            shop.ApplyPatch(Parse(json));
        else
            shop.ApplyMergePatch(Parse(json));
    }

    private static Shop With(Shop shop, string json) =>
        json[0] == '[' ? shop.WithPatch(Parse(json)) : shop.WithMergePatch(Parse(json));

    private sealed class Owner
    {
        public Pet Pet
        {
            get;
            set
            {
                field?.Owner = null;
                field = value;
                value.Owner = this;
            }
        }
    }

    private sealed class Pet
    {
        [JsonIgnore]
        public Owner Owner { get; set; }

        public int Age { get; set; }
    }

    private sealed class Shop
    {
        private string _symbol = "€";

        public string Country
        {
            get;
            set
            {
                field = value;
                Address.City = null;
            }
        } = "FR";

        public string Currency
        {
            get;
            set
            {
                field = value;
                Prices.Clear();
                Rates.Clear();
                Symbol = null;
            }
        } = "EUR";

        public string Symbol
        {
            get => _symbol;
            set => _symbol = value?.Trim();
        }

        public Street Address { get; set; } = new();
        public List<int> Prices { get; } = [1, 2];
        public Dictionary<string, int> Rates { get; } = new() { ["a"] = 1, ["b"] = 2 };

        public int[] OldPrices { get; set; }
        public Dictionary<string, int> OldRates { get; set; }

        public string Note
        {
            get;
            set => field = value == "refused" ? throw new ArgumentException("no") : value;
        }
    }

    private sealed class Street
    {
        public string City { get; set; } = "Paris";
    }
}
