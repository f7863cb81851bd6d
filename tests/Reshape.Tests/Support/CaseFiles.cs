using System.Text.Json.Nodes;

namespace Reshape.Tests.Support;

/// <summary>
/// The files in Cases/. Each line is a program with its input and its output or error, or, in a file named command-*,
/// one run of the command.
/// </summary>
public static class CaseFiles
{
    private static readonly Dictionary<string, string[]> Lines = Directory
        .GetFiles(Repository.PathOf("tests/Reshape.Tests/Cases"), "*.jsonl")
        .ToDictionary(path => Path.GetFileNameWithoutExtension(path), File.ReadAllLines);

    public static TheoryData<string, int> Language => All(command: false);

    public static TheoryData<string, int> Command => All(command: true);

    public static JsonNode Read(string file, int line) => JsonNode.Parse(Lines[file][line - 1]);

    public static Value ReadValue(string file, int line) => Value.Parse(Lines[file][line - 1]);

    private static TheoryData<string, int> All(bool command) =>
        [
            .. Lines
                .Where(file => file.Key.StartsWith("command-", StringComparison.Ordinal) == command)
                .SelectMany(file => file.Value.Select((_, i) => (file.Key, i + 1))),
        ];
}
