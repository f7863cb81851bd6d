namespace Reshape.Typed.Tests;

public class SetDeepTests
{
    private readonly Config _config = new();

    [Fact]
    public void Creates_null_parents_and_keeps_those_that_exist()
    {
        _config.SetDeep(c => c.Db!.Pool!.Size, 5);
        var pool = _config.Db!.Pool!;
        Assert.Equal(5, pool.Size);

        _config.SetDeep(c => c.Db?.Pool?.Size, 6);
        Assert.Equal(6, pool.Size);
    }

    [Fact]
    public void Goes_through_read_only_members_of_a_new_parent()
    {
        _config.SetDeep(c => c.Db!.Spare.Size, 1);
        _config.SetDeep("eu", (c, name) => c.Replicas![name].Pools[0].Size, 2);

        Assert.Equal((1, 2), (_config.Db!.Spare.Size, _config.Replicas!["eu"].Pools[0].Size));
    }

    [Fact]
    public void Writes_a_struct_back()
    {
        _config.SetDeep(c => c.Margin.Top, 4);
        Assert.Equal(4, _config.Margin.Top);
    }

    [Fact]
    public void Sets_and_appends_items()
    {
        _config.SetDeep(c => c.Hosts![0], "a");
        _config.SetDeep(c => c.Hosts![1], "b");
        _config.SetDeep(c => c.Hosts![^2], "c");
        _config.SetDeep(c => c.Ports![0], 80);
        _config.SetDeep(c => c.Ports![1], 443);
        _config.SetDeep(c => c.Frozen[0], 2);

        Assert.Equal(["c", "b"], _config.Hosts!);
        Assert.Equal([80, 443], _config.Ports!);
        Assert.Equal([2], _config.Frozen);
    }

    [Fact]
    public void Sets_every_match()
    {
        _config.Fixed.Pools.AddRange(new() { Size = 1 }, new() { Size = 8 }, new() { Size = 9 });
        var state = State.Sample;

        _config.SetDeep(c => c.Fixed.Pools.Where(p => p.Size > 5).Each().Size, 5);
        state.SetDeep(s => s.Scores.Where(e => e.Key[0] == 'a').Each().Value, 0);

        Assert.Equal([1, 5, 5], _config.Fixed.Pools.Select(p => p.Size));
        Assert.Equal([0, 0, 3], state.Scores.Values);
    }

    [Fact]
    public void Works_on_any_mutable_list()
    {
        System.Collections.ObjectModel.ObservableCollection<int> items = [1];
        items.SetDeep(i => i[1], 2);
        Assert.Equal([1, 2], items);
    }

    [Fact]
    public void A_failure_names_the_path_and_leaves_nothing_behind()
    {
        Expect.ErrorAt("Db.Pools[3]", () => _config.SetDeep(c => c.Db!.Pools[3].Size, 1));
        Expect.ErrorAt("Never", () => _config.SetDeep(c => c.Never!.Pool, new Pool()));
        Expect.ErrorAt("Owner", () => _config.SetDeep(c => c.Owner!.Tags[0], "x"));
        Expect.ErrorAt("Frozen", () => _config.SetDeep(c => c.Frozen[1], 2));
        Assert.Null(_config.Db);
        Assert.Throws<ArgumentNullException>(() => default(Pool)!.SetDeep(p => p.Size, 1));
    }
}
