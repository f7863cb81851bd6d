namespace Reshape.Paths;

/// <summary>What another step finds at any depth, as in <c>..id</c>. The traversal does the descending.</summary>
internal sealed class DescentStep(Step inner) : Step
{
    public Step Inner => inner;

    private protected override object Identity => inner;

    public override string ToString() => inner is AllStep ? "..*" : $"..{inner}";
}
