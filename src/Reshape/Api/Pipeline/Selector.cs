using Reshape.Execution;
using Reshape.Language;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape;

/// <summary>
/// What to take from each item of a list: a path, an index, an expression, a lambda, or an object or array of those.
/// It is immutable and safe to share between threads. A string, an integer and a <see cref="KeyPath"/> each convert to
/// one.
/// </summary>
public sealed class Selector
{
    private readonly string _text;

    private Selector(ItemKey key, string text)
    {
        Key = key;
        _text = text;
    }

    /// <summary>Gives the item as it is.</summary>
    public static Selector Item { get; } = new(static (item, _) => item, ".") { Route = Route.Root };

    internal ItemKey Key { get; }

    /// <summary>The path that it reads, if that is all it does.</summary>
    internal Route? Route { get; private init; }

    internal bool ReadsIndex { get; private init; }

    internal bool IsDescending { get; private init; }

    internal bool IsEach { get; private init; }

    /// <inheritdoc cref="From(string)"/>
    public static implicit operator Selector(string text) => From(text);

    /// <inheritdoc cref="From(int)"/>
    public static implicit operator Selector(int index) => From(index);

    /// <inheritdoc cref="From(KeyPath)"/>
    public static implicit operator Selector(KeyPath path) => From(path);

    /// <inheritdoc cref="ToFunc"/>
    public static implicit operator Func<Value, Value>(Selector selector) =>
        (selector ?? throw new ArgumentNullException(nameof(selector))).ToFunc();

    /// <summary>Reads text: an expression if it has <c>=></c> or starts with a dot, and otherwise a path.</summary>
    /// <exception cref="ReshapeSyntaxException">
    /// The text is malformed, or is a path that looks like a comparison.
    /// </exception>
    public static Selector From(string text) => From(text, null);

    /// <summary>Reads text that may use your variables and functions.</summary>
    /// <exception cref="ReshapeSyntaxException">
    /// The text is malformed, or is a path that looks like a comparison.
    /// </exception>
    public static Selector From(string text, ProgramOptions? options)
    {
        ArgumentNullException.ThrowIfNull(text);
        var compiled = Compiler.Selector(text, options?.Definitions);

        return new(compiled.Key, text)
        {
            Route = compiled.Route,
            ReadsIndex = compiled.ReadsIndex,
            IsDescending = compiled.IsDescending,
            IsEach = compiled.IsEach,
        };
    }

    /// <summary>
    /// Reads a spec that is data, as <c>project</c> does: a string is a selector's text, a number is an index, and
    /// objects and arrays hold specs.
    /// </summary>
    /// <exception cref="ReshapeSyntaxException">The spec holds something else, or malformed text.</exception>
    public static Selector From(Value spec)
    {
        try
        {
            var project = Compiler.Projection(spec);
            return new((item, _) => project(item), Description.Preview(spec, 60));
        }
        catch (ReshapeDataException error)
        {
            throw new ReshapeSyntaxException(error.Reason, hint: error.Hint);
        }
    }

    /// <summary>Takes an item of an array, counted from the end if the index is negative.</summary>
    public static Selector From(int index) => From(KeyPath.Of(index));

    /// <summary>Reads a path.</summary>
    public static Selector From(KeyPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new((item, _) => path.Get(item), path.ToString()) { Route = path.Source.Fixed };
    }

    /// <summary>Calls a function with the item.</summary>
    public static Selector From(Func<Value, Value> select) => OfGuarded(CallerCode.Guard(select));

    /// <summary>Calls a function with the item and its index.</summary>
    public static Selector From(Func<Value, int, Value> select) => OfGuarded(CallerCode.Guard(select));

    /// <summary>
    /// Makes an array of what several selectors give, with null for missing: <c>Selector.Array("x", "y")</c>.
    /// </summary>
    public static Selector Array(params ReadOnlySpan<Selector> items)
    {
        var parts = items.ToArray().Select(item => Plain(item, "an array")).ToArray();
        return Combine(parts, null, $"[{string.Join(", ", parts.AsEnumerable())}]");
    }

    /// <summary>
    /// Makes an object of what several selectors give, and leaves out missing:
    /// <c>Selector.Object(("lon", 0), ("lat", 1))</c>.
    /// </summary>
    public static Selector Object(params ReadOnlySpan<(string Key, Selector Selector)> fields)
    {
        var keys = fields
            .ToArray()
            .Select(field => field.Key ?? throw new ArgumentException("A key is null.", nameof(fields)))
            .ToArray();
        var parts = fields.ToArray().Select(field => Plain(field.Selector, "an object")).ToArray();
        if (keys.Distinct().Count() < keys.Length)
            throw new ArgumentException("A key is repeated.", nameof(fields));
        var layout = LayoutCache.Of(keys);
        return Combine(parts, layout, $"{{{string.Join(", ", keys.Zip(parts, (key, part) => $"{key}: {part}"))}}}");
    }

    /// <summary>Reverses the order of one key of <c>Sort</c>.</summary>
    public static Selector Descending(Selector key) =>
        new(Plain(key, "desc").Key, $"desc({key})") { ReadsIndex = key.ReadsIndex, IsDescending = true };

    /// <inheritdoc cref="Descending(Selector)"/>
    public static Selector Descending(Func<Value, Value> key) => Descending(From(key));

    /// <summary>
    /// For <c>Group</c> and <c>ToObject</c>: the key gives an array, and the item goes under each distinct item of it.
    /// </summary>
    public static Selector Each(Selector key) =>
        new(Plain(key, "each").Key, $"each({key})") { ReadsIndex = key.ReadsIndex, IsEach = true };

    /// <inheritdoc cref="Each(Selector)"/>
    public static Selector Each(Func<Value, Value> key) => Each(From(key));

    /// <summary>Selects from one item, which has the given index in its list.</summary>
    public Value Get(Value item, int index = 0) => Key(item, index);

    /// <summary>Gives a plain function, for LINQ and the like. The index that it passes is always 0.</summary>
    public Func<Value, Value> ToFunc() => item => Key(item, 0);

    /// <summary>Gives a short description.</summary>
    public override string ToString() => _text;

    /// <summary>Calls a function that has been through <see cref="CallerCode"/> already.</summary>
    internal static Selector OfGuarded(Func<Value, Value> select) => new((item, _) => select(item), "…");

    /// <inheritdoc cref="OfGuarded(Func{Value, Value})"/>
    internal static Selector OfGuarded(Func<Value, int, Value> select) =>
        new((item, index) => select(item, checked((int)index)), "…") { ReadsIndex = true };

    /// <summary>Refuses a descending or each key where it would mean nothing.</summary>
    internal static Selector Plain(Selector key, string user, bool mayDescend = false, bool mayBeEach = false)
    {
        ArgumentNullException.ThrowIfNull(key);
        if (key.IsEach && !mayBeEach)
            throw new ReshapeSyntaxException($"{user} cannot take {key}", hint: "each is for group and toObject");
        if (key.IsDescending && !mayDescend)
            throw new ReshapeSyntaxException($"{user} cannot take {key}", hint: "desc is for sort");
        return key;
    }

    private static Selector Combine(Selector[] parts, KeyLayout? layout, string text)
    {
        return new(Build, text) { ReadsIndex = parts.Any(part => part.ReadsIndex) };

        Value Build(Value item, long index)
        {
            var values = new Value[parts.Length];
            for (var i = 0; i < values.Length; i++)
                values[i] = parts[i].Key(item, index);
            return Constructors.Build(layout, values);
        }
    }
}
