using System.ComponentModel;

namespace Reshape;

// C# applies one user-defined conversion at most, so d["x"] = 1 needs each of Value's again.
public sealed partial class Draft
{
    /// <summary>Lets a value be assigned to a place in a draft.</summary>
    public static implicit operator Draft(Value value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(bool value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(int value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(uint value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(long value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(ulong value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(float value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(double value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(decimal value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(string? value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(char value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(Guid value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(DateTimeOffset value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(DateTime value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(DateOnly value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(TimeOnly value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(TimeSpan value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(bool? value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(int? value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(long? value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(double? value) => new(value);

    /// <inheritdoc cref="op_Implicit(Value)"/>
    public static implicit operator Draft(decimal? value) => new(value);

    /// <summary>Lets a collection expression be assigned: <c>d["tags"] = ["a", "b"]</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Draft Array(ReadOnlySpan<Draft> items) => Value.Array(items.ToArray().Select(ValueOf));
}
