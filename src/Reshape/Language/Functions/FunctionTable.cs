namespace Reshape.Language;

/// <summary>Every function of the language. The compiler, the hints and the reference all read this.</summary>
internal static class FunctionTable
{
    // A group's rows are made when a name is first looked for in it, so a short program starts quickly.
    private static readonly (string Title, Lazy<Function[]> Rows)[] Table =
    [
        ("Edit", new(EditFunctions.Rows)),
        ("Lists", new(ListFunctions.Rows)),
        ("Ranges and sets", new(SequenceFunctions.Rows)),
        ("Tables", new(TableFunctions.Rows)),
        ("Objects", new(ObjectFunctions.Rows)),
        ("Text", new(TextFunctions.Rows)),
        ("Search and replace", new(PatternFunctions.Rows)),
        ("Numbers and the rest", new(ScalarFunctions.Rows)),
        ("Dates", new(DateFunctions.Rows)),
        ("Encode and decode", new(EncodingFunctions.Rows)),
        ("Compare and merge", new(ChangeFunctions.Rows)),
        ("Check, normalize, configure", new(SchemaFunctions.Rows)),
    ];

    public static IEnumerable<(string Title, Function[] Rows)> Groups =>
        Table.Select(group => (group.Title, group.Rows.Value));

    public static IEnumerable<Function> All => Table.SelectMany(group => group.Rows.Value);

    public static Function? Find(string name) => All.FirstOrDefault(function => function.Name == name);
}
