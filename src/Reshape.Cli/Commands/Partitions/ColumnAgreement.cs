using Reshape.Values;

namespace Reshape.Cli;

/// <summary>
/// Warns where the partitions of a table were not read alike. Each has typed its columns by its own rows, which one run
/// on all of them would not have done.
/// </summary>
internal sealed class ColumnAgreement
{
    private readonly Dictionary<string, string> _types = [];
    private readonly HashSet<string> _doubted = [];
    private bool _hasWarnedOfNames;

    /// <summary>Takes the type of each column of one partition.</summary>
    public void Add(Value columns)
    {
        var hasOtherNames = _types.Count > 0 && !columns.Keys.ToHashSet().SetEquals(_types.Keys);
        if (hasOtherNames && !_hasWarnedOfNames)
            Messages.Warn("the partitions have different columns; each needs the header of the table");
        _hasWarnedOfNames |= hasOtherNames;

        foreach (var (name, type) in columns.Entries)
            Compare(name, Strings.TextOf(type));
    }

    private static bool IsText(string type) => type is StateHeader.Text or StateHeader.Empty;

    private void Compare(string name, string type)
    {
        if (_types.TryAdd(name, type))
            return;
        var known = _types[name];
        var isAlike = known == type || (IsText(known) && IsText(type));
        if (!isAlike && _doubted.Add(name))
            Messages.Warn(
                $"the column {PathText.Quote(name)} was read as {known} in one partition and as {type} in another; with --strings, all read it as text"
            );
    }
}
