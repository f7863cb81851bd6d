using System.ComponentModel;

namespace Reshape.Typed.CompilerServices;

/// <summary>For generated code: finds a field in its owner.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate ref TField FieldOf<T, TField>(ref T owner);

/// <summary>
/// For generated code: the shape of a record, class or struct, made of its fields and the types derived from it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ObjectShape<T> : Shape<T>
{
    private readonly List<IFieldPart<T>> _fields = [];
    private readonly Dictionary<Type, IPart<T>> _derived = [];
    private bool _mayHideFields;

    /// <summary>Adds a field.</summary>
    public ObjectShape<T> Field<TField>(FieldOf<T, TField> field, Func<Shape<TField>> shape)
    {
        _fields.Add(new FieldPart<T, TField>(field, shape));
        return this;
    }

    /// <summary>Adds a type that a value may have at run time.</summary>
    public ObjectShape<T> Derived<TDerived>(Func<Shape<TDerived>> shape)
        where TDerived : T
    {
        _derived.Add(typeof(TDerived), new DerivedPart<T, TDerived>(shape));
        return this;
    }

    /// <summary>Says that the type is a record or struct of another assembly, which may have more fields.</summary>
    public ObjectShape<T> MayHideFields()
    {
        _mayHideFields = true;
        return this;
    }

    private protected override bool SameContent(T x, T y, int depth)
    {
        if (!IsExact(x) || !IsExact(y))
        {
            if (x!.GetType() != y!.GetType())
                return false;
            return _derived.TryGetValue(x.GetType(), out var derived) ? derived.Same(x, y, depth) : x.Equals(y);
        }

        depth = Shape.Deeper(depth);
        foreach (var field in _fields)
        {
            if (!field.Same(x, y, depth))
                return false;
        }

        return !_mayHideFields || HaveSameHiddenFields(x, y);
    }

    // Once the known fields are made alike, only the hidden ones are left to tell the two apart.
    private bool HaveSameHiddenFields(T x, T y)
    {
        var probe = ShallowCopy.Of(y);
        foreach (var field in _fields)
            probe = field.Take(probe, x);
        return Sameness.SeesFields ? Sameness.HaveSameFields(x!, probe!) : EqualityComparer<T>.Default.Equals(x, probe);
    }

    private protected override int HashContent(T value, int depth)
    {
        if (!IsExact(value))
            return _derived.TryGetValue(value!.GetType(), out var derived)
                ? derived.Hash(value, depth)
                : value.GetHashCode();

        depth = Shape.Deeper(depth);
        var hash = default(HashCode);
        foreach (var field in _fields)
            hash.Add(field.Hash(value, depth));
        return hash.ToHashCode();
    }

    private protected override T CopyContent(T value, int depth)
    {
        if (!IsExact(value))
        {
            if (_derived.TryGetValue(value!.GetType(), out var derived))
                return derived.Detach(value, depth);
            throw new ReshapeDataException(
                $"{value.GetType().Name} cannot be cloned, because the calling project does not know that type"
            )
            {
                Hint = "call DeepClone from the project that declares it",
            };
        }

        depth = Shape.Deeper(depth);
        var copy = ShallowCopy.Of(value);
        foreach (var field in _fields)
            copy = field.Detach(copy, depth);
        return copy;
    }

    /// <summary>Whether a value is of this very type, and not of a derived one.</summary>
    private static bool IsExact(T value) => typeof(T).IsValueType || value!.GetType() == typeof(T);
}
