using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.PriorLibraries;

/// <summary>The job of fn-update: updates that compose, patterns, ancestors, renaming, and identity kept.</summary>
public class FnUpdateTests
{
    private static readonly Value State = Of("{'step':5,'user':{'nm':'Ines','score':1},'log':[]}");

    [Fact]
    public void Updates_compose()
    {
        var score = Pipeline.Start.Upsert("user.score", (old, place) =>
            old.AsInt32() + place.Ancestors[1]["step"].AsInt32()
        );
        var log = Pipeline.Start.Update("log", Pipeline.Start.Push("scored"));
        Is(
            "{'step':5,'user':{'nm':'Ines','score':11},'log':['scored']}",
            Pipeline.Updates(score, score, log).Run(State)
        );
    }

    [Fact]
    public void A_pattern_renames_removes_and_creates() =>
        Is(
            "{'user':{'name':'Ines','score':1,'prefs':{'dark':true}},'log':[]}",
            State.Transform(
                Pipeline.Updates(
                    new UpdatePattern
                    {
                        { "step", UpdatePattern.Remove },
                        {
                            "user",
                            new UpdatePattern { { "nm", UpdatePattern.RenameTo("name") }, { "prefs.dark", true } }
                        },
                    }
                )
            )
        );

    [Fact]
    public void What_did_not_change_keeps_its_identity()
    {
        Assert.True(
            State
                .Transform(
                    Pipeline.Updates(
                        new UpdatePattern
                        {
                            {
                                "user",
                                new UpdatePattern { { "score", 1 } }
                            },
                        }
                    )
                )
                .IsSameAs(State)
        );
        Assert.True(State.Set("step", 6)["user"].IsSameAs(State["user"]));
    }
}
