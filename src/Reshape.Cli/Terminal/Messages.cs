using Reshape.Execution;

namespace Reshape.Cli;

/// <summary>One-line messages on standard error. They may quote data, so control characters are escaped.</summary>
internal static class Messages
{
    private static volatile bool s_hasWarned;

    /// <summary>Whether warnings are dropped.</summary>
    public static bool IsQuiet { get; set; }

    /// <summary>Whether a warning makes <see cref="SettleWarnings"/> fail.</summary>
    public static bool FailsOnWarning { get; set; }

    public static void Warn(string text)
    {
        s_hasWarned = true;
        if (!IsQuiet)
            Write(AnsiStyle.BoldYellow, "warning", text);
    }

    /// <summary>Called when the work is done, and before any file is replaced.</summary>
    public static void SettleWarnings()
    {
        WarningLog.Current?.Settle();
        if (FailsOnWarning && s_hasWarned)
            throw new WarnedException();
    }

    public static void Note(string label, string text) => Write(AnsiStyle.BoldCyan, label, text);

    private static void Write(string style, string label, string text) =>
        StandardStream.Error.Write($"{StandardStream.Error.Paint(style, label + ":")} {Printable.Escape(text)}\n");
}
