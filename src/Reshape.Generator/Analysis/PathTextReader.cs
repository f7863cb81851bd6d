using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>Reads the steps of a path from text such as <c>steps[0].title</c>.</summary>
internal sealed class PathTextReader(IOperation path, Compilation compilation)
{
    private const string Grammar =
        "Write it as \"address.street\", \"steps[0].title\", \"steps[-1]\", \"steps[*].done\" or \"scores['a.b']\"";

    // `.name` or `.*`. At the start of the text, the dot may be left out.
    private const string Dotted = @"(?:^\.?|\.)(?:(?<all>\*)|(?<name>[\p{L}\p{Nd}\p{M}_]+))";

    // Text in single or double quotes. A backslash escapes a quote or a backslash.
    private const string Quoted = """(?<quote>["'])(?<quoted>(?:\\["'\\]|(?!\k<quote>)[^\\])*)\k<quote>""";

    // `[*]`, `[]`, `[-1]` or `['key']`.
    private const string Bracketed = $@"\[(?:(?<all>\*?)|(?<name>-?[0-9]+)|{Quoted})\]";

    private static readonly Regex Segment = new($@"\G(?:{Dotted}|{Bracketed})");

    private readonly List<Step> _steps = [];

    public IReadOnlyList<Step> Read(ITypeSymbol root)
    {
        if (path.ConstantValue is not { HasValue: true, Value: string { Length: > 0 } text })
            throw Wrong(
                "The path must be constant text, and not empty",
                "For a variable index or key, write entity.Set(value => value.With(index, (v, index) => v.Items[index], item))"
            );

        for (int at = 0; at < text.Length; )
        {
            var match = Segment.Match(text, at);
            if (!match.Success)
                throw Wrong($"The path cannot be read from position {at + 1}, at '{text.Substring(at)}'", Grammar);
            at += match.Length;

            var type = _steps.Count == 0 ? root : _steps[_steps.Count - 1].Type;
            if (type.Underlying() is { } underlying)
            {
                _steps.Add(new UnwrapStep(type, underlying, path.Syntax));
                type = underlying;
            }
            if (type.TypeKind == TypeKind.Error)
                throw new UnboundException();
            if (match.Groups["all"].Success)
                All(type);
            else
                Named(type, NameIn(match));
        }

        return _steps;
    }

    private static string NameIn(Match segment)
    {
        if (segment.Groups["name"].Success)
            return segment.Groups["name"].Value;
        return Regex.Replace(segment.Groups["quoted"].Value, @"\\(.)", "$1");
    }

    /// <summary>
    /// How many letters must be added, dropped or replaced to turn one word into the other (Levenshtein).
    /// </summary>
    private static int Distance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (char letter in a)
        {
            int diagonal = row[0];
            row[0]++;
            for (int i = 1; i <= b.Length; i++)
            {
                int byAddingOrDropping = Math.Min(row[i], row[i - 1]) + 1;
                int byReplacing = diagonal + (letter == b[i - 1] ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(byAddingOrDropping, byReplacing);
            }
        }

        return row[b.Length];
    }

    // A negative index is negated to be written as ^n, and int.MinValue cannot be negated.
    private static bool TryReadIndex(string text, out int index) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out index)
        && index != int.MinValue;

    private void All(ITypeSymbol type)
    {
        var collection = Collection.Of(type)
            ?? throw Wrong($"{type.Shown()} has no items for [*] to reach", "Name one of its members");
        _steps.Add(new ScanStep(collection, path.Syntax, Pick.Each, [], TestsValues: false));
        if (collection.Kind == CollectionKind.Map)
            _steps.Add(new EntryStep(collection, path.Syntax));
    }

    private void Named(ITypeSymbol type, string name)
    {
        var collection = Collection.Of(type);
        if (collection is null)
        {
            var member = Member(type, name);
            _steps.Add(new MemberStep(type, member.ValueType(), path.Syntax, member));
        }
        else if (collection.Key is { } key)
        {
            _steps.Add(new KeyStep(collection, path.Syntax, new(Expression: null, Key(key, name))));
        }
        else if (collection.Kind == CollectionKind.List && TryReadIndex(name, out int index))
        {
            string literal = index < 0 ? $"^{Literals.Of(-index)}" : Literals.Of(index);
            _steps.Add(new IndexStep(collection, path.Syntax, new(Expression: null, literal), IsInt: index >= 0));
        }
        else
        {
            throw Wrong(
                $"{type.Shown()} is a collection, and '{name}' is not an index of it",
                "Write [0] for one item of a list, or [*] for every item"
            );
        }
    }

    /// <summary>Writes a key from the text as a C# literal of the dictionary's key type.</summary>
    private string Key(ITypeSymbol type, string name)
    {
        if (type.SpecialType == SpecialType.System_String)
            return Literals.Of(name);
        if (type.TypeKind == TypeKind.Enum)
        {
            var field = Choose(type, name, [.. type.GetMembers().OfType<IFieldSymbol>()]);
            return $"{type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)}.{Literals.Name(field.Name)}";
        }

        if (long.TryParse(name, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number))
        {
            bool fitsInt = type.SpecialType == SpecialType.System_Int32 && number == (int)number;
            if (fitsInt || type.SpecialType == SpecialType.System_Int64)
                return number.ToString(CultureInfo.InvariantCulture);
        }

        throw Wrong(
            $"'{name}' is not a key of type {type.Shown()}",
            "Path text has string, int, long and enum keys; for any other, use With"
        );
    }

    private ISymbol Member(ITypeSymbol type, string name)
    {
        IEnumerable<ITypeSymbol> owners = type is ITypeParameterSymbol parameter ? parameter.ConstraintTypes : [type];
        var members = owners
            .SelectMany(owner => owner.AndBases())
            .SelectMany(owner => owner.GetMembers())
            .Where(member =>
                member is IFieldSymbol or IPropertySymbol { IsIndexer: false }
                && !member.IsStatic
                && member.CanBeReferencedByName
                && compilation.CanReach(member)
            );

        // The first of a name is the one that hides or overrides the rest.
        return Choose(type, name, [.. members.GroupBy(member => member.Name).Select(group => group.First())]);
    }

    /// <summary>Finds a member by its name. Case counts only where it tells two members apart.</summary>
    private ISymbol Choose(ITypeSymbol type, string name, List<ISymbol> members)
    {
        var alike = members.FindAll(member => string.Equals(member.Name, name, StringComparison.OrdinalIgnoreCase));
        if (alike.Count == 1)
            return alike[0];
        if (alike.Find(member => member.Name == name) is { } exact)
            return exact;
        if (alike.Count > 1)
            throw Wrong(
                $"'{name}' could be {string.Join(" or ", alike.Select(member => member.Shown()))}",
                "Write it in its exact case"
            );

        var nearest = members
            .OrderBy(member => Distance(member.Name.ToUpperInvariant(), name.ToUpperInvariant()))
            .FirstOrDefault();
        throw Wrong(
            $"{type.Shown()} has no member '{name}'",
            nearest is null ? "End the path before it" : $"Did you mean '{nearest.Name}'?"
        );
    }

    private RefusalException Wrong(string fault, string fix) => new(Rules.BadPathText, fault, fix, path.Syntax);
}
