using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>
/// A part of a schema, of relations or of an environment map, together with its path there. An error about the part
/// names that path.
/// </summary>
internal readonly record struct Definition(Value Value, string Place = "")
{
    public bool IsMissing => Value.IsMissing;

    public Definition this[string key] => new(Value[key], PathText.Child(Place, key));

    public Definition this[int index] => new(Value[index], PathText.Child(Place, index));

    public ReshapeSyntaxException Mistake(string reason, string? hint = null) =>
        new(reason, null, hint) { Path = Place };

    public ReshapeSyntaxException Expected(string what, string? hint = null) =>
        Mistake($"expected {what}, but got {Description.Of(Value)}", hint);

    /// <summary>
    /// An error such as <c>unknown type "strng"</c>. The hint gives the nearest known name, or else all of them.
    /// </summary>
    public ReshapeSyntaxException Unknown(string noun, string name, IReadOnlyCollection<string> known) =>
        Mistake(
            $"unknown {noun} {PathText.Quote(name)}",
            Spelling.Suggest(name, known) ?? $"the {noun}s are {string.Join(", ", known)}"
        );

    public IReadOnlyList<string> Keys(string what) => Value.IsObject ? Value.Keys : throw Expected(what);

    public string Text(string what) => Value.IsString ? Value.AsString() : throw Expected(what);

    /// <summary>Reads a boolean option, which is false if it is missing.</summary>
    public bool Flag()
    {
        if (IsMissing)
            return false;
        if (Value.Kind != ValueKind.Boolean)
            throw Expected("true or false");
        return Value.AsBoolean();
    }

    /// <summary>
    /// Refuses unknown options. If they were ignored, adding an option later would change what existing files mean.
    /// </summary>
    public void RefuseOptionsBut(string[] known)
    {
        foreach (var key in Value.Keys)
        {
            if (Array.IndexOf(known, key) < 0)
                throw this[key].Unknown("option", key, known);
        }
    }

    /// <summary>Compiles text found here, such as a path or a pattern, and blames this place if it is wrong.</summary>
    public T Compile<T>(string text, Func<string, T> compile)
    {
        try
        {
            return compile(text);
        }
        catch (ReshapeException bad)
        {
            throw new ReshapeSyntaxException(bad.Reason, bad.Span, bad.Hint) { Path = Place };
        }
    }
}
