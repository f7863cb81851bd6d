namespace Reshape.Objects;

/// <summary>Reads the key by which a merge pairs the items of a list.</summary>
internal static class MergeKeys
{
    /// <summary>
    /// The key as an object of the list would show it. So its name may be in any case, and it may be spelt in any way
    /// that the member can read, such as an enum by its name.
    /// </summary>
    /// <param name="item">An item of the list, or one that is merged into it.</param>
    /// <param name="key">The name of the key.</param>
    /// <param name="declared">The contract of the list's items.</param>
    public static Value Read(Value item, string key, Contract declared)
    {
        item = GivenObject.Open(item);
        var position = declared.Kind == ContractKind.Members && item.IsObject ? declared.Members.Find(key) : -1;
        if (position < 0)
            return item[key];
        var members = declared.Members;
        var given = item.Keys.FirstOrDefault(name => members.Find(name) == position) is { } name ? item[name] : default;
        var contract = members.All[position].Contract;
        if (given.IsContainer || given.IsNullOrMissing || contract.Kind != ContractKind.Leaf)
            return given;
        try
        {
            return contract.View(contract.Converter.Make(given));
        }
        catch (ReshapeDataException)
        {
            // The merge reports it, with its place.
            return given;
        }
    }
}
