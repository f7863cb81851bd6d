using Reshape.Paths.Pointers;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Objects;

/// <summary>
/// What a JSON Patch adds stays JSON until the end, so that later operations can give it the members that it needs.
/// If one of them asks for what only the object has, such as a default or a name in another case, it is made early.
/// </summary>
internal static class AddedObjects
{
    /// <summary>Makes the object in a slot, if the slot has JSON that lacks the rest of a path.</summary>
    /// <param name="owner">The view that has the slot.</param>
    /// <param name="slot">The slot.</param>
    /// <param name="rest">The path from there.</param>
    /// <param name="mayAdd">Whether the last step may name something new.</param>
    public static void MakeIfNeeded(ObjectView owner, int slot, ReadOnlySpan<TokenStep> rest, bool mayAdd)
    {
        if (owner.EntryIn(slot) is not { Put: { IsContainer: true } json } entry || ObjectView.In(json) is not null)
            return;
        if (owner.ContractAt(slot) is not { Kind: not (ContractKind.Any or ContractKind.Leaf) } contract)
            return;
        if (Has(json, rest, mayAdd) || !IsOnlyJson(json))
            return;

        var edit = new ObjectEdit(EditMode.InVariable);
        object? made = null;
        ObjectEdit.Attempt(
            () => made = new ObjectMaker(edit).Make(json, contract, like: entry.Original),
            owner.Parts.Append(owner.IsObject ? owner.KeyAt(slot) : slot)
        );
        edit.Queue.Run();
        if (ObjectView.In(contract.View(made)) is not { } view)
            return;
        view.Tree.IsNew = true;
        entry.Put = new Value(view);
    }

    private static bool Has(Value node, ReadOnlySpan<TokenStep> path, bool mayAdd)
    {
        for (var i = 0; i < path.Length && node.IsContainer; i++)
        {
            var (parent, key) = (node, path[i].Key);
            node = path[i].Fits(node.Container)
                ? path[i].SelectOne(node.Container, default).Read(node.Container)
                : default;
            if (!node.IsMissing)
                continue;
            var isRespelt = parent.Keys.Contains(key, StringComparer.OrdinalIgnoreCase);
            return mayAdd && i == path.Length - 1 && !isRespelt;
        }

        return true;
    }

    // An object that the patch has moved here must not be written before all is checked.
    private static bool IsOnlyJson(Value value)
    {
        if (!value.IsContainer || value.Container is ParsedContainer)
            return true;
        StackGuard.Check();
        return value.Container is not LiveContainer && CarriedObject.In(value) is null && value.All(IsOnlyJson);
    }
}
