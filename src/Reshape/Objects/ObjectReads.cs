using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reshape.Paths;
using Reshape.Values.Interop;

namespace Reshape.Objects;

/// <summary>Reads the caller's objects through a path.</summary>
internal static class ObjectReads
{
    /// <summary>A view of the root, for a walk of any kind.</summary>
    public static Value View(object? source, JsonSerializerOptions? options) =>
        source switch
        {
            Value value => value,
            JsonNode node => new NodeTree().View(node),
            _ => ContractSet.Of(options).View(source),
        };

    /// <summary>What a path leads to, which may have views inside.</summary>
    public static Value Read(object? source, KeyPath path, JsonSerializerOptions? options)
    {
        ArgumentNullException.ThrowIfNull(path);
        return TryReach(source, path, options, out var found, out var contract)
            ? ViewAt(path, found, contract)
            : path.Get(View(source, options));
    }

    /// <summary>Reads as a type, and says whether there was anything but null.</summary>
    public static bool TryRead<T>(object? source, KeyPath path, JsonSerializerOptions? options, out T? result)
    {
        ArgumentNullException.ThrowIfNull(path);
        result = default;
        var isReached = TryReach(source, path, options, out var found, out var contract);
        if (isReached && found is T held and not Value && IsShownAsItIs(contract!.Of(found)))
        {
            result = held;
            return true;
        }

        var value = isReached ? ViewAt(path, found, contract!) : path.Get(View(source, options));

        // An array may come from crossing a list in which no item has the key.
        var isAbsent = value.IsArray && value.All(IsBlank) && !source.HasAt(path, options);
        if (value.IsNullOrMissing || isAbsent)
            return false;
        result = Convert<T>(value, path, options);
        return true;
    }

    public static Value Snapshot(Value value, KeyPath path)
    {
        try
        {
            return value.IsContainer ? Snapshots.Of(value) : value;
        }
        catch (ReshapeDataException error) when (At(path, error).PassOn())
        {
            throw;
        }
    }

    private static bool IsBlank(Value value) => value.IsNullOrMissing || value.IsArray;

    // A converter may mask or reword what it writes, so only what has none is handed out without it.
    private static bool IsShownAsItIs(Contract contract) =>
        contract.Kind != ContractKind.Leaf || contract.Converter.IsPlain;

    private static T? Convert<T>(Value value, KeyPath path, JsonSerializerOptions? options)
    {
        var contract = ContractSet.Of(options).For(typeof(T));
        if (contract.Info is null && contract.Kind == ContractKind.Leaf && !value.IsContainer)
            return path.Convert<T>(value);
        try
        {
            var edit = new ObjectEdit(EditMode.Copy);
            return (T?)new ObjectMaker(edit, isReading: true).Make(value, contract);
        }
        catch (ReshapeDataException error) when (At(path, error).PassOn())
        {
            throw;
        }
    }

    private static Value ViewAt(KeyPath path, object? found, Contract contract)
    {
        try
        {
            return contract.View(found);
        }
        catch (ReshapeDataException error) when (At(path, error).PassOn())
        {
            throw;
        }
    }

    private static ReshapeException At(KeyPath path, ReshapeException error)
    {
        var inner = error.Path ?? "";
        error.Parts.Clear();
        error.Path = PathText.Join(path.ToString(), inner);
        return error;
    }

    // Most paths are keys and indexes that are all there. This follows those with no view, and leaves every other
    // case to the traversal.
    private static bool TryReach(
        object? source,
        KeyPath path,
        JsonSerializerOptions? options,
        out object? found,
        [NotNullWhen(true)] out Contract? contract
    )
    {
        found = source;
        contract = null;
        if (source is null || path.Source.Fixed is not { IsFlat: false, Steps: [_, ..] steps })
            return false;
        contract = ContractSet.Of(options).For(source.GetType());
        foreach (var step in steps)
        {
            if (found is null || !TryStep(step, ref found, ref contract))
                return false;
        }

        return true;
    }

    private static bool TryStep(Step step, ref object? node, ref Contract contract)
    {
        var owner = node!;
        var own = contract.Of(owner);
        if (own.Kind == ContractKind.Members && step is KeyStep name)
        {
            var members = own.Members;
            var position = members.Find(name.Key);
            if ((uint)position >= (uint)members.ReadableCount)
                return false;
            var member = members.All[position];
            node = member.Get!(owner);
            contract = member.Contract;
            return member.Shows(owner, node);
        }

        if (own.Kind == ContractKind.Dictionary && step is KeyStep key && DictionaryKinds.CanOpen(owner))
        {
            contract = own.Item;
            return own.Keys.Parse(key.Key) is { } parsed && DictionaryKinds.TryGet(owner, parsed, out node);
        }

        if (own.Kind != ContractKind.List || step is not IndexStep index || ListKinds.IsUnset(owner))
            return false;
        if (owner is not IList list)
            return false;
        var slot = index.Index < 0 ? index.Index + list.Count : index.Index;
        if ((uint)slot >= (uint)list.Count)
            return false;
        node = list[slot];
        contract = own.Item;
        return true;
    }
}
