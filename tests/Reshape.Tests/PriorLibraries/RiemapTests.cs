using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.PriorLibraries;

/// <summary>The job of riemap: optional, defaulted and strict access, keys by regex, and adding to lists.</summary>
public class RiemapTests
{
    private static readonly Value Hosts = Of("{'web1':{'ports':[80]},'web2':{'ports':[]},'db':{'ports':[5432]}}");

    [Fact]
    public void Access_is_optional_defaulted_or_strict()
    {
        Assert.False(Hosts.TryGet("cache.ports[0]", out int _));
        Assert.Equal(6379, Hosts.Get("cache.ports[0]", 6379));
        Assert.Equal("cache is missing", Fails(() => Hosts.Require("cache.ports[0]")).Reason);
    }

    [Fact]
    public void Keys_are_chosen_by_regex_and_their_lists_grow() =>
        Is(
            "[[80,443,1,2],[443,1,2],[5432]]",
            Hosts.Transform(p => p.Update("[/^web/].ports", Pipeline.Start.Push(443).Concat([1, 2])).Get("*.ports"))
        );
}
