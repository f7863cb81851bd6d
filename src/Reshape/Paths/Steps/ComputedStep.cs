using Reshape.Values;

namespace Reshape.Paths;

/// <summary>A key, an index, several or none, computed from the container. It never creates that container.</summary>
internal sealed class ComputedStep(Func<Value, Step> choose, string text, object? identity = null) : Step
{
    /// <summary>Selects nothing, and reads as missing.</summary>
    public static readonly Step Nothing = new TestStep((_, _) => false, firstOnly: true, "[null]");

    private protected override object Identity => (text, identity);

    /// <summary>The step that a computed value stands for.</summary>
    public static Step From(Value choice) =>
        choice.Kind switch
        {
            ValueKind.Missing or ValueKind.Null => Nothing,
            ValueKind.Array => new ListStep([
                .. choice.Select(member => member.IsNullOrMissing ? Nothing : One(member)),
            ]),
            _ => One(choice),
        };

    public override string ToString() => text;

    internal override Step Resolve(Value container) => choose(container);

    private static Step One(Value choice) =>
        choice.IsString ? new KeyStep(choice.AsString())
        : Numbers.TryGetInteger(choice, out var index) ? new IndexStep(index)
        : throw Description.Needs("a computed step", "a key, a whole number or an array of them", choice);
}
