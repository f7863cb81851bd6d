using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Reshape.Values.Interop;

/// <summary>
/// Reads nested dictionaries and lists of objects, and hands anything else that it meets to a delegate.
/// </summary>
internal sealed class PlainObjectReader(Func<object, Value> readOther)
{
    private readonly HashSet<object> _ancestors = new(ReferenceEqualityComparer.Instance);

    public Value Read(object? thing) =>
        thing switch
        {
            null => Value.Null,
            Value value => value,
            string text => text,
            bool flag => flag,
            int number => number,
            long number => number,
            double number => number,
            decimal number => number,
            DateTime date => date,

            // The serializer writes no offset as +00:00, where the conversion writes Z.
            DateTimeOffset => Value.Date(readOther(thing).AsString()),
            BigInteger number => NumberText.Keep(number.ToString(CultureInfo.InvariantCulture)),
            JsonNode node => Value.From(node),
            JsonElement element => Value.From(element),
            IEnumerable collection when IsPlain(collection) => ReadCollection(collection),
            _ => readOther(thing),
        };

    // A list of a user's type is left to the serializer, which writes what the declared type of its items calls for.
    private static bool IsPlain(IEnumerable collection) =>
        collection
            is IDictionary<string, object?>
                or IReadOnlyDictionary<string, object?>
                or IDictionary<string, Value>
                or List<object?>
                or ArrayList
        || collection.GetType() == typeof(object[]);

    private Value ReadCollection(IEnumerable collection)
    {
        StackGuard.Check();
        if (!_ancestors.Add(collection))
            throw new ReshapeDataException("the data holds itself, and JSON cannot hold a cycle");
        var value = collection switch
        {
            IEnumerable<KeyValuePair<string, Value>> entries => Value.Object(entries),
            IEnumerable<KeyValuePair<string, object?>> entries => Value.Object(
                entries.Select(entry => KeyValuePair.Create(entry.Key, ReadChild(entry.Value, entry.Key)))
            ),
            _ => Value.Array(collection.Cast<object?>().Select((item, i) => ReadChild(item, i))),
        };
        _ancestors.Remove(collection);
        return value;
    }

    private Value ReadChild(object? child, PathPart place)
    {
        try
        {
            return Read(child);
        }
        catch (ReshapeException error) when (error.Under(place).PassOn())
        {
            throw;
        }
    }
}
