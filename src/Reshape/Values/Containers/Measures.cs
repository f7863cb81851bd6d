using System.Runtime.CompilerServices;

namespace Reshape.Values;

/// <summary>
/// What a container must know of its children: their size, their height, and whether they borrow a buffer.
/// </summary>
internal struct Measures
{
    public long JsonSize;
    public int Height;
    public bool Borrows;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Include(Value child)
    {
        var form = child.Form;
        if (form >= Form.Array)
        {
            var container = child.Container;
            JsonSize += container.JsonSize;
            Height = Math.Max(Height, container.Height);
            Borrows |= container.Borrows;
        }
        else if (form is >= Form.NumberText and <= Form.EscapedText)
        {
            JsonSize += child.Bytes.Length + 2;
            Borrows |= ScanBuffer.IsReused(child.Buffer);
        }
        else
        {
            JsonSize += form == Form.String ? child.String.Length + 2 : 2;
        }
    }
}
