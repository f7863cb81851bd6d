namespace Reshape.Generator;

/// <summary>
/// The part of <c>SetDeep</c> that keeps a write from being lost in a copy that a getter made. Such a getter is read a
/// second time, into <c>twin</c>. If the two differ and the write reaches only one, <c>lost</c> is set.
/// </summary>
internal sealed class GetterCopies(Output output)
{
    private IReadOnlyList<Step> Steps => output.Call.Steps;

    private CodeWriter Code => output.Code;

    /// <summary>Whether step n goes on into something that may be a copy.</summary>
    public bool MayCopy(int n) =>
        n < Steps.Count - 1
        && Steps[n] is MemberStep { Type.IsReferenceType: true } step
        && Objects.MayRunOwnSetter(step.Member);

    public void ReadAgain(MemberStep step, int n, Place owner, Place child)
    {
        Code.Line($"object twin{n} = {owner.Value}.{Literals.Name(step.Member.Name)};");
        Code.Line($"bool isCopy{n} = !object.ReferenceEquals(twin{n}, {child.Value}), lost{n} = false;");
    }

    /// <summary>Writes the code that runs just before a value is stored.</summary>
    public void BeforeWrite()
    {
        foreach (int n in Enumerable.Range(0, Steps.Count).Where(MayCopy))
        {
            if (SharesWhatIsWritten(n) is { } shares)
                Code.Line($"if (isCopy{n} && {shares}) isCopy{n} = false;");
            Code.Line($"lost{n} = isCopy{n};");
        }
    }

    /// <summary>Writes the code that stores a changed copy back, or throws if nothing can take it.</summary>
    public void WriteBack(int n, Place child)
    {
        if (child.Store is not null)
        {
            Code.If($"lost{n}", () => child.Store(child.Value));
            return;
        }

        // A wrapper is new each time too, but its twin shows the write.
        string lost = $"lost{n}";
        if (n == Steps.Count - 2 && Steps[n + 1] is MemberStep last)
        {
            string name = Literals.Name(last.Member.Name);
            string twin = $"(({output.Names.Of(last.Parent)})twin{n})";
            lost += $" && (twin{n} is null || !object.Equals({twin}.{name}, {child.Value}.{name}))";
        }

        Code.Line($"if ({lost}) throw {Names.Fault}.WrittenToCopy({child.Path});");
    }

    /// <summary>The condition that the copy is shallow: its twin holds the next object on the path too.</summary>
    private string? SharesWhatIsWritten(int n)
    {
        for (int next = n + 1; next < Steps.Count - 1; next++)
        {
            var step = Steps[next];
            if (step is CastStep || !step.Type.IsReferenceType)
                continue;
            if (step is not MemberStep member)
                return $"{Names.Sameness}.IsAmong(v{next + 1}, twin{n})";
            if (!step.Parent.IsReferenceType)
                return null;
            string twin = $"(twin{n} as {output.Names.Of(step.Parent)})";
            return $"object.ReferenceEquals({twin}?.{Literals.Name(member.Member.Name)}, v{next + 1})";
        }

        return null;
    }
}
