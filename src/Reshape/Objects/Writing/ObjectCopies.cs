using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Reshape.Typed.CompilerServices;

namespace Reshape.Objects;

/// <summary>Makes new instances of classes, records and structs, and changed copies of them.</summary>
internal static class ObjectCopies
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, FieldInfo[]> EventFields = [];

    /// <summary>A copy with some members changed. It keeps what the contract does not show.</summary>
    /// <param name="original">What to copy.</param>
    /// <param name="contract">Its contract.</param>
    /// <param name="writes">The changes, in order.</param>
    /// <param name="isOriginalKept">Whether the original goes on being used, and is not replaced by the copy.</param>
    public static object With(object original, Contract contract, List<MemberWrite> writes, bool isOriginalKept)
    {
        if (Proxies.ClassOf(original.GetType()) != original.GetType())
        {
            throw new ReshapeDataException(
                $"this {contract} is a proxy, and a copy would be taken for it by its context"
            )
            {
                Hint = $"edit it in place, or merge it into a new {contract} first",
            };
        }

        var needsConstructor = writes.Exists(static write => write.NeedsConstructor);
        var copy = needsConstructor ? Reconstruct(original, contract, writes) : Clone(original);

        // Those who listen to the original must not be told that it changed, when only a copy did.
        if (isOriginalKept)
        {
            foreach (var field in EventFields.GetValue(copy.GetType(), EventFieldsOf))
                field.SetValue(copy, null);
        }
        foreach (var write in writes.Where(static write => !write.NeedsConstructor))
        {
            var before = write.Member.Get?.Invoke(original);
            var isSteady = Equals(before, write.Member.Get?.Invoke(original));
            var isWatched = isOriginalKept && write.Member.HasOwnSetter;
            var children = isWatched ? SharedChildren.Of(original, copy, contract) : [];
            Set(copy, write);

            // A setter that stores into something which the copy shares has changed the original too.
            var isShared = isSteady && !Equals(before, write.Member.Get?.Invoke(original));
            var changed = children.FindAll(static child => !child.AreUnchanged);
            if (!isShared && changed.Count == 0)
                continue;
            if (isShared)
                write.Member.Set!(original, before);
            changed.ForEach(static child => child.Restore());
            throw new ReshapeDataException($"setting this on a copy of {contract} would change the original too")
            {
                Hint = "its setter changes something that the two share; edit the object in place",
            }.Under(write.Member.Name);
        }

        return copy;
    }

    /// <summary>
    /// Calls the constructor that the serializer would, with those of the writes that are its arguments.
    /// </summary>
    public static object Construct(Contract contract, IEnumerable<MemberWrite> writes)
    {
        if (contract.Info!.CreateObject is { } create)
            return create();
        if (contract.Type.IsAbstract || contract.Info.ConstructorAttributeProvider is not ConstructorInfo constructor)
            return contract.Type.IsValueType ? Zeroed(contract.Type) : throw CannotMake(contract);

        var arguments = Array.ConvertAll(constructor.GetParameters(), static parameter =>
            parameter.HasDefaultValue ? Type.Missing : null
        );
        foreach (var write in writes.Where(static write => write.Member.Position is not null))
            arguments[write.Member.Position!.Value] = write.After;
        object? made = null;
        ObjectEdit.Attempt(
            () => made = constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null),
            []
        );
        return made!;
    }

    public static void Set(object instance, MemberWrite write)
    {
        try
        {
            write.Apply(instance);
        }
        catch (Exception error) when (error is ReshapeDataException or ArgumentException)
        {
            throw ObjectEdit.Refusal(error, [write.Member.Name]);
        }
    }

    public static object? DefaultOf(Contract contract) => contract.AllowsNull ? null : Zeroed(contract.Type);

    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "A struct needs no constructor.")]
    public static object Zeroed(Type structType) => RuntimeHelpers.GetUninitializedObject(structType);

    private static ReshapeDataException CannotMake(Contract contract) =>
        new($"cannot make a new {contract}")
        {
            Hint = contract.Info!.PolymorphismOptions is { } family
                ? $"name its type in \"{family.TypeDiscriminatorPropertyName}\""
                : "it is abstract, or has no constructor that the serializer can call",
        };

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Without the method, fields are copied.")]
    private static object Clone(object original)
    {
        // A record may have a copy constructor of its own, which this method calls.
        var recordClone = original.GetType().GetMethod("<Clone>$", Type.EmptyTypes);
        return recordClone?.Invoke(original, BindingFlags.DoNotWrapExceptions, null, null, null)
            ?? ShallowCopy.Of(original);
    }

    // For a member that only the constructor sets. A second instance, made of the old arguments, shows which fields
    // the constructor decides. The others are carried over from the original.
    private static object Reconstruct(object original, Contract contract, List<MemberWrite> writes)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled)
        {
            var member = writes.Find(static write => write.NeedsConstructor).Member;
            throw new ReshapeDataException($"under AOT, a new {contract} could not take over the old one's fields")
            {
                Hint = $"give {member.DeclaredName} an init accessor, or set the whole {contract}",
            }.Under(member.Name);
        }

        if (original.GetType() != contract.Type)
            throw new ReshapeDataException($"a new {contract} cannot stand for a {original.GetType().Name}");
        var readable = contract.Members.All.Where(static member => member.Get is not null).ToList();
        var old = readable.ConvertAll(member => new MemberWrite(member, null, member.Get!(original)));
        var unchanged = Construct(contract, old);
        var copy = Construct(contract, [.. old, .. writes]);
        foreach (var write in old.Where(static write => write.Member is { Position: null, Set: not null }))
            Set(copy, write);

        var changed = writes.Where(static write => write.Member is { Set: null, Get: not null }).ToList();
        foreach (var field in FieldsOf(contract.Type))
        {
            var kept = field.GetValue(original);
            if (Equals(kept, field.GetValue(unchanged)))
                continue;
            var made = field.GetValue(copy);
            var shown = changed.ConvertAll(write => Show(write.Member, copy));
            field.SetValue(copy, kept);
            if (!shown.SequenceEqual(changed.Select(write => Show(write.Member, copy))))
                field.SetValue(copy, made);
        }

        return copy;
    }

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2075",
        Justification = "An event that was trimmed has no subscribers."
    )]
    private static FieldInfo[] EventFieldsOf(Type type) =>
        Array.FindAll(FieldsOf(type), static field => field.DeclaringType!.GetEvent(field.Name, OwnFields) is not null);

    private static Value Show(Member member, object owner) => Snapshots.Of(member.Contract.View(member.Get!(owner)));

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Trimming keeps each field that is used.")]
    public static FieldInfo[] FieldsOf(Type? type) =>
        type is null ? [] : [.. type.GetFields(OwnFields), .. FieldsOf(type.BaseType)];
}
