using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Reshape.Language;
using Reshape.Paths;
using Reshape.Paths.JsonPath;
using Reshape.Paths.Pointers;

namespace Reshape;

/// <summary>
/// A way into nested data, for reading and for writing. It is immutable and safe to share between threads.
/// A string converts to one, so that <c>value.Get("items[0].qty")</c> needs no ceremony.
/// </summary>
[JsonConverter(typeof(KeyPathJsonConverter))]
public sealed partial class KeyPath : IEquatable<KeyPath>
{
    // The steps, unless one of them is computed from the data.
    private readonly Route? _fixed;
    private readonly string? _text;

    internal KeyPath(PathSource source, string? text = null)
    {
        Source = source;
        _fixed = source.Fixed;
        _text = text;
    }

    /// <summary>The path with no steps, which leads to the value itself.</summary>
    public static KeyPath Root { get; } = new(Route.Root);

    internal PathSource Source { get; }

    /// <summary>Whether a step holds a caller's function, so its text does not say all that it does.</summary>
    private bool HoldsFunction
    {
        get => field || (_fixed is not null && Array.Exists(_fixed.Steps, static step => step.HoldsFunction));
        init;
    }

    /// <summary>Reads a path's text, as <see cref="Parse"/> does.</summary>
    public static implicit operator KeyPath(string text) => Parse(text);

    /// <summary>Makes a path of one index.</summary>
    public static implicit operator KeyPath(int index) => Of(index);

    /// <summary>Makes a path of one step.</summary>
    public static implicit operator KeyPath(Step step) => Of(step);

    /// <summary>Compares as <see cref="Equals(KeyPath)"/> does.</summary>
    public static bool operator ==(KeyPath? left, KeyPath? right) => left?.Equals(right) ?? right is null;

    /// <summary>Compares as <see cref="Equals(KeyPath)"/> does.</summary>
    public static bool operator !=(KeyPath? left, KeyPath? right) => !(left == right);

    /// <summary>
    /// Makes a path of steps. A string here is one literal key, whatever it holds, so that this is the way for text
    /// that comes from outside.
    /// </summary>
    public static KeyPath Of(params ReadOnlySpan<Step> steps)
    {
        foreach (var step in steps)
            ArgumentNullException.ThrowIfNull(step, nameof(steps));
        return new(new Route(steps.ToArray()));
    }

    /// <summary>
    /// Reads a path such as <c>user.tags[0]</c> or <c>items[?.qty > 1].sku</c>. Recent texts are remembered, so that
    /// each is parsed once.
    /// </summary>
    /// <exception cref="ReshapeSyntaxException">The text is malformed. The error has the position.</exception>
    public static KeyPath Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Recent.Find(text) ?? Recent.Keep(text, Compile(text));
    }

    /// <summary>Reads a path's text, and says whether it was well formed.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out KeyPath? path)
    {
        try
        {
            path = text is null ? null : Parse(text);
        }
        catch (ReshapeSyntaxException)
        {
            path = null;
        }

        return path is not null;
    }

    /// <summary>
    /// Reads an RFC 9535 JSONPath. A name does not cross arrays, and reading gives one flat array of what is found.
    /// </summary>
    /// <exception cref="ReshapeSyntaxException">The text is malformed. The error has the position.</exception>
    public static KeyPath FromJsonPath(string jsonPath) =>
        new(JsonPathParser.Parse(jsonPath ?? throw new ArgumentNullException(nameof(jsonPath))), jsonPath);

    /// <summary>
    /// Reads an RFC 6901 JSON Pointer, plain or as a URI fragment. Writing to <c>-</c> appends to an array.
    /// </summary>
    /// <exception cref="ReshapeSyntaxException">The text is malformed. The error has the position.</exception>
    public static KeyPath FromPointer(string jsonPointer) =>
        new(PointerParser.Parse(jsonPointer ?? throw new ArgumentNullException(nameof(jsonPointer))));

    /// <summary>This path, and then another from wherever it leads.</summary>
    public KeyPath Then(KeyPath next)
    {
        ArgumentNullException.ThrowIfNull(next);
        if (_fixed is { Steps: [], IsFlat: false })
            return next;
        if (_fixed is not null && next._fixed is not null)
            return new(_fixed.Then(next._fixed));

        return new(
            new PathSource(subject => For(subject).Then(next.For(subject)), Source.EditsRecords),
            Join(ToString(), next.ToString())
        )
        {
            HoldsFunction = HoldsFunction || next.HoldsFunction,
            ReadsRoot = ReadsRoot || next.ReadsRoot,
        };
    }

    /// <summary>
    /// Reads what is here in a value, or gives missing. It makes the path a getter: <c>orders.Select(city.Get)</c>.
    /// </summary>
    public Value Get(Value value) => For(value).Read(value);

    /// <summary>
    /// Whether the two paths have the same steps, however they were made. Steps that hold a function are the same if
    /// they hold the same one.
    /// </summary>
    public bool Equals([NotNullWhen(true)] KeyPath? other)
    {
        if (other is null)
            return false;
        if (_fixed is null)
            return ReferenceEquals(this, other)
                || (other is { _fixed: null, HoldsFunction: false } && other._text == _text);
        return other._fixed is { } route
            && route.IsFlat == _fixed.IsFlat
            && route.Steps.AsSpan().SequenceEqual(_fixed.Steps);
    }

    /// <inheritdoc/>
    public override bool Equals([NotNullWhen(true)] object? obj) => Equals(obj as KeyPath);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        _fixed?.Steps.Aggregate(0, HashCode.Combine) ?? _text!.GetHashCode(StringComparison.Ordinal);

    /// <summary>
    /// Gives the path as text, such as <c>a.b[0]</c>. A JSONPath and a JSON Pointer keep their own notation.
    /// </summary>
    public override string ToString() => _text ?? (_fixed!.IsFlat ? $"${_fixed}" : _fixed.ToString());

    // A trailing dot stands for [*], and must not run into the next one to make a descent.
    private static string Join(string first, string second)
    {
        if (first.EndsWith('.'))
            first += "*";
        if (second is "" or ".")
            return first;
        return second[0] is '.' or '[' ? first + second : $"{first}.{second}";
    }

    private static KeyPath Compile(string text)
    {
        var source = Compiler.Path(text);
        return new(source, source.Fixed is null ? text : null);
    }
}
