using System.Diagnostics;

namespace Reshape.Values;

/// <summary>Shows a container's children by key or index in a debugger.</summary>
internal sealed class ValueDebugView(Value value)
{
    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public Child[] Children =>
        [.. value.Select((child, i) => new Child(value.IsObject ? value.Container.KeyAt(i) : $"[{i}]", child))];

    [DebuggerDisplay("{Value}", Name = "{Name,nq}")]
    internal sealed record Child(
        [property: DebuggerBrowsable(DebuggerBrowsableState.Never)] string Name,
        [property: DebuggerBrowsable(DebuggerBrowsableState.RootHidden)] Value Value
    );
}
