using System.Text.RegularExpressions;
using Reshape.Values;

namespace Reshape.Objects;

/// <summary>
/// The quoted texts of the filter that is running. An enum is a number in JSON, so <c>.day != 'Monday'</c> would hold
/// for Monday too. So while a filter runs, a leaf that one of its texts converts to is shown as that text. The same
/// serves a <see cref="Guid"/> in upper case, and a time with another offset.
/// </summary>
internal sealed partial class FilterTexts
{
    // A filter may have others inside, and its text includes theirs.
    private int _depth;
    private string? _filter;
    private string[] _texts = [];

    // The texts that are compared with a member outright, by its name.
    private ILookup<string, string>? _compared;
    private Dictionary<Contract, Dictionary<object, string>>? _textsByLeaf;

    public void Start(string filter)
    {
        if (_depth++ > 0 || filter == _filter)
            return;
        _filter = filter;
        _texts = [.. Quoted().Matches(filter).Select(static match => match.Value[1..^1])];
        _compared = Comparison()
            .Matches(filter)
            .ToLookup(
                static match => match.Groups["name"].Value,
                static match => match.Groups["text"].Value,
                StringComparer.OrdinalIgnoreCase
            );
        _textsByLeaf = null;
    }

    public void End() => _depth--;

    /// <summary>What the filter is to see of a child.</summary>
    public Value Respell(object? child, Contract declared, PathPart part, Value shown)
    {
        if (_depth == 0 || _texts.Length == 0 || shown.IsContainer || !HasSeveralSpellings(child))
            return shown;
        var contract = declared.Of(child!);

        // A converter may mask what it writes, which a filter must not get round by guessing.
        if (!contract.Converter.IsPlain && child is not Enum)
            return shown;
        _textsByLeaf ??= [];
        if (!_textsByLeaf.TryGetValue(contract, out var texts))
            _textsByLeaf[contract] = texts = Convert(contract);
        foreach (var compared in _compared![part.Key ?? ""])
            RequireFit(compared, contract, texts, shown);
        if (child is TimeSpan duration && _filter!.AsSpan().ContainsAny('<', '>'))
            return InOrder(duration, texts, shown);
        if (!texts.TryGetValue(child!, out var text))
            return shown;
        return shown.IsDate && Dates.Read(text) is not null ? Value.Date(text) : text;
    }

    private static bool HasSeveralSpellings(object? leaf) =>
        leaf is Enum or Guid or DateTime or DateTimeOffset or TimeOnly or TimeSpan;

    [GeneratedRegex("""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`""")]
    private static partial Regex Quoted();

    [GeneratedRegex(
        """\.(?<name>\w+)\s*(?:[=!]==?|[<>]=?)\s*(?<q>['"])(?<text>[^'"\\]+)\k<q>(?!\s*[.+])"""
            + """|(?<![+]\s*)(?<q>['"])(?<text>[^'"\\]+)\k<q>\s*(?:[=!]==?|[<>]=?)\s*@?(?:\.(?<name>\w+))+(?![\w.(\[])"""
    )]
    private static partial Regex Comparison();

    // As in .at < '2024-06', which orders rightly as text.
    [GeneratedRegex(@"^\d{4}(-\d\d)?$")]
    private static partial Regex YearOrMonth();

    // A misspelt name would differ from every item, so that != removes them all.
    private static void RequireFit(string text, Contract contract, Dictionary<object, string> texts, Value shown)
    {
        var isDate = shown.IsDate && (Dates.Read(text) is not null || YearOrMonth().IsMatch(text));
        if (isDate || texts.ContainsValue(text) || new DictionaryKeys(contract).Parse(text) is not null)
            return;
        throw new ReshapeDataException(
            $"the filter compares a {contract} with {Description.Preview(text, 60)}, which is none"
        )
        {
            Hint = contract.Type.IsEnum ? Spelling.Suggest(text, Enum.GetNames(contract.Type)) : null,
        };
    }

    /// <summary>
    /// As text, 23:00:00 comes after 1.00:00:00. This gives a text that stands among those of the filter where the
    /// duration stands among theirs.
    /// </summary>
    private static Value InOrder(TimeSpan duration, Dictionary<object, string> texts, Value shown)
    {
        string[] candidates = [shown.AsString(), "", .. texts.Values, .. texts.Values.Select(text => text + " ")];
        return Array.Find(candidates, IsInOrder)
            ?? throw new ReshapeDataException("the durations in this filter cannot be compared as text")
            {
                Hint = "write them all with days, and the days with as many digits, as in 01.00:00:00",
            };

        bool IsInOrder(string candidate) =>
            texts.All(pair =>
                Math.Sign(string.CompareOrdinal(candidate, pair.Value)) == Math.Sign(duration.CompareTo(pair.Key))
            );
    }

    private Dictionary<object, string> Convert(Contract contract)
    {
        var parser = new DictionaryKeys(contract);
        var texts = new Dictionary<object, string>();
        foreach (var text in _texts)
        {
            if (parser.Parse(text) is { } leaf)
                texts.TryAdd(leaf, text);
        }

        return texts;
    }
}
