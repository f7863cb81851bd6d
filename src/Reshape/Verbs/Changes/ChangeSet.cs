using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape;

/// <summary>
/// An immutable, flat list of changes: each path, such as <c>db.port</c>, maps to its new value, or to null for a
/// removal. Null and empty containers count as absent, so use <c>Diff</c> where they matter. It serializes as one flat
/// JSON object.
/// </summary>
[JsonConverter(typeof(ChangeSetJsonConverter))]
[SuppressMessage("Naming", "CA1710", Justification = "A change set is the product's word for it.")]
public sealed class ChangeSet : IReadOnlyDictionary<string, Value>, IEquatable<ChangeSet>
{
    private readonly Value _entries;

    internal ChangeSet(Value entries) => _entries = entries;

    /// <summary>The set that changes nothing.</summary>
    public static ChangeSet Empty { get; } = new(Value.EmptyObject);

    /// <summary>Whether there are no changes.</summary>
    public bool IsEmpty => Count == 0;

    /// <summary>The number of changes.</summary>
    public int Count => _entries.Count;

    /// <summary>The paths, in order.</summary>
    public IEnumerable<string> Keys => _entries.Keys;

    /// <summary>The new values, in order.</summary>
    public IEnumerable<Value> Values => _entries;

    /// <summary>The parsed paths, in order. They hold only keys and indexes.</summary>
    internal Route[] Routes
    {
        get => field ??= [.. Keys.Select(ParsePath)];
        private init;
    }

    /// <summary>The new value for a path, which must be spelt as it is in the set.</summary>
    /// <exception cref="KeyNotFoundException">The set has no such path.</exception>
    public Value this[string key] =>
        TryGetValue(key, out var value)
            ? value
            : throw new KeyNotFoundException($"The change set has no path {PathText.Quote(key)}.");

    /// <summary>Makes a set from a flat object. Null and missing give the empty set.</summary>
    /// <exception cref="ReshapeDataException">
    /// It is not an object, or a path holds more than keys and indexes. A path is never run as an expression.
    /// </exception>
    public static ChangeSet From(Value changes)
    {
        if (changes.IsNullOrMissing)
            return Empty;
        if (!changes.IsObject)
            throw Description.Needs("a change set", "an object of paths and values", changes);
        // The paths are parsed now, so a bad one is refused here and not when the set is applied.
        return new(changes) { Routes = [.. changes.Keys.Select(ParsePath)] };
    }

    /// <summary>Reads a set from JSON, as <see cref="From"/> does from a value.</summary>
    /// <exception cref="ReshapeInputException">The text is not JSON.</exception>
    public static ChangeSet Parse([StringSyntax(StringSyntaxAttribute.Json)] string json) => From(Value.Parse(json));

    /// <summary>Gives the flat object, which is empty if there are no changes.</summary>
    public Value ToValue() => _entries;

    /// <summary>Gives the flat object as compact JSON.</summary>
    public override string ToString() => _entries.ToJson();

    /// <inheritdoc/>
    public bool ContainsKey(string key) => TryGetValue(key, out _);

    /// <inheritdoc/>
    public bool TryGetValue(string key, out Value value)
    {
        value = _entries[key];
        return !value.IsMissing;
    }

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, Value>> GetEnumerator() => _entries.Entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether the two have the same paths, spelt alike, with equal values. Order does not count.</summary>
    public bool Equals(ChangeSet? other) => other is not null && _entries == other._entries;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ChangeSet);

    /// <inheritdoc/>
    public override int GetHashCode() => _entries.GetHashCode();

    private static Route ParsePath(string path)
    {
        try
        {
            return PathParser.ParseLiteral(path);
        }
        catch (ReshapeSyntaxException error)
        {
            throw new ReshapeDataException(
                $"the change set cannot have the path {Description.Preview(path, 200)}: {error.Reason}",
                error
            )
            {
                Hint = error.Hint,
            };
        }
    }
}
