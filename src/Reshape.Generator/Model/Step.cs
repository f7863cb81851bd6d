using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>
/// One move along a path, from a value of type <paramref name="Parent"/> to one of type <paramref name="Type"/>.
/// </summary>
internal abstract record Step(ITypeSymbol Parent, ITypeSymbol Type, SyntaxNode Syntax);

/// <summary>A property or field.</summary>
internal sealed record MemberStep(ITypeSymbol Parent, ITypeSymbol Type, SyntaxNode Syntax, ISymbol Member)
    : Step(Parent, Type, Syntax);

/// <summary>An item of a list. The index is an <c>int</c>, or else a <c>System.Index</c> such as <c>^1</c>.</summary>
internal sealed record IndexStep(Collection List, SyntaxNode Syntax, Operand Index, bool IsInt)
    : Step(List.Type, List.Item, Syntax);

/// <summary>The value of a dictionary's key.</summary>
internal sealed record KeyStep(Collection Map, SyntaxNode Syntax, Operand Key) : Step(Map.Type, Map.Value!, Syntax);

/// <summary>
/// The items or entries that pass every test, as in <c>.Where(…).Each()</c> or <c>.First(…)</c>. <c>TestsValues</c>
/// says that the tests take the value of an entry, as in <c>map.Values.First(…)</c>.
/// </summary>
internal sealed record ScanStep(
    Collection Items,
    SyntaxNode Syntax,
    Pick Pick,
    IReadOnlyList<Operand> Tests,
    bool TestsValues
) : Step(Items.Type, Items.Item, Syntax)
{
    public bool MayReachNothing => Pick is not (Pick.First or Pick.Last);
}

/// <summary>The value of an entry that a scan of a dictionary has reached.</summary>
internal sealed record EntryStep(Collection Map, SyntaxNode Syntax) : Step(Map.Item, Map.Value!, Syntax);

/// <summary>The struct in a nullable.</summary>
internal sealed record UnwrapStep(ITypeSymbol Parent, ITypeSymbol Type, SyntaxNode Syntax) : Step(Parent, Type, Syntax);

/// <summary>A value as a derived type.</summary>
internal sealed record CastStep(ITypeSymbol Parent, ITypeSymbol Type, SyntaxNode Syntax) : Step(Parent, Type, Syntax);

/// <summary>
/// Which of the matching items a scan takes. The names are those of the methods in a path, and of the library's enum.
/// </summary>
internal enum Pick
{
    Each,
    First,
    FirstOrDefault,
    Last,
    LastOrDefault,
}

/// <summary>An index, key or test: either the caller's expression, or a literal from path text.</summary>
internal sealed record Operand(IOperation? Expression, string? Literal = null);
