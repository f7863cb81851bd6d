using Reshape.Values;

namespace Reshape.Paths;

/// <summary>
/// A step that is computed from the container it meets: a key, an index, several or none. A write never creates that
/// container.
/// </summary>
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
                .. choice.Select(member => member.IsNullOrMissing ? Nothing : KeyOrIndex(member)),
            ]),
            _ => KeyOrIndex(choice),
        };

    public override string ToString() => text;

    internal override Step Resolve(Value container) => choose(container);

    private static Step KeyOrIndex(Value choice)
    {
        if (choice.IsString)
            return new KeyStep(choice.AsString());
        if (Numbers.TryGetInteger(choice, out var index))
            return new IndexStep(index);
        throw Description.Needs("a computed step", "a key, a whole number or an array of them", choice);
    }
}
