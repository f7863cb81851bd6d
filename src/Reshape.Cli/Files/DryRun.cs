using System.Text;
using Reshape.Formats.Files;
using Reshape.Formats.Text;

namespace Reshape.Cli;

/// <summary>
/// Shows what an edit in place would do. The edit has been made in full, so it meets the same errors.
/// </summary>
internal static class DryRun
{
    public static readonly Option Option = new(
        "--dry-run",
        '\0',
        "",
        "With -i, print the changes as a unified diff, and change nothing"
    );

    public static void Show(Replacement file, Encoding? encoding)
    {
        using var original = file.OpenOriginal();
        using var edited = file.OpenFilled();
        var text = new StringBuilder();
        foreach (var line in UnifiedDiff.Hunks(ReadText(original, encoding), ReadText(edited, encoding)))
            text.Append(Shown(line, StyleOf(line))).Append('\n');
        if (text.Length == 0)
            return;

        var path = PathForPatch(file.Name);

        // A tab tells patch where a name with spaces ends.
        var name = Printable.Escape(path) + (path.Contains(' ') ? "\t" : "");
        StandardStream.Output.Write(
            $"{Shown($"--- {name}", AnsiStyle.Bold)}\n{Shown($"+++ {name}", AnsiStyle.Bold)}\n"
        );
        StandardStream.Output.Write(text.ToString());
    }

    // patch refuses an absolute path. For a file outside the current folder, it refuses any other too.
    private static string PathForPatch(string path)
    {
        if (!Path.IsPathRooted(path))
            return path;
        var relative = Path.GetRelativePath(".", path);
        return relative.Split(Path.DirectorySeparatorChar)[0] == ".." ? path : relative;
    }

    private static string ReadText(Stream stream, Encoding? encoding)
    {
        var decoded = new DecodedStream(stream, encoding, fileName: null, warn: null);
        var text = Encoding.UTF8.GetString(decoded.ReadToEnd().Text);
        return decoded.Style.HasMark ? '\uFEFF' + text : text;
    }

    private static string? StyleOf(string line) =>
        line[0] switch
        {
            '+' => AnsiStyle.Green,
            '-' => AnsiStyle.Red,
            '@' => AnsiStyle.Cyan,
            _ => null,
        };

    // A program that applies the diff needs each line exactly, but a terminal must not obey what a line holds.
    private static string Shown(string line, string? style)
    {
        var output = StandardStream.Output;
        if (!output.UsesColor && !output.IsTerminal)
            return line;
        return AnsiStyle.PaintLine(output.UsesColor ? style : null, line);
    }
}
