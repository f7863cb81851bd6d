using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>
/// The arguments of one call, for a function's body. Each is read by the method for its parameter's kind.
/// </summary>
internal sealed class Arguments(
    Function function,
    object[] compiled,
    Value current,
    Scope? scope,
    Definitions definitions,
    ProgramSpan span
)
{
    public string Name => function.Name;

    public int Count => compiled.Length;

    public Definitions Definitions => definitions;

    /// <summary>Where the call is written.</summary>
    public ProgramSpan Span => span;

    /// <summary>
    /// The same object each time that this call runs, or null if its last key can differ between runs.
    /// </summary>
    public object? Identity => compiled is [.., Accessor { Lambda.ReadsScope: true }] ? null : compiled;

    /// <summary>
    /// Warns of a likely mistake in this call, while its stage is made or while that runs. Each reason is reported
    /// once, so only the hint may quote the data.
    /// </summary>
    public void Warn(string reason, string? hint = null) => WarningLog.Current?.Add(span, reason, hint);

    /// <summary>A whole number, cut to the range of an index.</summary>
    public static int ToInteger(string who, Value value) =>
        value.IsNumber && Numbers.TryGetInteger(value, out var integer)
            ? (int)Math.Clamp(integer, -int.MaxValue, int.MaxValue)
            : throw Description.Needs(who, "a whole number", value);

    /// <summary>
    /// A value, or missing if it was left out. One that is not constant is evaluated each time that it is asked for.
    /// </summary>
    public Value Value(int i)
    {
        if (i >= Count)
            return default;
        if (compiled[i] is Evaluate evaluate)
            return evaluate(current, scope);
        return (Value)compiled[i];
    }

    public Value[] Values() => [.. Enumerable.Range(0, Count).Select(Value)];

    public string Text(int i) => TextValue(i).AsString();

    /// <summary>A string, in whatever form it is stored.</summary>
    public Value TextValue(int i)
    {
        var value = Value(i);
        return value.IsString ? value : throw Needs(i, "a string", value);
    }

    public string Text(int i, string fallback) => i < Count ? Text(i) : fallback;

    public int Integer(int i) => ToInteger(Name, Value(i));

    public int? OptionalInteger(int i) => Value(i) is { IsNullOrMissing: false } value ? ToInteger(Name, value) : null;

    /// <summary>A number of items.</summary>
    public long Amount(int i)
    {
        var value = Value(i);
        if (value.IsNumber && Numbers.TryGetInteger(value, out var amount) && amount >= 0)
            return amount;
        throw Needs(i, "a whole number that is not negative", value);
    }

    public Value Number(int i)
    {
        var value = Value(i);
        return value.IsNumber ? value : throw Needs(i, "a number", value);
    }

    /// <summary>An object of options with only the known keys, or an empty one if it was left out.</summary>
    public Value Options(int i, params string[] known)
    {
        var options = Value(i);
        if (options.IsNullOrMissing)
            return Reshape.Value.EmptyObject;
        if (!options.IsObject)
            throw Needs(i, "an object", options);
        var unknown = options.Keys.FirstOrDefault(key => !known.Contains(key));
        if (unknown is null)
            return options;
        throw new ReshapeDataException($"{Name} has no option {PathText.Quote(unknown)}")
        {
            Hint = Spelling.Suggest(unknown, known) ?? $"it has {string.Join(", ", known)}",
        };
    }

    /// <summary>The argument if it was written as a regular expression.</summary>
    public TextPattern? WrittenRegex(int i) => compiled[i] as TextPattern;

    /// <summary>A regular expression, written in place or given as text.</summary>
    public TextPattern Regex(int i) => WrittenRegex(i) ?? TextPattern.FromText(Text(i));

    /// <summary>Whether an argument that may be a value or an arrow is an arrow.</summary>
    public bool IsFn(int i) => compiled[i] is Lambda;

    public Lambda Fn(int i) => ((Lambda)compiled[i]).In(scope);

    /// <summary>A value or a function of one argument, or null if it was left out.</summary>
    public Func<Value, Value>? OptionalFn(int i) => i < Count ? Fn(i).Call : null;

    /// <summary>A key. Left out, it is the item.</summary>
    public ItemKey Key(int i) => OptionalKey(i) ?? BlockColumn.ItemItself;

    public ItemKey? OptionalKey(int i)
    {
        if (Accessor(i) is not { } accessor)
            return null;
        if (scope is null)
            return accessor.Key;
        return new Accessor(accessor.Lambda.In(scope)).Key;
    }

    /// <summary>The path that a key reads, if that is all it does.</summary>
    public Route? Route(int i) => Accessor(i)?.Route;

    public SortKey SortKey(int i) => new(Key(i), Accessor(i) is { IsDescending: true });

    public GroupKey GroupKey(int i) =>
        new(Key(i), Accessor(i) is { IsEach: true })
        {
            Fields = Accessor(i) is { IsEach: false } key && Shortcuts.AreOn ? FixedShape.FieldsOf(key.Lambda) : null,
        };

    public PathSource Path(int i) => ((PathCode)compiled[i]).Bind(scope);

    public PathSource[] Paths() => [.. Enumerable.Range(0, Count).Select(Path)];

    public StreamPlan Fields(int i) =>
        compiled[i] is Func<Scope?, CombinedStage> overStream
            ? new([overStream(scope)])
            : new([Stage.Of(Name, Fn(i).Call)]);

    private Accessor? Accessor(int i) => i < Count ? (Accessor)compiled[i] : null;

    private ReshapeDataException Needs(int i, string what, Value got) =>
        Description.Needs(Name, $"{what} for '{function.ParameterAt(i).Name}'", got);
}
