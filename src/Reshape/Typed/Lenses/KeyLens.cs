using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>The value of one key of a dictionary.</summary>
internal sealed class KeyLens<TMap, TKey, TValue>(TKey key) : Lens<TMap, TValue>
    where TKey : notnull
{
    internal override bool Visit(TMap source, Func<TValue, bool> visitor) =>
        !new MapDraft<TMap, TKey, TValue>(source).TryGet(key, out var value) || visitor(value);

    internal override Change<TMap> Edit(TMap source, bool exists, Intent intent, Editor<TValue> editor)
    {
        var draft = new MapDraft<TMap, TKey, TValue>(source);
        bool found = draft.TryGet(key, out var old);
        if (!found && intent != Intent.Create)
            return Change<TMap>.Keep;

        var change = editor(old, found);
        if (change.Error is { } error)
            return error.Below(Fault.Step(key));
        if (change.Kind == ChangeKind.Replace)
            draft.Set(key, change.Value);
        else if (change.Kind == ChangeKind.Remove)
            draft.Remove(key);
        return Drafts.Finish<MapDraft<TMap, TKey, TValue>, TMap, KeyValuePair<TKey, TValue>>(ref draft, source);
    }
}
