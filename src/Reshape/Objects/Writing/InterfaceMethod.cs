using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Reshape.Objects;

/// <summary>
/// A method of a generic interface, such as <c>ICollection&lt;T&gt;.Add</c>, called without knowing <c>T</c>. It makes
/// no generic type at run time, and so works under AOT.
/// </summary>
internal sealed class InterfaceMethod(MethodInfo? definition)
{
    private readonly ConcurrentDictionary<Type, MethodInfo?> _byType = new();

    public bool IsOn(Type type) => On(type) is not null;

    public object? Call(object instance, params object?[] arguments) =>
        On(instance.GetType())!.Invoke(instance, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private MethodInfo? On(Type type) => _byType.GetOrAdd(type, static (type, self) => self.Find(type), this);

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Naming the interface keeps it on all types.")]
    private MethodInfo? Find(Type type)
    {
        var owner = Array.Find([type, .. type.GetInterfaces()], candidate =>
            candidate.IsGenericType && candidate.GetGenericTypeDefinition() == definition!.DeclaringType
        );
        return (MethodInfo?)owner?.GetMemberWithSameMetadataDefinitionAs(definition!);
    }
}
