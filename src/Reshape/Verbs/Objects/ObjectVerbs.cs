using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>The verbs on objects.</summary>
internal static class ObjectVerbs
{
    public static Stage Keys() =>
        OnObject("keys", subject =>
            Container.ArrayOf(Array.ConvertAll(subject.Container.Layout.Keys, key => (Value)key))
        );

    public static Stage Values() => OnObject("values", subject => Container.ArrayOf(subject.Container.Items));

    /// <summary>The function gets the value and the key. Missing removes the key.</summary>
    public static Stage MapValues(Func<Value, string, Value> function)
    {
        var everyValue = new Route([AllStep.Any]);
        var change = Change.Update((value, place) => function(value, place.Part.Key!));
        return OnObject("mapValues", subject => everyValue.Write(subject, change));
    }

    /// <summary>The function gets the key and the value.</summary>
    public static Stage MapKeys(Func<string, Value, Value> function)
    {
        Stage? stage = null;
        stage = OnObject("mapKeys", subject => WithKeysMapped(subject, function, stage!.Span));
        return stage;
    }

    public static Stage Entries(string keyName = "key", string valueName = "value")
    {
        var layout = PairLayout("entries", keyName, valueName);
        var onOneObject = OnObject("entries", subject =>
            Container.ListOf([.. subject.Entries.Select(entry => Container.ObjectOf(layout, [entry.Key, entry.Value]))])
        );
        return new EntriesStage(onOneObject);
    }

    public static Stage FlattenKeys(string separator = ".", bool brackets = true)
    {
        FlatKeys.CheckSeparator(separator);
        return Stage.Of("flattenKeys", subject =>
        {
            if (!subject.IsContainer)
                return WrongKind.PassNull("flattenKeys", "an object or an array", subject);
            var flat = FlatKeys.Flatten(subject, separator, brackets);

            // The keys are no longer those of the subject, and a writer looks for lost tags only in a new object.
            return Marks.HasTaggedBranch(subject)
                ? Container.ObjectOf(flat.Container.Layout, flat.Container.Items)
                : flat;
        });
    }

    public static Stage ExpandKeys(string separator = ".", bool brackets = true)
    {
        FlatKeys.CheckSeparator(separator);
        return OnObject("expandKeys", subject => FlatKeys.Expand(subject, separator, brackets));
    }

    /// <summary>
    /// Replaces a value by its entry in a table. With no entry it gives missing, but null stays null.
    /// </summary>
    public static Stage Lookup(Value table)
    {
        if (!table.IsObject)
            throw Description.Needs("lookup", "an object as its table", table);
        return Stage.Of("lookup", subject =>
        {
            var entry = table[Strings.TextOf(subject)];

            // A column of whole numbers that has gaps is often saved as 1.0, 2.0 and so on.
            if (entry.IsMissing && subject.IsNumber && Numbers.TryGetInteger(subject, out var whole))
                entry = table[Strings.TextOf(whole)];
            return entry.IsMissing && subject.IsNullOrMissing ? subject : entry;
        });
    }

    public static Stage Prune() =>
        Stage.Of("prune", subject =>
            subject.IsContainer ? Pruned(subject) : WrongKind.PassNull("prune", "an object or an array", subject)
        );

    /// <summary>A value with no null, empty array or empty object inside it.</summary>
    public static Value Pruned(Value value)
    {
        if (!value.IsContainer)
            return value;
        StackGuard.Check();
        var changes = new ChildChanges(value);
        var items = value.Container.Items;
        for (var i = 0; i < items.Length; i++)
        {
            var pruned = Pruned(items[i]);
            var isEmpty = pruned.IsNullOrMissing || (pruned.IsContainer && pruned.Count == 0);

            // A tag says something by itself, as in !reset null.
            if (isEmpty && Marks.TagOf(pruned) is null)
                changes.Put(new(i), Value.Missing);
            else if (!pruned.HasSameBits(items[i]))
                changes.Put(new(i), pruned);
        }

        return changes.Apply();
    }

    /// <summary>The layout of an object with two keys that the user names.</summary>
    public static KeyLayout PairLayout(string verb, string first, string second)
    {
        if (first == second)
            throw new ReshapeDataException($"{verb} needs two different names, but got {PathText.Quote(first)} twice");
        return LayoutCache.Of([first, second]);
    }

    private static Value WithKeysMapped(Value subject, Func<string, Value, Value> function, ProgramSpan? span)
    {
        var result = new ObjectBuilder();
        foreach (var (key, value) in subject.Entries)
        {
            try
            {
                var newKey = Strings.TextOf(function(key, value));
                if (result[newKey] is { IsNullOrMissing: false } replaced && replaced != value)
                    WarningLog.Current?.Add(
                        span,
                        "two keys get the same name, so a value is lost",
                        $"{PathText.Quote(key)} is the second to become {PathText.Quote(newKey)}"
                    );
                result.Set(newKey, value);
            }
            catch (ReshapeDataException error) when (error.Under(key).PassOn())
            {
                throw;
            }
        }

        return Sharing.ReuseRenamed(subject, result.Build());
    }

    private static Stage OnObject(string name, Func<Value, Value> function) =>
        Stage.Of(name, subject =>
            subject.IsObject ? function(subject) : WrongKind.PassNull(name, "an object", subject)
        );

    /// <summary>
    /// <c>entries</c>, on one object or on each in an array. Its result has another shape than its input, so the place
    /// of an error must be searched for.
    /// </summary>
    private sealed class EntriesStage(Stage onOneObject) : RecordStage("entries", onOneObject.Apply)
    {
        public override ReshapeException TraceBack(ReshapeException error, Value input, Value output) =>
            ErrorPlaces.TraceBack(error, input, output, Origin);
    }
}
