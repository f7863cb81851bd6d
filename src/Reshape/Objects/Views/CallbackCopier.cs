using System.Text;
using Reshape.Values;

namespace Reshape.Objects;

/// <summary>
/// Makes the copy that a caller's function gets. A scalar that does not tell all about its object is given memory of
/// its own, so that it can be told from an equal one wherever the function puts it.
/// </summary>
internal sealed class CallbackCopier() : ViewCopier(isCaseless: true)
{
    /// <summary>The memory that a leaf of the copy is known by, or null.</summary>
    public static object? IdentityOf(Value leaf) =>
        leaf.Form switch
        {
            Form.NumberText => leaf.Buffer,
            Form.String when leaf.String.Length > 0 => leaf.String,
            >= Form.Array when leaf.Count > 0 => leaf.Container,
            _ => null,
        };

    private protected override Value CopyChild(ObjectView view, int slot, Value into)
    {
        var copy = base.CopyChild(view, slot, into);
        if (view.ContractAt(slot) is not { IsToldByJson: false })
            return copy;
        if (copy.IsNumber)
        {
            var digits = Encoding.ASCII.GetBytes(NumberText.Print(copy));
            return Value.Slice(Form.NumberText, digits, 0, digits.Length);
        }
        if (copy.IsString && !copy.IsDate)
            return new string(copy.AsString().AsSpan());
        return copy;
    }
}
