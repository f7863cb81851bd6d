using System.Runtime.CompilerServices;

namespace Reshape.Values;

/// <summary>Adds up what a <see cref="Container"/> must know of its children, as it is built.</summary>
internal struct Measures
{
    public long JsonSize;
    public int Height;
    public BufferUse BufferUse;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Include(Value child)
    {
        var form = child.Form;
        if (form >= Form.Array)
        {
            var container = child.Container;
            JsonSize += container.JsonSize;
            Height = Math.Max(Height, container.Height);
            BufferUse = BufferSafety.Worse(BufferUse, container.BufferUse);
        }
        else if (form is >= Form.NumberText and <= Form.EscapedText)
        {
            JsonSize += child.ByteCount + 2;
            BufferUse = BufferSafety.Worse(BufferUse, BufferSafety.UseOf(child.Buffer));
        }
        else
        {
            JsonSize += form == Form.String ? child.String.Length + 2 : 2;
        }
    }
}
