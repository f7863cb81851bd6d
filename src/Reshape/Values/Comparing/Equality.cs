using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>Compares values deeply, either as data or also by how they are written.</summary>
internal static class Equality
{
    /// <summary>The same data: key order and spelling do not count.</summary>
    public static bool AreEqual(Value a, Value b) => Compare(a, b, identical: false);

    /// <summary>The same data, with keys in the same order and numbers spelt the same.</summary>
    public static bool AreIdentical(Value a, Value b) => Compare(a, b, identical: true);

    /// <summary>Identical, and also with the same tags and spellings from the texts that they were read from.</summary>
    public static bool AreInterchangeable(Value a, Value b) => AreIdentical(a, b) && Marks.AreSame(a, b);

    /// <summary>The same data and the same tags, which is what a diff or a merge compares.</summary>
    public static bool MeanTheSame(Value a, Value b) => AreEqual(a, b) && Marks.HaveSameTags(a, b);

    /// <summary>The language's <c>==</c>: missing equals null.</summary>
    public static bool AreLooselyEqual(Value a, Value b) => a.IsNullOrMissing ? b.IsNullOrMissing : AreEqual(a, b);

    /// <summary>
    /// A quick proof of equality that never looks at children: one instance, or the same source text. False proves
    /// nothing.
    /// </summary>
    public static bool AreEvidentlyEqual(Value a, Value b)
    {
        if (a.HasSameBits(b))
            return true;
        if (!a.IsContainer || !b.IsContainer)
            return false;
        return a.Container is ParsedContainer left
            && b.Container is ParsedContainer right
            && left.Text.SequenceEqual(right.Text);
    }

    public static bool HaveSameKeyOrder(Container a, Container b) =>
        a.Layout == b.Layout || a.Layout.Keys.AsSpan().SequenceEqual(b.Layout.Keys);

    private static bool Compare(Value a, Value b, bool identical)
    {
        if (a.HasSameBits(b))
            return true;
        switch (a.Form)
        {
            // Equal integers have the same bits.
            case Form.Integer when b.IsInteger:
                return false;
            case >= Form.Integer and <= Form.NumberText:
                if (!b.IsNumber || Numbers.Compare(a, b) != 0)
                    return false;
                return !identical || NumberText.AreSpeltAlike(a, b);
            case >= Form.PlainText and <= Form.String:
                return b.IsString && Strings.AreEqual(a, b);
            case >= Form.Array:
                if (a.Form != b.Form)
                    return false;
                return AreEvidentlyEqual(a, b) || CompareChildren(a.Container, b.Container, identical);
            default:
                return a.Form == b.Form;
        }
    }

    private static bool CompareChildren(Container a, Container b, bool identical)
    {
        if (a.Count != b.Count)
            return false;
        var isSameOrder = !a.IsObject || HaveSameKeyOrder(a, b);
        if (identical && !isSameOrder)
            return false;
        var left = a.Items;
        var right = b.Items;
        for (var i = 0; i < left.Length; i++)
        {
            if (left[i].IsContainer)
                StackGuard.Check();
            var slot = isSameOrder ? i : b.Find(a.KeyAt(i));
            if (slot < 0 || !Compare(left[i], right[slot], identical))
                return false;
        }

        return true;
    }
}
