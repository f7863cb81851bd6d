namespace Reshape.Cli;

/// <summary>What a command line says about CSV and TSV.</summary>
internal static class TableOptions
{
    public static CsvOptions Read(Invocation invocation) =>
        new()
        {
            Delimiter = ReadDelimiter(invocation, Options.Delimiter),
            NoHeader = invocation.Has(Options.NoHeader),
            SkipRows = invocation.Number(Options.SkipRows, 0, int.MaxValue),
            Strings = invocation.Has(Options.Strings),
            RawCells = invocation.Has(Options.RawCells),
        };

    public static char? ReadDelimiter(Invocation invocation, Option option) =>
        invocation.Value(option) switch
        {
            null => null,
            "tab" or @"\t" => '\t',
            [var only] when CsvOptions.IsDelimiter(only) => only,
            var other => throw new UsageException(
                $"{option.Name} needs one ASCII character other than a quote, but got '{other}'",
                $"for a tab, write {option.Name} tab"
            ),
        };
}
