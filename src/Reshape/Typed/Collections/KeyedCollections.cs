using System.Collections.ObjectModel;

namespace Reshape.Typed;

/// <summary>Recognizes a <see cref="KeyedCollection{TKey, TItem}"/>, whatever its key.</summary>
internal static class KeyedCollections
{
    public static bool Include(object? collection)
    {
        for (
            var type = collection?.GetType().BaseType;
            type is not null && type != typeof(object);
            type = type.BaseType
        )
        {
            if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(KeyedCollection<,>))
                return true;
        }

        return false;
    }
}
