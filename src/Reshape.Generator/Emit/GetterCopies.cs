namespace Reshape.Generator;

/// <summary>
/// The part of <c>SetDeep</c> that keeps a write from being lost in a copy that a getter made. Such a getter is read a
/// second time, into <c>twin</c>. If the two differ and the write reaches only one, <c>lost</c> is set.
/// </summary>
internal sealed class GetterCopies(Output output)
{
    // For each step that may copy, the code that reads it.
    private readonly Dictionary<int, string> _getters = [];

    private IReadOnlyList<Step> Steps => output.Call.Steps;

    private CodeWriter Code => output.Code;

    /// <summary>Whether step n goes on into something that may be a copy.</summary>
    public bool MayCopy(int n) =>
        n < Steps.Count - 1
        && Steps[n] is MemberStep { Type.IsReferenceType: true } step
        && Objects.MayRunOwnSetter(step.Member);

    public void ReadAgain(MemberStep step, int n, Place owner, Place child)
    {
        _getters[n] = $"{owner.Value}.{Literals.Name(step.Member.Name)}";
        Code.Line($"object twin{n} = {_getters[n]};");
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
        // A collection of the caller's own may be a wrapper that writes through.
        string lost = $"lost{n}";
        bool isCollection = Steps[n + 1] is IndexStep or KeyStep or ScanStep;
        string ownsItems =
            $"{child.Value}.GetType() is {{ IsArray: true }} or {{ Namespace: \"System.Collections.Generic\" }}";
        if (child.Store is not null)
        {
            Code.If(isCollection ? $"{lost} && {ownsItems}" : lost, () => child.Store(child.Value));
            return;
        }

        // The call throws only where the write is sure to be lost. Further down, any object may be a wrapper.
        int stepsLeft = Steps.Count - 1 - n;
        var last = Steps[Steps.Count - 1] as MemberStep;
        if (stepsLeft == 1 && last is not null)
        {
            string name = Literals.Name(last.Member.Name);
            lost += $" && !object.Equals({_getters[n]}?.{name}, {child.Value}.{name})";
        }
        else if (stepsLeft == 1)
        {
            lost += $" && {ownsItems}";
        }
        else if (!isCollection || stepsLeft > 2 || !IsStored(last))
        {
            return;
        }

        Code.Line($"if ({lost}) throw {Names.Fault}.WrittenToCopy({child.Path});");
    }

    private static bool IsStored(MemberStep? step) => step is not null && !Objects.MayRunOwnSetter(step.Member);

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
