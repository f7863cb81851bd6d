namespace Reshape.Language;

/// <summary>Function names from jq, lodash, LINQ and SQL, and what does their job here.</summary>
internal static class Habits
{
    public static string? OurSpelling(string name) =>
        name.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant() switch
        {
            "SELECT" or "WHERE" => "filter(…)",
            "SORTBY" or "ORDERBY" => "sort(…)",
            "GROUPBY" => "group(…)",
            "UNIQUE" or "UNIQUEBY" or "UNIQBY" or "DISTINCT" => "uniq(…)",
            "KEYBY" or "INDEXBY" or "TODICTIONARY" => "toObject(…)",
            "COUNTBY" => "summarize({key: …}, {n: count()})",
            "MINBY" => "sort(…) | first()",
            "MAXBY" => "sort(desc(…)) | first()",
            "SUMBY" or "ADD" => "sum(…)",
            "AVERAGE" or "MEAN" => "avg(…)",
            "ANY" => "some(…)",
            "ALL" => "every(…)",
            "LIMIT" or "HEAD" or "TOP" => "take(…)",
            "DROP" or "OFFSET" => "skip(…)",
            "LEN" or "SIZE" => "length()",
            "FLAT" => "flatten()",
            "SELECTMANY" => "flatMap(…)",
            "PLUCK" or "FOREACH" => "map(…)",
            "DEL" or "DELETE" or "DELPATHS" or "UNSET" => "remove(…)",
            "GETPATH" => "get(…)",
            "SETPATH" => "set(…)",
            "PATHS" or "LEAFPATHS" => "locate(..*)",
            "TOENTRIES" => "entries()",
            "FROMENTRIES" => "toObject(.key, .value)",
            "WITHENTRIES" => "mapKeys(…) or mapValues(…)",
            "KEYSUNSORTED" => "keys()",
            "CONTAINS" => "includes(…)",
            "UPPER" or "UPCASE" or "TOUPPER" or "UPPERCASE" or "ASCIIUPCASE" => "toUpperCase()",
            "LOWER" or "DOWNCASE" or "TOLOWER" or "LOWERCASE" or "ASCIIDOWNCASE" => "toLowerCase()",
            "REPLACE" or "GSUB" or "SUB" or "LTRIMSTR" or "RTRIMSTR" => "replaceAll(…)",
            "SUBSTRING" or "SUBSTR" => "slice(…)",
            "STRIP" => "trim()",
            "CAPTURE" => "match(…)",
            "TOSTRING" or "STR" => "string()",
            "TONUMBER" or "PARSEINT" or "PARSEFLOAT" => "number()",
            "TOFIXED" => "round(…)",
            "FROMJSON" => "parseJson()",
            "STRINGIFY" => "toJson()",
            "TYPEOF" => "type()",
            "FROMDATE" or "STRPTIME" => "toDate(…)",
            "STRFTIME" => "formatDate(…)",
            _ => null,
        };
}
