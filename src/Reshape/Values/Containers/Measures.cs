using System.Runtime.CompilerServices;
using Reshape.Json;

namespace Reshape.Values;

/// <summary>What a container must know of its children: their size, their height, and whether they borrow a buffer.</summary>
internal struct Measures
{
    public long Weight;
    public int Height;
    public bool Borrows;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Include(Value child)
    {
        var form = child.Form;
        if (form >= Form.Array)
        {
            var container = child.Container;
            Weight += container.Weight;
            Height = Math.Max(Height, container.Height);
            Borrows |= container.Borrows;
        }
        else if (form is >= Form.NumberText and <= Form.EscapedText)
        {
            Weight += child.Bytes.Length + 2;
            Borrows |= ScanBuffer.IsReused(child.Buffer);
        }
        else
        {
            Weight += form == Form.String ? child.String.Length + 2 : 2;
        }
    }
}
