namespace Reshape.Verbs;

/// <summary>Whether the keys of a join's other side are numbers or text, and the same for each part of a key.</summary>
internal sealed class KeyKinds
{
    private readonly List<KeyKinds> _parts = [];
    private bool _hasNumbers;
    private bool _hasStrings;

    public void Add(Value key)
    {
        AddKind(key);
        if (!key.IsArray)
            return;
        while (_parts.Count < key.Count)
            _parts.Add(new());
        for (var i = 0; i < key.Count; i++)
            _parts[i].AddKind(key.Container.Child(i));
    }

    /// <summary>Why a key can match none of them, or null if its kinds are not the reason.</summary>
    public string? Mismatch(Value key)
    {
        if (key.IsString && _hasNumbers && !_hasStrings)
            return "a key is text, but those of the other side are numbers";
        if (key.IsNumber && _hasStrings && !_hasNumbers)
            return "a key is a number, but those of the other side are text";
        if (!key.IsArray || key.Count != _parts.Count)
            return null;
        for (var i = 0; i < _parts.Count; i++)
        {
            if (_parts[i].Mismatch(key.Container.Child(i)) is { } reason)
                return reason;
        }
        return null;
    }

    private void AddKind(Value key)
    {
        _hasNumbers |= key.IsNumber;
        _hasStrings |= key.IsString;
    }
}
