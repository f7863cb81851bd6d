using Reshape.Values;

namespace Reshape.Paths;

/// <summary>
/// Lets a higher layer see whether a <see cref="KeyStep"/> finds its key, for as long as it wants to.
/// </summary>
internal sealed class KeyWatch
{
    /// <summary>Gets each object that is searched, and whether it has the key. It is null while nobody looks.</summary>
    public Action<Container, bool>? OnSearch { get; set; }
}
