using Reshape.Formats.Csv;
using Reshape.Formats.Documents;
using Reshape.Formats.Text;
using Reshape.Formats.Yaml;
using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>What a command line says about how its output looks, whether that is printed or replaces a file.</summary>
internal sealed class OutputStyle
{
    public static readonly Option SortKeys = new("--sort-keys", 'S', "", "Sort the keys of every object");
    private static readonly Option Indent = new("--indent", '\0', "N", "Indent JSON or YAML by N spaces");
    private static readonly Option Tab = new("--tab", '\0', "", "Indent JSON with tabs");
    private static readonly Option Delimiter = new(
        "--out-delimiter",
        '\0',
        "CHAR",
        "What stands between the cells of a table that is written"
    );
    private static readonly Option Mark = new("--bom", '\0', "", "Start with a byte-order mark, as Excel wants of CSV");

    private const int WidestIndent = 8;

    // The dash of an item and the space after it take two columns.
    private const int NarrowestYamlIndent = 2;

    private readonly bool _sortsKeys;
    private readonly bool _hasTabs;
    private readonly int? _spaces;
    private readonly char? _delimiter;

    public OutputStyle(Invocation invocation)
    {
        invocation.RefuseTogether(Indent, Tab);
        foreach (var option in (Option[])[Indent, Tab, Delimiter])
            invocation.RefuseTogether(option, Options.Compact);
        invocation.RefuseTogether(Delimiter, Options.Raw);
        _sortsKeys = invocation.Has(SortKeys);
        _hasTabs = invocation.Has(Tab);
        _spaces = invocation.Number(Indent, 0, WidestIndent);
        _delimiter = TableOptions.ReadDelimiter(invocation, Delimiter);
    }

    public static Option[] All => [SortKeys, Indent, Tab, Delimiter, Mark];

    /// <summary>The options that an edit in place can follow only by writing the file anew.</summary>
    public static Option[] OfLayout => [Options.Compact, Indent, Tab, Delimiter, Mark];

    public bool HasIndent => _hasTabs || _spaces is not null;

    public bool HasDelimiter => _delimiter is not null;

    /// <summary>A style with the mark of <c>--bom</c>. An encoding that has no mark gives way to UTF-8.</summary>
    public static TextStyle Marked(TextStyle style, Invocation invocation) =>
        invocation.Has(Mark) && !style.HasMark ? style with { HasMark = true, Encoding = null } : style;

    /// <summary>The format with the delimiter and the indent that were asked for.</summary>
    /// <param name="format">The format of the output.</param>
    /// <param name="isChosen">Whether it must stay. If it is only that of the input, it may give way to JSON.</param>
    public DataFormat Adapt(DataFormat format, bool isChosen)
    {
        if (_delimiter is not null)
        {
            if (format is not CsvFormat table)
                throw new UsageException($"--out-delimiter is for csv and tsv, but the output is {format.Name}");
            format = table.With(table.Options with { Delimiter = _delimiter });
        }
        return HasIndent ? Indented(format, isChosen) : format;
    }

    /// <summary>Makes the writer of a format that <see cref="Adapt"/> gave.</summary>
    public ResultWriter CreateWriter(DataFormat format, Stream stream, RunOptions options, Input? input)
    {
        if (HasIndent)
        {
            // As in jq, an indent of nothing means one line.
            options = options with
            {
                Indent = _spaces ?? 1,
                IndentsWithTabs = _hasTabs,
                Compact = _spaces == 0,
                Reformat = true,
            };
        }
        if (options.Color && format is YamlFormat && !JsonFallback.IsAskedFor(options))
        {
            stream = new PaintedStream(stream, YamlColors.Paint);
            options = options with { Color = false };
        }
        var writer = format.CreateWriter(stream, options, input);
        if (writer is GridWriter grid)
            grid.SortsColumns = _sortsKeys;
        return _sortsKeys ? new SortedKeysWriter(writer) : writer;
    }

    private DataFormat Indented(DataFormat format, bool isChosen)
    {
        if (format is YamlFormat && _spaces >= NarrowestYamlIndent)
            return new YamlFormat { Indent = _spaces.Value };
        if (format == DataFormat.Json || !isChosen)
            return DataFormat.Json;
        throw new UsageException(
            $"{format.Name} cannot be written with {(_hasTabs ? "--tab" : $"--indent {_spaces}")}",
            "JSON takes any indent, and YAML two spaces or more"
        );
    }
}
