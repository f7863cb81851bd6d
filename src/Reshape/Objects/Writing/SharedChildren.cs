using System.Collections;

namespace Reshape.Objects;

/// <summary>
/// Finds what a shallow copy shares with its original, and a setter could change. An object shares all with itself.
/// </summary>
internal static class SharedChildren
{
    /// <summary>
    /// The members, and the collections in any field. Other hidden objects are left alone: they may be services that
    /// are meant to be shared.
    /// </summary>
    public static List<Contents> Of(object original, object copy, Contract contract)
    {
        var children = new List<Contents>();
        foreach (var field in ObjectCopies.FieldsOf(original.GetType()))
        {
            if (
                field.FieldType.IsValueType
                || field.GetValue(original) is not { } child
                || field.GetValue(copy) != child
            )
                continue;
            var member = Array.Find(contract.Members.All, member => member.IsStoredIn(field));
            if (IsPlainCollection(child.GetType()))
                children.Add(new(child, contract: null));
            else if (child is not IEnumerable && member?.Contract.Type.IsInstanceOfType(child) == true)
                children.Add(new(child, member.Contract, owner: original));
        }

        return children.FindAll(static child => child.CanRestore);
    }

    // Going through a query would run it, and another thread may change a concurrent collection at any time.
    private static bool IsPlainCollection(Type type) =>
        type.IsArray
            ? type.IsSZArray
            : type.Namespace is "System.Collections.Generic" or "System.Collections.ObjectModel" or "System.Dynamic";
}
