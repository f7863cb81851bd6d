namespace Reshape;

/// <summary>A part of a program or of a path's text.</summary>
/// <param name="Text">The whole text.</param>
/// <param name="Start">The index in <paramref name="Text"/> where the part starts.</param>
/// <param name="Length">The length of the part. It is 0 where something is lacking.</param>
public readonly record struct ProgramSpan(string Text, int Start, int Length)
{
    internal int End => Start + Length;

    /// <summary>The text around the part, short enough for a message.</summary>
    internal string Excerpt
    {
        get
        {
            int from = Math.Max(0, Start - 60), to = Math.Min(Text.Length, Start + 60);
            return (from > 0 ? "…" : "") + Text[from..to] + (to < Text.Length ? "…" : "");
        }
    }

    internal ProgramSpan Through(ProgramSpan last) => this with { Length = last.End - Start };

    /// <summary>Gives the text of the part.</summary>
    public override string ToString() => Text?.Substring(Start, Length) ?? "";
}
