using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>
/// A part of a schema, of relations or of an environment map, which knows its place so that a mistake can name it.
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

    /// <summary>"unknown type "strng" (did you mean string?)". With no near name, the hint lists them all.</summary>
    public ReshapeSyntaxException Unknown(string noun, string name, IReadOnlyCollection<string> known) =>
        Mistake(
            $"unknown {noun} {PathText.Quote(name)}",
            Spelling.Suggest(name, known) ?? $"the {noun}s are {string.Join(", ", known)}"
        );

    public IReadOnlyList<string> Keys(string what) => Value.IsObject ? Value.Keys : throw Expected(what);

    public string Text(string what) => Value.IsString ? Value.AsString() : throw Expected(what);

    public bool Flag() =>
        !IsMissing && (Value.Kind == ValueKind.Boolean ? Value.AsBoolean() : throw Expected("true or false"));

    /// <summary>
    /// An option that was ignored today could not be given a meaning later without changing what stored files do.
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
