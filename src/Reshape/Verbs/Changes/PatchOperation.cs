using Reshape.Paths.Pointers;
using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>One operation of a JSON Patch (RFC 6902), checked for form.</summary>
internal sealed record PatchOperation(
    int Number,
    string Name,
    string Pointer,
    TokenStep[] Path,
    TokenStep[] From,
    Value Value
)
{
    private static readonly string[] Names = ["add", "remove", "replace", "move", "copy", "test"];

    public static PatchOperation[] ReadAll(Value patch)
    {
        if (!patch.IsArray)
        {
            var error = Description.Needs("patch", "an array of operations", patch);
            error.Hint =
                !patch.IsObject ? null
                : patch["op"].IsString ? "put the operation in an array"
                : "an object is a merge patch";
            throw error;
        }

        return [.. patch.Select(static (operation, i) => Read(operation, i + 1))];
    }

    public ReshapeDataException Failure(string why) =>
        new($"{Title(Number)} ({Name} {PathText.Quote(Printable.Shorten(Pointer, 200))}) failed: {why}");

    private static string Title(int number) => FormattableString.Invariant($"patch operation {number}");

    private static PatchOperation Read(Value operation, int number)
    {
        if (!operation.IsObject)
            throw new ReshapeDataException($"{Title(number)} must be an object, but is {Description.Of(operation)}");
        var name = Text("op");
        if (!Names.Contains(name))
        {
            throw new ReshapeDataException($"{Title(number)} has the unknown op {Description.Preview(name, 60)}")
            {
                Hint = Spelling.Suggest(name, Names, "\"", "\"") ?? $"the ops are {string.Join(", ", Names)}",
            };
        }

        var read = new PatchOperation(
            number,
            name,
            Text("path"),
            Tokens("path"),
            name is "move" or "copy" ? Tokens("from") : [],
            operation["value"]
        );
        return name is "add" or "replace" or "test" && read.Value.IsMissing
            ? throw read.Failure("it has no \"value\"")
            : read;

        string Text(string member) =>
            operation[member].IsString
                ? operation[member].AsString()
                : throw Description.Needs(Title(number), $"a string as \"{member}\"", operation[member]);

        TokenStep[] Tokens(string member)
        {
            try
            {
                return Text(member) is not ['#', ..] and var text
                    ? [.. PointerParser.Parse(text).Steps.Cast<TokenStep>()]
                    : throw new ReshapeSyntaxException("a patch cannot have a pointer that is a URI fragment");
            }
            catch (ReshapeSyntaxException error)
            {
                throw new ReshapeDataException(
                    $"{Title(number)} ({name}) has the malformed \"{member}\" {Description.Preview(operation[member], 200)}: {error.Reason}",
                    error
                );
            }
        }
    }
}
