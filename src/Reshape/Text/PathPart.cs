namespace Reshape;

/// <summary>One step of a concrete place in data: a key, or else an index.</summary>
internal readonly record struct PathPart(string? Key, long Index)
{
    public static implicit operator PathPart(string key) => new(key, 0);

    public static implicit operator PathPart(long index) => new(null, index);
}
