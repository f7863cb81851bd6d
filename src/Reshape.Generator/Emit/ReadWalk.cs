namespace Reshape.Generator;

/// <summary>The body of <c>Get</c> and <c>GetAll</c>.</summary>
internal sealed class ReadWalk(Output output) : Walk(output)
{
    public void Write()
    {
        if (Call.Verb == Verb.GetAll)
            Code.Line($"var all = new {Names.Generic}.List<{Names.Of(CallChecks.ValueType(Call))}>();");
        From("source", store: null);
        Code.Line(Call.Verb == Verb.GetAll ? "return all;" : "return default;");
    }

    protected override void Leaf(Place place) =>
        Code.Line(Call.Verb == Verb.GetAll ? $"all.Add({place.Value});" : $"return {place.Value};");

    protected override Place Member(MemberStep step, int n, Place owner, Place child) => child;

    protected override Place Item(Step step, int n, Place owner, Place child, string key) => child;
}
