namespace Reshape;

/// <summary>A part of a program or of a path's text.</summary>
public readonly record struct ProgramSpan
{
    internal ProgramSpan(string text, int start, int length)
    {
        Text = text;
        Start = start;
        Length = length;
    }

    /// <summary>The whole text.</summary>
    public string Text { get; }

    /// <summary>The index in <see cref="Text"/> where the part starts.</summary>
    public int Start { get; }

    /// <summary>The length of the part. It is 0 where something is lacking.</summary>
    public int Length { get; internal init; }

    internal int End => Start + Length;

    /// <summary>The text around the part, short enough for a message.</summary>
    internal string Excerpt
    {
        get
        {
            var from = Math.Max(0, Start - 60);
            var to = Math.Min(Text.Length, Start + 60);
            var opening = from > 0 ? "…" : "";
            var closing = to < Text.Length ? "…" : "";
            return opening + Text[from..to] + closing;
        }
    }

    /// <summary>The part from the start of this one to the end of <paramref name="last"/>.</summary>
    internal ProgramSpan Through(ProgramSpan last) => this with { Length = last.End - Start };

    /// <summary>Gives the text of the part.</summary>
    public override string ToString() => Text?.Substring(Start, Length) ?? "";
}
