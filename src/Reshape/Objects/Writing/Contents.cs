using System.Collections;
using System.Reflection;

namespace Reshape.Objects;

/// <summary>
/// What one object holds at some moment, one level deep: its items, its entries or its stored members. It shows
/// whether a setter of another object has changed it since.
/// </summary>
internal sealed class Contents
{
    private readonly object? _instance;
    private readonly object? _owner;
    private readonly Member[] _members;
    private readonly FieldInfo[] _links;
    private readonly List<object?> _held;
    private readonly bool _isSteady;

    /// <param name="instance">The object.</param>
    /// <param name="contract">Its declared type, or null if only a collection is to be looked into.</param>
    /// <param name="owner">An object that it may have hidden references to, which then count too.</param>
    public Contents(object? instance, Contract? contract, object? owner = null)
    {
        _instance = instance;
        var own = instance is null ? null : contract?.Of(instance);
        _members = own?.Kind == ContractKind.Members ? Array.FindAll(own.Members.All, IsStored) : [];
        _links = owner is null ? [] : LinksTo(owner);
        _owner = owner;
        _held = Read();

        // A query may give new items each time that it runs.
        _isSteady = instance is IList or IDictionary || AreSame(_held, Read());
    }

    public bool AreUnchanged =>
        Array.TrueForAll(_links, link => link.GetValue(_instance) == _owner) && (!_isSteady || AreSame(_held, Read()));

    public bool CanRestore =>
        _instance switch
        {
            _ when _members.Length > 0 || _links.Length > 0 => true,
            { } dictionary when DictionaryKinds.CanOpen(dictionary) => !DictionaryKinds.IsReadOnly(dictionary),
            IList list => !list.IsReadOnly,
            _ => _instance is not null && ListKinds.CanRefill(_instance),
        };

    public void Restore()
    {
        if (_members.Length > 0 || _links.Length > 0)
        {
            RestoreMembers();
        }
        else if (DictionaryKinds.CanOpen(_instance!))
        {
            foreach (var (key, _) in DictionaryKinds.EntriesOf(_instance!).ToList())
                DictionaryKinds.Remove(_instance!, key);
            foreach (var pair in _held.Chunk(2))
                DictionaryKinds.Set(_instance!, pair[0]!, pair[1]);
        }
        else
        {
            ListKinds.PutBack(_instance!, _held);
        }
    }

    private static bool IsStored(Member member) => member is { IsSettable: true, Peek: not null };

    private static bool AreSame(List<object?> these, List<object?> those) =>
        these.Count == those.Count && these.Zip(those).All(pair => ObjectEdit.AreSame(pair.First, pair.Second));

    private FieldInfo[] LinksTo(object owner) =>
        Array.FindAll(ObjectCopies.FieldsOf(_instance?.GetType()), link => link.GetValue(_instance) == owner);

    private void RestoreMembers()
    {
        foreach (var (member, value) in _members.Zip(_held))
        {
            if (!ObjectEdit.AreSame(member.Peek!(_instance!), value))
                member.Set!(_instance!, value);
        }

        foreach (var link in _links)
            link.SetValue(_instance, _owner);
    }

    private List<object?> Read() =>
        _instance switch
        {
            _ when _members.Length > 0 => [.. _members.Select(member => member.Peek!(_instance!))],
            { } dictionary when DictionaryKinds.CanOpen(dictionary) =>
            [
                .. DictionaryKinds.EntriesOf(dictionary).SelectMany(static entry => new[] { entry.Key, entry.Value }),
            ],
            IEnumerable items and not string when !ListKinds.IsUnset(items) => [.. items.Cast<object?>()],
            _ => [],
        };
}
