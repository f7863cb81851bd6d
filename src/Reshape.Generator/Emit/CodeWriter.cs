using System.Text;

namespace Reshape.Generator;

/// <summary>Indented lines of code.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder _text = new();
    private int _depth;

    public void Line(string line) => _text.Append(' ', _depth * 4).Append(line).Append('\n');

    public void Block(string head, Action body)
    {
        if (head.Length > 0)
            Line(head);
        Line("{");
        _depth++;
        body();
        _depth--;
        Line("}");
    }

    /// <summary>Writes the body under a condition, or bare if there is none.</summary>
    public void If(string? condition, Action body)
    {
        if (condition is null)
            body();
        else
            Block($"if ({condition})", body);
    }

    public override string ToString() => _text.ToString();
}
