using System.Globalization;
using System.Text.RegularExpressions;
using Reshape.Values;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// The tests of the <c>format</c> keyword, each after the grammar of the RFC that JSON Schema names for it.
/// </summary>
internal static class TextFormats
{
    private const string Hex = "[0-9A-Fa-f]";
    private const string Escape = $"%{Hex}{Hex}";
    private const string NotAscii = @"\u00a0-\uffef";
    private const string Octet = "(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
    private const string Pointer = "(/([^~/]|~[01])*)*";
    private const string Label = "[A-Za-z0-9]([A-Za-z0-9-]*[A-Za-z0-9])?";
    private const string TimeSpan = "T([0-9]+H([0-9]+M([0-9]+S)?)?|[0-9]+M([0-9]+S)?|[0-9]+S)";
    private const string DateSpan = "([0-9]+Y([0-9]+M([0-9]+D)?)?|[0-9]+M([0-9]+D)?|[0-9]+D)";
    private const string Variable = $@"([A-Za-z0-9_]|{Escape})(\.?([A-Za-z0-9_]|{Escape}))*(:[1-9][0-9]{{0,3}}|\*)?";
    private const int MinutesInDay = 24 * 60;

    private static readonly Func<string, bool> IsIPv4 = Matches($@"{Octet}(\.{Octet}){{3}}");
    private static readonly Func<string, bool> HasLabels = Matches($@"{Label}(\.{Label})*");
    private static readonly Func<string, bool> LooksLikeDate = Matches("[0-9]{4}-(0[1-9]|1[0-2])-[0-3][0-9]");
    private static readonly Func<string, bool> LooksLikeTime = Matches(
        @"([01][0-9]|2[0-3]):[0-5][0-9]:([0-5][0-9]|60)(\.[0-9]+)?([Zz]|[+-]([01][0-9]|2[0-3]):[0-5][0-9])"
    );

    /// <summary>The test of a format, or null for an unknown one, which every text passes.</summary>
    public static Func<string, bool>? Find(string name) =>
        name switch
        {
            "date" => IsDate,
            "time" => IsTime,
            "date-time" => text =>
                text.Length > 10 && text[10] is 'T' or 't' && IsDate(text[..10]) && IsTime(text[11..]),
            "duration" => Matches($"P({DateSpan}({TimeSpan})?|{TimeSpan}|[0-9]+W)"),
            "email" => Email("", IsHostName),
            "idn-email" => Email(@"\u0080-\uffff", IsInternationalHostName),
            "hostname" => IsHostName,
            "idn-hostname" => IsInternationalHostName,
            "ipv4" => IsIPv4,
            "ipv6" => IsIPv6,
            "uri" => Uri("", mayBeRelative: false),
            "uri-reference" => Uri("", mayBeRelative: true),
            "iri" => Uri(NotAscii, mayBeRelative: false),
            "iri-reference" => Uri(NotAscii, mayBeRelative: true),
            "uri-template" => Matches(
                $@"([!#$&-;=?-\[\]_a-z~{NotAscii}]|{Escape}|\{{[+#./;?&=,!@|]?{Variable}(,{Variable})*\}})*"
            ),
            "uuid" => Matches($"{Hex}{{8}}(-{Hex}{{4}}){{3}}-{Hex}{{12}}"),
            "json-pointer" => Matches(Pointer),
            "relative-json-pointer" => Matches($"(0|[1-9][0-9]*)(#|{Pointer})"),
            "regex" => IsRegex,
            _ => null,
        };

    private static Func<string, bool> Matches(string pattern)
    {
        var regex = new Lazy<Regex>(() => Regexes.Create($@"\A(?:{pattern})\z"));
        return text => Regexes.IsMatch(regex.Value, text);
    }

    private static int NumberAt(string text, int start, int length = 2) =>
        int.Parse(text.AsSpan(start, length), CultureInfo.InvariantCulture);

    private static bool IsDate(string text)
    {
        if (!LooksLikeDate(text))
            return false;
        // The calendar repeats every 400 years, and .NET has no year 0.
        var days = DateTime.DaysInMonth((NumberAt(text, 0, 4) % 400) + 400, NumberAt(text, 5));
        return NumberAt(text, 8) >= 1 && NumberAt(text, 8) <= days;
    }

    private static bool IsTime(string text)
    {
        if (!LooksLikeTime(text))
            return false;
        if (NumberAt(text, 6) < 60)
            return true;

        // A leap second comes only in the last minute of a day in UTC.
        int MinutesAt(int start) => (NumberAt(text, start) * 60) + NumberAt(text, start + 3);
        var offset = text[^1] is 'Z' or 'z' ? 0 : MinutesAt(text.Length - 5);
        var minutes = text[^6] == '-' ? MinutesAt(0) + offset : MinutesAt(0) - offset;
        return (minutes + 1) % MinutesInDay == 0;
    }

    private static bool IsHostName(string text) =>
        text.Length <= 253 && HasLabels(text) && text.Split('.').All(label => label.Length <= 63);

    private static bool IsInternationalHostName(string text)
    {
        try
        {
            return IsHostName(new IdnMapping().GetAscii(text));
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static bool IsIPv6(string text)
    {
        // An IPv4 address at the end stands for two groups.
        var lastGroup = text.LastIndexOf(':') + 1;
        if (text.Contains('.') && IsIPv4(text[lastGroup..]))
            text = text[..lastGroup] + "0:0";
        var halves = text.Split("::");
        string[] groups = [.. halves.Where(half => half != "").SelectMany(half => half.Split(':'))];
        if (!groups.All(group => group.Length is >= 1 and <= 4 && group.All(char.IsAsciiHexDigit)))
            return false;
        return halves.Length == 1 ? groups.Length == 8 : halves.Length == 2 && groups.Length < 8;
    }

    private static Func<string, bool> Email(string moreLetters, Func<string, bool> isHost)
    {
        var atom = $"[A-Za-z0-9!#$%&'*+/=?^_`{{|}}~{moreLetters}-]+";
        var isLocalPart = Matches($@"{atom}(\.{atom})*|""([ !#-\[\]-~{moreLetters}]|\\[ -~])*""");
        return text =>
        {
            var at = text.LastIndexOf('@');
            if (at < 0 || !isLocalPart(text[..at]))
                return false;
            if (text[(at + 1)..] is not ['[', .. var address, ']'])
                return isHost(text[(at + 1)..]);
            return address.StartsWith("IPv6:", StringComparison.OrdinalIgnoreCase)
                ? IsIPv6(address[5..])
                : IsIPv4(address);
        };
    }

    private static Func<string, bool> Uri(string moreLetters, bool mayBeRelative)
    {
        string CharacterOr(string more) => $"([A-Za-z0-9._~!$&'()*+,;={moreLetters}{more}-]|{Escape})";
        var authority = $@"//({CharacterOr(":")}*@)?(\[[A-Za-z0-9._~!$&'()*+,;=:-]+\]|{CharacterOr("")}*)(:[0-9]*)?";
        var path = $"(/{CharacterOr(":@/")}*)?";
        var absolute = $"[A-Za-z][A-Za-z0-9+.-]*:({authority}{path}|/?({CharacterOr(":@")}+{path})?)";
        var relative = $"{authority}{path}|/({CharacterOr(":@")}+{path})?|({CharacterOr("@")}+{path})?";
        var start = mayBeRelative ? $"{absolute}|{relative}" : absolute;
        var fitsGrammar = Matches($@"({start})(\?{CharacterOr(":@/?")}*)?(#{CharacterOr(":@/?")}*)?");
        return text => fitsGrammar(text) && (!text.Contains('[') || IsAddressLiteral(text.Split('[', ']')[1]));
    }

    // One that starts with v is of a future version of IP.
    private static bool IsAddressLiteral(string text) => text is ['v' or 'V', ..] ? text.Contains('.') : IsIPv6(text);

    private static bool IsRegex(string text)
    {
        try
        {
            new EcmaTranslator(text, withPairs: false).Translate();
            return true;
        }
        catch (ReshapeDataException)
        {
            return false;
        }
    }
}
