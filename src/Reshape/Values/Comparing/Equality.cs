using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>Deep comparison, in two strengths.</summary>
internal static class Equality
{
    /// <summary>The same data: key order and spelling do not count.</summary>
    public static bool AreEqual(Value a, Value b) => Compare(a, b, identical: false);

    /// <summary>The same data, with keys in the same order and numbers spelt the same.</summary>
    public static bool AreIdentical(Value a, Value b) => Compare(a, b, identical: true);

    /// <summary>The language's <c>==</c>: missing equals null.</summary>
    public static bool AreLooselyEqual(Value a, Value b) => a.IsNullOrMissing ? b.IsNullOrMissing : AreEqual(a, b);

    /// <summary>
    /// A quick proof of equality that never looks at children: one instance, or the same source text. False proves
    /// nothing.
    /// </summary>
    public static bool AreEvidentlyEqual(Value a, Value b) =>
        a.HasSameBits(b)
        || (
            a.IsContainer
            && b.IsContainer
            && a.Container is ParsedContainer x
            && b.Container is ParsedContainer y
            && x.Text.SequenceEqual(y.Text)
        );

    public static bool HaveSameKeyOrder(Container a, Container b) =>
        a.Layout == b.Layout || a.Layout.Keys.AsSpan().SequenceEqual(b.Layout.Keys);

    private static bool Compare(Value a, Value b, bool identical)
    {
        if (a.HasSameBits(b))
            return true;
        return a.Form switch
        {
            Form.Integer when b.IsInteger => false,
            >= Form.Integer and <= Form.NumberText => b.IsNumber
                && Numbers.Compare(a, b) == 0
                && (!identical || NumberText.AreSpeltAlike(a, b)),
            >= Form.PlainText and <= Form.String => b.IsString && Strings.AreEqual(a, b),
            >= Form.Array => a.Form == b.Form
                && (AreEvidentlyEqual(a, b) || CompareChildren(a.Container, b.Container, identical)),
            _ => false,
        };
    }

    private static bool CompareChildren(Container a, Container b, bool identical)
    {
        if (a.Count != b.Count)
            return false;
        var inStep = !a.IsObject || HaveSameKeyOrder(a, b);
        if (identical && !inStep)
            return false;
        Value[] left = a.Items,
            right = b.Items;
        for (var i = 0; i < left.Length; i++)
        {
            if (left[i].IsContainer)
                StackGuard.Check();
            var slot = inStep ? i : b.Find(a.KeyAt(i));
            if (slot < 0 || !Compare(left[i], right[slot], identical))
                return false;
        }

        return true;
    }
}
