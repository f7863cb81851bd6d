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
    private Dictionary<Contract, Dictionary<object, string>>? _textsByLeaf;

    public void Start(string filter)
    {
        if (_depth++ > 0 || filter == _filter)
            return;
        _filter = filter;
        _texts = [.. Quoted().Matches(filter).Select(static match => match.Value[1..^1])];
        _textsByLeaf = null;
    }

    public void End() => _depth--;

    /// <summary>What the filter is to see of a child.</summary>
    public Value Respell(object? child, Contract declared, Value shown)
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
        if (!texts.TryGetValue(child!, out var text))
            return shown;
        return shown.IsDate && Dates.Read(text) is not null ? Value.Date(text) : text;
    }

    private static bool HasSeveralSpellings(object? leaf) =>
        leaf is Enum or Guid or DateTime or DateTimeOffset or TimeOnly or TimeSpan;

    [GeneratedRegex("""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`""")]
    private static partial Regex Quoted();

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
