using Reshape.Objects;
using static Reshape.Tests.Objects.Json;

namespace Reshape.Tests.Objects;

/// <summary>Text that could be written to a member also matches that member, in a filter or as a merge's key.</summary>
public class ObjectMatchingTests
{
    private const string UpperId = "AAAAAAAA-2222-3333-4444-555555555555";

    [Theory]
    [InlineData("[?.day == 'Monday']", 1)]
    [InlineData("[?.day == \"monday\"]", 1)]
    [InlineData("[?.day != 'Monday']", 2)]
    [InlineData("[?.day == 1]", 1)]
    [InlineData("[?['Friday', 'Monday'].includes(.day)]", 1)]
    [InlineData("[?.days.includes('Friday')]", 2)]
    [InlineData($"[?.key == '{UpperId}']", 1)]
    [InlineData("[?.at == '2024-01-01T15:00:00Z']", 1)]
    [InlineData("[?.at < '2024-01-01T11:00:00Z']", 2)]
    [InlineData("[?.at >= '2024-01-01T15:00:00Z']", 1)]
    [InlineData("[?.wait < '7.00:00:00']", 1)]
    [InlineData("[?.wait > '1.00:00:00']", 2)]
    [InlineData("[?.wait > '00:30:00' && .wait <= '1.00:00:00']", 1)]
    [InlineData("[?.at < '2024-02' && .id == 2]", 2)]
    public void A_filter_compares_text_with_a_member_as_the_member_s_type(string filter, int matching)
    {
        var jobs = Jobs();
        Assert.Equal($"[{Json.Of(jobs[matching - 1])}]", jobs.GetAt(filter).ToJson());
        jobs.RemoveAt(filter);
        Assert.NotEqual(matching, Assert.Single(jobs).Id);
    }

    [Theory]
    [InlineData("[?.day != 'Mnoday']", "Mnoday")]
    [InlineData("[?'yesterday' > .at]", "yesterday")]
    [InlineData("[?.at < \"6/1/2024\"]", "6/1/2024")]
    [InlineData("[?.key != 'abc']", "abc")]
    public void Text_that_the_member_could_never_hold_is_refused(string filter, string text)
    {
        var jobs = Jobs();
        Assert.Contains(text, Assert.Throws<ReshapeDataException>(() => jobs.RemoveAt(filter)).Reason);
        Assert.Equal(2, jobs.Count);
    }

    [Fact]
    public void So_does_a_filter_of_JsonPath() =>
        Assert.Equal("[1]", Jobs().GetAt(KeyPath.FromJsonPath("$[?@.Day == 'Monday'].Id")).ToJson());

    [Theory]
    [InlineData("Id", "'id':1")]
    [InlineData("id", "'ID':1")]
    [InlineData("Day", "'day':'Monday'")]
    [InlineData("key", $"'key':'{UpperId}'")]
    public void A_merge_pairs_items_by_a_key_in_any_spelling(string by, string key)
    {
        var jobs = Jobs();
        jobs.MergeFrom(Parse($"[{{{key},'size':9}}]"), new() { By = by });
        Assert.Equal([9, 0], jobs.Select(job => job.Size));
    }

    [Theory]
    [InlineData("{'op':'remove','path':'/0'}")]
    [InlineData("{'op':'add','path':'/0','value':'x'}")]
    [InlineData("{'op':'move','from':'/0','path':'/2'}")]
    [InlineData("{'op':'copy','from':'/2','path':'/0'}")]
    public void An_allowed_index_does_not_let_a_patch_shift_the_other_items(string operation)
    {
        List<string> list = ["a", "b", "c"];
        var patch = Parse($"[{operation}]");
        var error = Assert.Throws<ReshapeDataException>(() => list.ApplyPatch(patch, only: ["[0]", "[2]"]));
        Assert.Contains("not allowed", error.Reason);
        list.ApplyPatch(Parse("[{'op':'replace','path':'/0','value':'x'}]"), only: ["[0]"]);
        Assert.Equal(["x", "b", "c"], list);
        list.ApplyPatch(patch, only: ["[*]"]);
        Assert.NotEqual(["x", "b", "c"], list);
    }

    [Fact]
    public void A_move_can_change_the_case_of_a_key()
    {
        var names = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 };
        names.ApplyPatch(Parse("[{'op':'move','from':'/a','path':'/A'}]"));
        Assert.Equal("""{"A":1}""", Json.Of(names));
    }

    private static List<Job> Jobs() =>
        [
            new()
            {
                Id = 1,
                Day = DayOfWeek.Monday,
                Key = new(UpperId),
                Wait = TimeSpan.FromHours(23),
                At = new(2024, 1, 1, 10, 0, 0, TimeSpan.FromHours(-5)),
            },
            new()
            {
                Id = 2,
                Wait = TimeSpan.FromDays(10),
                Days = [DayOfWeek.Friday],
                At = new(2024, 1, 1, 19, 0, 0, TimeSpan.FromHours(9)),
            },
        ];

    private sealed class Job
    {
        public int Id { get; set; }
        public int Size { get; set; }
        public DayOfWeek Day { get; set; }
        public DayOfWeek[] Days { get; set; } = [];
        public TimeSpan Wait { get; set; }
        public Guid Key { get; set; }
        public DateTimeOffset At { get; set; }
    }
}
