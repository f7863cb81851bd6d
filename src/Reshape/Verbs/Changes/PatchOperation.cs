using System.Text;
using Reshape.Paths.Pointers;
using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>One operation of a JSON Patch (RFC 6902), checked for form.</summary>
/// <param name="Number">Its place in the patch, counted from 1.</param>
/// <param name="Name">Its <c>op</c>, such as <c>add</c>.</param>
/// <param name="Pointer">Its <c>path</c> as it was written, for messages.</param>
/// <param name="Path">Its <c>path</c>, parsed.</param>
/// <param name="From">Its <c>from</c>, parsed. It is empty except for a move or a copy.</param>
/// <param name="Value">Its <c>value</c>, or missing.</param>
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
        try
        {
            return ReadEach(patch);
        }
        catch (ReshapeDataException error) when (error.InPatch(PatchFailure.Malformed).PassOn())
        {
            throw;
        }
    }

    /// <summary>The error for when this operation does not fit its target.</summary>
    public ReshapeDataException Failure(string why) =>
        Failure(why, Name == "test" ? PatchFailure.TestFailed : PatchFailure.DoesNotApply);

    public ReshapeDataException Failure(string why, PatchFailure failure) =>
        new($"{Title(Number)} ({Name} {PathText.Quote(Printable.Shorten(Pointer, 200))}) failed: {why}")
        {
            PatchFailure = failure,
        };

    private static PatchOperation[] ReadEach(Value patch)
    {
        if (!patch.IsArray)
        {
            var error = Description.Needs("patch", "an array of operations", patch);
            if (patch.IsObject)
                error.Hint = patch["op"].IsString ? "put the operation in an array" : "an object is a merge patch";
            throw error;
        }

        var operations = new PatchOperation[patch.Count];
        for (var i = 0; i < operations.Length; i++)
            operations[i] = Read(patch[i], i + 1);
        return operations;
    }

    // This spares making a string of each name.
    private static string? KnownName(Value op)
    {
        if (op.Form != Form.PlainText)
            return null;
        foreach (var name in Names)
        {
            if (Ascii.Equals(op.Bytes, name))
                return name;
        }

        return null;
    }

    private static string Title(int number) => FormattableString.Invariant($"patch operation {number}");

    private static PatchOperation Read(Value operation, int number)
    {
        if (!operation.IsObject)
            throw new ReshapeDataException($"{Title(number)} must be an object, but is {Description.Of(operation)}");
        var name = KnownName(operation["op"]) ?? Text("op");
        if (!Names.Contains(name))
        {
            throw new ReshapeDataException($"{Title(number)} has the unknown op {Description.Preview(name, 60)}")
            {
                Hint = Spelling.Suggest(name, Names, "\"", "\"") ?? $"the ops are {string.Join(", ", Names)}",
            };
        }

        var path = Pointer("path");
        var from = name is "move" or "copy" ? Pointer("from").Tokens : [];
        var read = new PatchOperation(number, name, path.Text, path.Tokens, from, operation["value"]);
        var needsValue = name is "add" or "replace" or "test";
        if (needsValue && read.Value.IsMissing)
            throw read.Failure("it has no \"value\"", PatchFailure.Malformed);
        return read;

        string Text(string member) =>
            operation[member] is { IsString: true } text
                ? text.AsString()
                : throw Description.Needs(Title(number), $"a string as \"{member}\"", operation[member]);

        RecentPointers.Pointer Pointer(string member)
        {
            if (RecentPointers.Find(operation[member]) is { } known)
                return known;
            var text = Text(member);
            try
            {
                if (text.StartsWith('#'))
                    throw new ReshapeSyntaxException("a patch cannot have a pointer that is a URI fragment");
                return RecentPointers.Keep(operation[member], text, PointerParser.Tokens(text));
            }
            catch (ReshapeSyntaxException error)
            {
                var shown = Description.Preview(operation[member], 200);
                throw new ReshapeDataException(
                    $"{Title(number)} ({name}) has the malformed \"{member}\" {shown}: {error.Reason}",
                    error
                );
            }
        }
    }
}
