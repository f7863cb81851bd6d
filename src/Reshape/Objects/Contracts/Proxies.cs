using System.Diagnostics.CodeAnalysis;

namespace Reshape.Objects;

/// <summary>
/// Recognizes the subclasses that Entity Framework and NHibernate make at run time. Their own members, such as
/// <c>LazyLoader</c>, are no part of the data.
/// </summary>
internal static class Proxies
{
    /// <summary>The class that a proxy stands for. Any other type is given back.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A type made at run time is not trimmed.")]
    public static Type ClassOf(Type type)
    {
        if (!type.Assembly.IsDynamic || type.BaseType is not { } parent || parent == typeof(object))
            return type;
        var isProxy = Array.Exists(type.GetInterfaces(), static marker =>
            marker.FullName is "Castle.DynamicProxy.IProxyTargetAccessor" or "NHibernate.Proxy.INHibernateProxy"
        );
        return isProxy ? parent : type;
    }
}
