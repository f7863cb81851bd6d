using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape;

// An object verb gives null and missing back unchanged, and fails on any other kind but an object.
public sealed partial class Pipeline
{
    /// <summary>Gives the keys of an object, as an array.</summary>
    public Pipeline Keys() => Append(ObjectVerbs.Keys());

    /// <summary>Gives the values of an object, as an array.</summary>
    public Pipeline Values() => Append(ObjectVerbs.Values());

    /// <summary>Replaces each value of an object with what a selector takes from it. Missing removes the key.</summary>
    public Pipeline MapValues(Selector select)
    {
        var key = OfObjectPart(select, "mapValues");
        return Keyed(ObjectVerbs.MapValues((value, _) => key(value, 0)), select);
    }

    /// <summary>Replaces each value of an object with what a function gives. Missing removes the key.</summary>
    public Pipeline MapValues(Func<Value, Value> select) => MapValues(Selector.From(select));

    /// <summary>
    /// Replaces each value of an object with what a function of it and its key gives. Missing removes the key.
    /// </summary>
    public Pipeline MapValues(Func<Value, string, Value> select) =>
        Append(ObjectVerbs.MapValues(CallerCode.Guard(select)));

    /// <summary>
    /// Replaces each key of an object with what a function gives. If two become one, it has the last value.
    /// </summary>
    public Pipeline MapKeys(Func<string, string> rename)
    {
        var nameOf = CallerCode.Guard(rename);
        return Append(ObjectVerbs.MapKeys((key, _) => nameOf(key)));
    }

    /// <summary>Replaces each key of an object with what a function of it and its value gives.</summary>
    public Pipeline MapKeys(Func<string, Value, string> rename)
    {
        var nameOf = CallerCode.Guard(rename);
        return Append(ObjectVerbs.MapKeys((key, value) => nameOf(key, value)));
    }

    /// <summary>Gives <c>[{key, value}]</c> for an object, or for each item of an array.</summary>
    public Pipeline Entries(string keyName = "key", string valueName = "value") =>
        Append(ObjectVerbs.Entries(Given(keyName), Given(valueName)));

    /// <summary>Gives one object whose keys are paths, such as <c>{"a.b[0]": 1}</c>. Nothing is lost.</summary>
    public Pipeline FlattenKeys(string separator = ".") => Append(ObjectVerbs.FlattenKeys(Given(separator)));

    /// <summary>
    /// Gives one object whose keys are paths. Without <paramref name="brackets"/>, an index is written as a key is:
    /// <c>servers__0__name</c>.
    /// </summary>
    public Pipeline FlattenKeys(string separator, bool brackets) =>
        Append(ObjectVerbs.FlattenKeys(Given(separator), brackets));

    /// <summary>
    /// Undoes <see cref="FlattenKeys(string, bool)"/>. Without <paramref name="brackets"/>, keys that count from 0 with
    /// no gap make an array.
    /// </summary>
    public Pipeline ExpandKeys(string separator, bool brackets) =>
        Append(ObjectVerbs.ExpandKeys(Given(separator), brackets));

    /// <summary>Undoes <see cref="FlattenKeys(string)"/>. Keys that contradict each other are an error.</summary>
    public Pipeline ExpandKeys(string separator = ".") => Append(ObjectVerbs.ExpandKeys(Given(separator)));

    /// <summary>Gives what a selector takes from the whole value.</summary>
    public Pipeline Project(Selector select)
    {
        var key = KeyOf(select, "project");
        return Keyed(Stage.Of("project", subject => key(subject, 0)), select);
    }

    /// <summary>Gives the entry that an object has for the value, or missing.</summary>
    public Pipeline Lookup(Value table) => Append(ObjectVerbs.Lookup(table));

    /// <summary>Drops null, <c>{}</c> and <c>[]</c> at every depth.</summary>
    public Pipeline Prune() => Append(ObjectVerbs.Prune());

    /// <summary>
    /// Gives every path in the data, with its types, its count, the percentage of its parents that have it, and an
    /// example.
    /// </summary>
    public Pipeline Describe() => Append(new DescribeStage());

    private static ItemKey OfObjectPart(Selector select, string verb) =>
        Given(select).ReadsIndex
            ? throw new ReshapeSyntaxException(
                $"{verb} has no index to give a selector",
                hint: "to use the key, pass a lambda of the value and the key"
            )
            : KeyOf(select, verb);
}
