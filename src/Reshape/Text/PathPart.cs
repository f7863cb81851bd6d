namespace Reshape;

/// <summary>One step of a place in the data: a key, or an index if the key is null. <c>users[3]</c> has two.</summary>
internal readonly record struct PathPart(string? Key, long Index)
{
    public static implicit operator PathPart(string key) => new(key, 0);

    public static implicit operator PathPart(long index) => new(null, index);
}
