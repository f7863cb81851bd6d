using System.Collections;
using System.Runtime.CompilerServices;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape;

/// <summary>
/// Changes laid out in the shape of the data, for <see cref="Pipeline.Updates(UpdatePattern, bool)"/>:
/// <c>new UpdatePattern { { "name", "Ines" }, { "visits", n => n.AsInt32() + 1 }, { "old", UpdatePattern.Remove }
/// }</c>. They are made in order, and each creates what is absent. Enumerating it gives their paths.
/// </summary>
public sealed class UpdatePattern : IEnumerable<KeyPath>
{
    private readonly List<(KeyPath Path, Change Change)> _changes = [];
    private string? _newName;

    /// <summary>
    /// Removes the key that it is given for. It is <see cref="Value.Missing"/>, which a function may return to the same
    /// end.
    /// </summary>
    public static Value Remove => Value.Missing;

    /// <summary>Renames the key that it is given for, if that is there.</summary>
    public static UpdatePattern RenameTo(string name) =>
        new() { _newName = name ?? throw new ArgumentNullException(nameof(name)) };

    /// <summary>Sets a constant.</summary>
    public void Add(KeyPath path, Value constant) => Add(path, Change.Set(constant));

    /// <summary>Sets a string, or null.</summary>
    [OverloadResolutionPriority(1)]
    public void Add(KeyPath path, string? constant) => Add(path, (Value)constant);

    /// <summary>Sets what a function makes of the value there, which may be missing.</summary>
    public void Add(KeyPath path, Func<Value, Value> update) =>
        Add(path, Change.Update(CallerCode.Guard(update), creates: true));

    /// <summary>
    /// Sets what a function makes of the value there and its place. The ancestors reach up through the patterns around
    /// this one.
    /// </summary>
    public void Add(KeyPath path, Func<Value, Place, Value> update) =>
        Add(path, Change.Update(CallerCode.Guard(update), creates: true));

    /// <summary>Sets what a pipeline makes of the value there, which may be missing.</summary>
    public void Add(KeyPath path, Pipeline update)
    {
        ArgumentNullException.ThrowIfNull(update);
        Add(path, Change.Update(update.Run, creates: true));
    }

    /// <summary>Applies another pattern, as it is now, to the value there.</summary>
    public void Add(KeyPath path, UpdatePattern nested)
    {
        ArgumentNullException.ThrowIfNull(nested);
        if (nested._changes.Count > 0)
            Add(path, Change.Update(nested.Compile(isNested: true), creates: true));
        if (nested._newName is { } name)
            Add(path, Change.Rename(name));
    }

    IEnumerator<KeyPath> IEnumerable<KeyPath>.GetEnumerator() => _changes.Select(entry => entry.Path).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<KeyPath>)this).GetEnumerator();

    internal Func<Value, Place, Value> Compile(bool isNested)
    {
        if (_newName is not null && !isNested)
            throw new ReshapeSyntaxException(
                "a rename has no key here",
                hint: "give it for a key, inside another pattern"
            );

        var changes = _changes.ToArray();
        return (subject, place) =>
        {
            StackGuard.Check();
            foreach (var (path, change) in changes)
                subject = path.Write(subject, change, place);
            return subject;
        };
    }

    private void Add(KeyPath path, Change change)
    {
        ArgumentNullException.ThrowIfNull(path);
        _changes.Add((path, change));
    }
}
