using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>
/// The anchors that have been written so far in a document, which decide whether an alias can stay one.
/// </summary>
/// <param name="aliasesFollow">
/// Whether an alias that was not edited stays when its anchor changes. If not, it is given a copy of its old value.
/// </param>
internal sealed class YamlAnchors(bool aliasesFollow)
{
    // The value is missing while the anchor's own text is being written.
    private readonly Dictionary<string, (YamlNode Node, Value Value)> _written = [];

    /// <summary>Whether any alias or merge was not edited, but has an anchor that was.</summary>
    public bool HasChangedUnderAlias { get; private set; }

    public void StartDocument() => _written.Clear();

    /// <summary>Notes the anchor of a node, if it has one, before its value is written.</summary>
    public void Open(YamlNode node)
    {
        if (node.Anchor is { } name)
            _written[name] = (node, default);
    }

    /// <summary>Notes what the anchor stands for, unless its name was given again inside.</summary>
    public void Close(YamlNode node, Value value)
    {
        if (node.Anchor is { } name && _written[name].Node == node)
            _written[name] = (node, value);
    }

    /// <summary>Notes the anchors in text that is copied as it is.</summary>
    public void AddUnchanged(YamlNode node)
    {
        Open(node);
        foreach (var member in node.Members)
            AddUnchanged((YamlNode)member.Node);
        Close(node, node.Value);
    }

    /// <summary>What an alias of the node would now read as, or missing if none can be written here.</summary>
    public Value ValueOf(YamlNode target) =>
        _written.TryGetValue(target.Anchor!, out var written) && written.Node == target ? written.Value : default;

    /// <summary>Whether a place that shares a value with an anchor can go on sharing it.</summary>
    /// <param name="shared">What it would then read as.</param>
    /// <param name="before">What it was read as.</param>
    /// <param name="after">What the edit has there.</param>
    public bool KeepsSharing(Value shared, Value before, Value after)
    {
        if (Equality.AreInterchangeable(shared, after))
            return true;
        var origin = Origin.Of(after);
        var isUntouched = after.IsMissing
            ? before.IsMissing
            : origin.Descent == Descent.Read && origin.SharesNode(Origin.Of(before));
        HasChangedUnderAlias |= isUntouched;
        return isUntouched && aliasesFollow;
    }

    public bool StaysAlias(YamlNode alias, Value value) =>
        ValueOf(alias.Target!) is { IsMissing: false } shared && KeepsSharing(shared, alias.Value, value);
}
