using System.Runtime.InteropServices;
using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// The right side of a join: its rows by their key. Once built it never changes, so threads share it.
/// </summary>
internal sealed class JoinTable
{
    private readonly Dictionary<Value, List<Value>> _rows = [];
    private readonly HashSet<string> _keyFields;
    private readonly KeyKinds _kinds = new();
    private readonly bool _isKeyComputed;
    private bool _hasKeylessRow;

    /// <param name="verb">For errors.</param>
    /// <param name="rows">An array. Null and missing have no rows.</param>
    /// <param name="key">The key of a row.</param>
    /// <param name="route">The path that the key reads, if that is all it does.</param>
    public JoinTable(string verb, Value rows, ItemKey key, Route? route)
    {
        if (!rows.IsArray && !rows.IsNullOrMissing)
            throw Description.Needs(verb, "an array to join with", rows);
        var items = rows.Items;
        for (var i = 0; i < items.Length; i++)
        {
            try
            {
                Add(key(items[i], i), items[i]);
            }
            catch (ReshapeDataException error) when (InOtherSide(error.Under(i)).PassOn())
            {
                throw;
            }
        }

        _isKeyComputed = route is null;
        _keyFields = route switch
        {
            null => FieldsThatHoldTheKey(),
            { Steps: [KeyStep only] } => [only.Key],
            _ => [],
        };
    }

    /// <summary>The most rows that one key has.</summary>
    public int MostMatches { get; private set; }

    public ReadOnlySpan<Value> Find(Value key) => CollectionsMarshal.AsSpan(_rows.GetValueOrDefault(key));

    /// <summary>For a key that found no row: the likely mistake, if no key of its kind ever could.</summary>
    public (string Reason, string Hint)? Mismatch(Value key)
    {
        if (_rows.Count == 0 && _hasKeylessRow)
            return (
                "no row of the other side has the key",
                "if it has another name there, give that as a third argument"
            );
        return _kinds.Mismatch(key) is { } reason ? (reason, NumberOrText.Hint) : null;
    }

    /// <summary>Whether a field that both rows have is the key, and so is needed only once.</summary>
    public bool IsKey(string field, Value left, Value right) =>
        _keyFields.Contains(field) && (!_isKeyComputed || left[field].Equals(right[field]));

    private static ReshapeException InOtherSide(ReshapeException error)
    {
        error.PlaceInResult ??= $"at {error.Path} in the other side of the join";
        error.Parts.Clear();
        return error;
    }

    private void Add(Value key, Value row)
    {
        _hasKeylessRow |= key.IsMissing;
        _kinds.Add(key);

        // As in SQL, null matches nothing, even as one part of a key such as [.year, .month].
        if (key.IsNullOrMissing || key.Items.Contains(Value.Null) || key is { IsObject: true, Count: 0 })
            return;
        ref var matches = ref CollectionsMarshal.GetValueRefOrAddDefault(_rows, key, out _);
        matches ??= new(1);
        matches.Add(row);
        MostMatches = Math.Max(MostMatches, matches.Count);
    }

    /// <summary>
    /// A computed key names no field, so this finds those that are the key, or a part of it, in every row.
    /// </summary>
    private HashSet<string> FieldsThatHoldTheKey()
    {
        HashSet<string>? fields = null;
        foreach (var (key, rows) in _rows)
        {
            foreach (var row in rows)
            {
                fields ??= [.. row.Keys];
                fields.RemoveWhere(field => !key.Equals(row[field]) && !key.Items.Contains(row[field]));
            }
        }
        return fields ?? [];
    }
}
