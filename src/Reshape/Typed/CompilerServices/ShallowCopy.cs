using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Reshape.Typed.CompilerServices;

/// <summary>For generated code: what <c>with</c> does for a record, for a class.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ShallowCopy
{
    /// <summary>Copies every field into a new object of the same runtime type.</summary>
    public static T Of<T>(T value) => typeof(T).IsValueType ? value : (T)Clone(value!);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "MemberwiseClone")]
    private static extern object Clone(object value);
}
