using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>A part of an object's shape, with the part's own type hidden.</summary>
internal interface IPart<T>
{
    bool Same(T x, T y, int depth);

    int Hash(T owner, int depth);

    /// <summary>Gives an owner that no longer shares this part.</summary>
    T Detach(T owner, int depth);
}

/// <summary>A part that is a field, and so can be assigned.</summary>
internal interface IFieldPart<T> : IPart<T>
{
    /// <summary>Gives the owner with this field taken from another.</summary>
    T Take(T owner, T other);
}

/// <summary>One field of an object.</summary>
internal sealed class FieldPart<T, TField>(FieldOf<T, TField> field, Func<Shape<TField>> shape) : IFieldPart<T>
{
    public T Take(T owner, T other)
    {
        field(ref owner) = field(ref other);
        return owner;
    }

    public bool Same(T x, T y, int depth) => shape().Same(field(ref x), field(ref y), depth);

    public int Hash(T owner, int depth) => shape().Hash(field(ref owner), depth);

    public T Detach(T owner, int depth)
    {
        ref var value = ref field(ref owner);
        value = shape().Copy(value, depth);
        return owner;
    }
}

/// <summary>The whole object, seen as the derived type that it has at run time.</summary>
internal sealed class DerivedPart<T, TDerived>(Func<Shape<TDerived>> shape) : IPart<T>
    where TDerived : T
{
    public bool Same(T x, T y, int depth) => shape().Same((TDerived)x!, (TDerived)y!, depth);

    public int Hash(T owner, int depth) => shape().Hash((TDerived)owner!, depth);

    public T Detach(T owner, int depth) => shape().Copy((TDerived)owner!, depth);
}
