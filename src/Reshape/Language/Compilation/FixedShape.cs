using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>
/// Builds an array with no spread (the layout is null), or an object whose keys are known and distinct. All the objects
/// that it builds share the layout.
/// </summary>
internal sealed class FixedShape(KeyLayout? layout, Operand[] members, ProgramSpan span) : IKeyFields, IBlockCode
{
    public KeyLayout Layout => layout!;

    /// <summary>The fields of the object that a key builds, if that is all it does.</summary>
    public static IKeyFields? FieldsOf(Lambda key) =>
        key is { ReadsScope: false, Captured: [], Body.Target: FixedShape { Layout: not null } shape } ? shape : null;

    /// <summary>The keys of an object over a stream, if each member is just one part's answer.</summary>
    public static KeyLayout? LayoutOfParts(Evaluate code) => (code.Target as FixedShape)?.PartsLayout;

    private KeyLayout? PartsLayout => Array.TrueForAll(members, member => member.IsPart) ? layout : null;

    public BlockColumn CreateColumn(Scope? scope)
    {
        if (layout is null || members.Length == 0)
            return BlockColumn.Current.Then(item => Evaluate(item, scope));
        return new ObjectColumn(layout, Array.ConvertAll(members, member => member.CreateColumn(scope)), Build);
    }

    public Value Evaluate(Value current, Scope? scope)
    {
        var values = new Value[members.Length];
        Fill(current, scope, values);
        return Build(values);
    }

    public void Fill(Value item, Value[] values) => Fill(item, scope: null, values);

    public Value Build(Value[] values)
    {
        try
        {
            return Constructors.Build(layout, values);
        }
        catch (ReshapeDataException error) when (error.InProgram(span).PassOn())
        {
            throw;
        }
    }

    private void Fill(Value current, Scope? scope, Value[] values)
    {
        try
        {
            for (var i = 0; i < values.Length; i++)
                values[i] = members[i].Read(current, scope);
        }
        catch (ReshapeDataException error) when (error.InProgram(span).PassOn())
        {
            throw;
        }
    }
}
