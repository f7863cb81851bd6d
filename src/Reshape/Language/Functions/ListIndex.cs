using System.Runtime.CompilerServices;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>
/// Remembers the table or set that a call has built of a list. In <c>all => .orders | map(.lines.innerJoin(all.parts,
/// .id))</c> the stage is made again for each order, but the list of parts is the same instance each time.
/// </summary>
internal static class ListIndex
{
    // Building so small an index again costs less than remembering it.
    private const int FewItems = 2;

    // By call and then by list. Nothing is kept once the program or the list is gone.
    private static readonly ConditionalWeakTable<object, ConditionalWeakTable<Container, object>> Known = [];

    public static T Of<T>(Arguments call, Value list, Func<T> build)
        where T : class
    {
        var isWorthKeeping = Shortcuts.AreOn && list.Count > FewItems && list.Container is not LiveContainer;
        if (!isWorthKeeping || call.Identity is not { } identity)
            return build();
        return (T)Known.GetOrCreateValue(identity).GetValue(list.Container, _ => build());
    }
}
