using System.Text.Json.Serialization.Metadata;

namespace Reshape.Values.Interop;

/// <summary>Finds keys of one object that differ only in case, and so are one key to whatever ignores case.</summary>
internal sealed class CaseClashes
{
    private readonly HashSet<KeyLayout> _withoutClash = [];
    private readonly List<PathPart> _path = [];
    private readonly Func<List<PathPart>, string, bool> _matters;

    private CaseClashes(Func<List<PathPart>, string, bool> matters) => _matters = matters;

    /// <summary>Refuses any such keys, at any depth.</summary>
    public static void Refuse(Value value) => new CaseClashes(static (_, _) => true).Check(value);

    /// <summary>Refuses such keys if they name a member, where the serializer would keep only the last.</summary>
    public static void RefuseInMembers(Value value, JsonTypeInfo root)
    {
        if (root.Options.PropertyNameCaseInsensitive && value.IsContainer)
            new CaseClashes(NamesMember).Check(value);

        bool NamesMember(List<PathPart> path, string key) =>
            ContractPaths.Follow(root, path) is { Kind: JsonTypeInfoKind.Object } owner
            && ContractPaths.MemberType(owner, key) is not null;
    }

    public static ReshapeDataException Fault(string first, string second) =>
        new(
            $"the keys {PathText.Quote(first)} and {PathText.Quote(second)} differ only in case, and only one can be kept"
        )
        {
            Hint = "remove or rename one of them",
            Path = "",
        };

    private void Check(Value value)
    {
        if (!value.IsContainer)
            return;
        StackGuard.Check();
        var items = value.Container.Items;
        var layout = value.IsObject ? value.Container.Layout : null;
        if (layout is not null && !_withoutClash.Contains(layout))
            CheckKeys(layout);
        for (var i = 0; i < items.Length; i++)
        {
            if (!items[i].IsContainer)
                continue;
            _path.Add(layout is null ? i : layout.Keys[i]);
            Check(items[i]);
            _path.RemoveAt(_path.Count - 1);
        }
    }

    private void CheckKeys(KeyLayout layout)
    {
        var seen = new HashSet<string>(layout.Keys.Length, StringComparer.OrdinalIgnoreCase);
        foreach (var key in layout.Keys)
        {
            if (seen.Add(key) || !_matters(_path, key))
                continue;
            seen.TryGetValue(key, out var earlier);
            var fault = Fault(earlier!, key);
            fault.Parts.AddRange(_path);
            throw fault;
        }

        if (seen.Count == layout.Keys.Length)
            _withoutClash.Add(layout);
    }
}
