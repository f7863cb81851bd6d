using System.Text.Json.Serialization.Metadata;
using Reshape.Values;

namespace Reshape.Objects;

/// <summary>The members of one type. A name matches exactly if it can, and else in any case.</summary>
internal sealed class MemberTable
{
    private const int RecentNames = 32;

    private readonly Dictionary<string, int> _exact = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _anyCase = new(StringComparer.OrdinalIgnoreCase);

    // Hashing a name in any case costs more than the rest of a read, so the latest spellings are remembered.
    private readonly Spelt?[] _recent = new Spelt?[RecentNames];

    public MemberTable(JsonTypeInfo info, ContractSet set, Member? discriminator)
    {
        List<Member> members = discriminator is null ? [] : [discriminator];
        foreach (var property in info.Properties)
        {
            var member = new Member(property, info, set);
            if (property.IsExtensionData)
                Overflow = member;
            else if (member.Get is not null || member.IsWritable)
                members.Add(member);
        }

        All = [.. members.OrderBy(static member => member.Get is null)];
        Layout = new KeyLayout([.. All.Where(static member => member.Get is not null).Select(member => member.Name)]);
        for (var i = 0; i < All.Length; i++)
        {
            _exact.TryAdd(All[i].Name, i);
            _anyCase.TryAdd(All[i].Name, i);
        }
    }

    /// <summary>The members that can be read, and then those that can only be written.</summary>
    public Member[] All { get; }

    /// <summary>The names of the members that can be read.</summary>
    public KeyLayout Layout { get; }

    public int ReadableCount => Layout.Keys.Length;

    /// <summary>The <c>[JsonExtensionData]</c> member, which takes the keys that name no other.</summary>
    public Member? Overflow { get; }

    /// <summary>The position in <see cref="All"/>, or -1.</summary>
    public int Find(string name)
    {
        if (name.Length == 0)
            return _exact.GetValueOrDefault(name, -1);
        ref var recent = ref _recent[((name.Length * 7) + (name[0] * 3) + name[^1]) % RecentNames];
        if (recent is { } known && known.Name == name)
            return known.Position;
        if (!_exact.TryGetValue(name, out var position) && !_anyCase.TryGetValue(name, out position))
            return -1;
        recent = new(name, position);
        return position;
    }

    /// <summary>The error for a name that no member has. Its place is that name.</summary>
    public ReshapeDataException Unknown(string name, Contract owner)
    {
        var renamed = Array.Find(All, member => member.DeclaredName.Equals(name, StringComparison.OrdinalIgnoreCase));
        var error = new ReshapeDataException($"{owner} has no member {Description.Preview(name, 60)}")
        {
            Hint = Spelling.Suggest(renamed?.Name ?? name, All.Select(static member => member.Name)),
        };
        error.Under(name);
        return error;
    }

    private sealed record Spelt(string Name, int Position);
}
