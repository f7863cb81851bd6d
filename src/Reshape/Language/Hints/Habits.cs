namespace Reshape.Language;

/// <summary>
/// Function names from jq, lodash, Miller, LINQ, SQL and other libraries, and what does their job here.
/// <c>HintTests</c> follows each.
/// </summary>
internal static class Habits
{
    /// <summary>The names are matched in any case, and with underscores too.</summary>
    public static readonly (string Names, string Ours)[] All =
    [
        ("select where", "filter(…)"),
        ("sortBy orderBy", "sort(…)"),
        ("sortByDesc orderByDescending", "sort(desc(…))"),
        ("groupBy", "group(…) for a list, or groupBy(…) for an object"),
        ("unique uniqueBy uniqBy distinct distinctBy", "uniq(…)"),
        ("keyBy indexBy toDictionary", "toObject(…)"),
        ("argMin", "minBy(…)"),
        ("argMax", "maxBy(…)"),
        ("quantile", "percentile(key, percent from 0 to 100)"),
        ("std stdev stddevSamp", "stddev(…)"),
        ("cumsum", "scan((total, n) => total + n, 0)"),
        ("explode unwind", "unnest(…)"),
        ("melt", "unpivot(…)"),
        ("unsparsify", "fillKeys(…)"),
        ("intersect", "intersection(…)"),
        ("except without", "difference([…])"),
        ("union", "concat(…).uniq()"),
        ("sumBy add", "sum(…)"),
        ("average mean meanBy", "avg(…)"),
        ("any", "some(…)"),
        ("all", "every(…)"),
        ("limit", "take(…)"),
        ("head", "first(), or take(…)"),
        ("top", "sort(desc(…)).take(n)"),
        ("drop offset", "skip(…)"),
        ("findLast", "reverse().find(…)"),
        ("compact", "filter()"),
        ("len size", "length()"),
        ("isEmpty", "!length(), or !.key.length()"),
        ("flat", "flatten()"),
        ("unflatten expand", "expandKeys()"),
        ("selectMany", "flatMap(…)"),
        ("pluck forEach", "map(…)"),
        ("del delete delpaths unset", "remove(.a.b, …)"),
        ("getpath", "get(.a.b)"),
        ("setpath", "set(.a.b, …)"),
        ("paths", "locate(..*).path"),
        ("leafPaths", "flattenKeys().keys()"),
        ("recurse", "..*"),
        ("toEntries", "entries()"),
        ("toPairs", "entries().map([.key, .value])"),
        ("fromPairs", "fromEntries()"),
        ("withEntries", "entries().map(…).fromEntries()"),
        ("pickBy", "entries().filter(…).fromEntries()"),
        ("keysUnsorted", "keys()"),
        ("contains", "includes(one item or text)"),
        ("upper upcase toUpper upperCase asciiUpcase", "toUpperCase()"),
        ("lower downcase toLower lowerCase asciiDowncase", "toLowerCase()"),
        ("gsub", "replaceAll(/…/, …)"),
        ("sub", "replace(/…/, …)"),
        ("ltrimstr", "replace(/^prefix/, \"\")"),
        ("rtrimstr", "replace(/suffix$/, \"\")"),
        ("ltrim lstrip trimLeft", "trimStart()"),
        ("rtrim rstrip trimRight", "trimEnd()"),
        ("strip", "trim()"),
        ("substring", "slice(…)"),
        ("substr", "slice(start, start + length)"),
        ("btoa base64 base64Encode", "toBase64()"),
        ("atob base64d base64Decode", "fromBase64()"),
        ("urlEncode", "encodeURIComponent()"),
        ("urlDecode", "decodeURIComponent()"),
        ("toString str", "string()"),
        ("toNumber parseFloat", "number()"),
        ("parseInt", "(number() | . - . % 1)"),
        ("toFixed fmtnum", "formatNumber(\"0.00\")"),
        ("fromJson", "parseJson()"),
        ("fromYaml", "parseYaml()"),
        ("stringify", "toJson()"),
        ("typeof", "type()"),
        ("isArray", "type() == \"array\""),
        ("dateAdd addDays", "addTime(n, \"days\")"),
        ("sec2gmt gmtime toDateIso8601", "toDate(\"unix\")"),
        ("gmt2sec mktime fromDate fromDateIso8601", "getTime() / 1000"),
        ("strptime", "toDate(…)"),
        ("strftime", "formatDate(…)"),
        ("mapf", "update(path, …)"),
        ("mapff", "derive(from, to, …)"),
        ("sortf groupf filterf uniqf objectf", "update(path, verb(…))"),
        ("sortff groupff filterff uniqff objectff", "derive(from, to, verb(…))"),
        ("object", "toObject(…)"),
        ("array", "entries()"),
        ("defaults defaultsDeep", "mergeDefaults(…), or default(path, value)"),
        ("getChanges", "changes(…)"),
        ("updateObject", "applyChanges(…)"),
    ];

    public static string? OurSpelling(string name)
    {
        // Here the case matters: LINQ's Select is not jq's select, and jq's todate counts seconds.
        switch (name)
        {
            case "Select":
                return "map(…)";
            case "todate":
                return "toDate(\"unix\")";
        }
        var joined = name.Replace("_", "", StringComparison.Ordinal);
        return Array.Find(All, habit => habit.Names.Split(' ').Contains(joined, StringComparer.OrdinalIgnoreCase)).Ours;
    }
}
