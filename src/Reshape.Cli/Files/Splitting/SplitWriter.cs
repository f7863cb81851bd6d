using Reshape.Formats.Files;
using Reshape.Formats.Text;
using Reshape.Streaming;
using Reshape.Values;

namespace Reshape.Cli;

/// <summary>Writes each record to the file for its key's value. No file is replaced until all are written.</summary>
/// <param name="invocation">A command line that <see cref="IsAskedFor"/> has passed.</param>
/// <param name="createWriter">Makes the writer of one file.</param>
internal sealed class SplitWriter(Invocation invocation, Func<Stream, ResultWriter> createWriter) : ResultWriter
{
    public static readonly Option SplitBy = new(
        "--split-by",
        '\0',
        "KEY",
        "Write a file for each value of KEY, with -o 'part-{}.csv'"
    );

    private readonly Func<Value, Value> _keyOf = Selector.From(invocation.Value(SplitBy)!).ToFunc();
    private readonly PartNames _names = new(invocation.Value(Options.Output)!);
    private readonly OrderedDictionary<Value, Part> _parts = [];
    private readonly Lazy<FileStream> _spool = new(TemporaryFiles.CreateNameless);
    private string[] _keysOfFirstRecord = [];
    private bool _hasFoundKey;

    public override bool KeepsTags { get; } = createWriter(Stream.Null).KeepsTags;

    private string Key => invocation.Value(SplitBy)!;

    /// <summary>Whether the command line has <c>--split-by</c>. It refuses an <c>-o</c> that is no pattern.</summary>
    public static bool IsAskedFor(Invocation invocation)
    {
        if (!invocation.Has(SplitBy))
            return false;
        var pattern = invocation.Value(Options.Output) ?? "";
        var hole = pattern.IndexOf(PartNames.Hole, StringComparison.Ordinal);
        if (hole < pattern.Length - Path.GetFileName(pattern).Length || hole < 0)
            throw new UsageException(
                "--split-by needs -o with {} in the file's name, and not in a folder's",
                "write -o 'part-{}.csv'"
            );
        return true;
    }

    public override void Write(Value result)
    {
        if (result.IsObject)
        {
            AddItem(result);
            return;
        }
        if (!result.IsArray)
            throw Description.Needs("--split-by", "records", result);
        foreach (var record in result)
            AddItem(record);
    }

    public override void AddItem(Value item)
    {
        var value = _keyOf(item);
        if (value.IsContainer)
            throw Description.Needs($"--split-by {Key}", "text, a number or a boolean", value);
        if (_parts.Count == 0 && item.IsObject)
            _keysOfFirstRecord = [.. item.Keys];
        _hasFoundKey |= !value.IsMissing;

        value = value.OrNull();
        if (!_parts.TryGetValue(value, out var part))
        {
            part = new Part(_names.Add(Strings.TextOf(value)), _spool, createWriter);
            _parts[BufferSafety.Keep(value)] = part;
        }
        part.Add(item);
    }

    public override void EndItems() { }

    public override void Flush() { }

    public override void Finish()
    {
        if (_parts.Count == 0)
            Messages.Warn("there are no records, so --split-by writes no file");
        else if (!_hasFoundKey)
            throw new ReshapeDataException($"--split-by found {Key} in no record of the result")
            {
                Hint = Spelling.Suggest(Key.TrimStart('.'), _keysOfFirstRecord),
            };

        var isCompressed = invocation.Value(Options.Output)!.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        var style = OutputStyle.Marked(new TextStyle { IsCompressed = isCompressed }, invocation);
        using var interruptions = new Interruptions();
        var files = new List<Replacement>();
        try
        {
            foreach (var part in _parts.Values)
            {
                RefuseWhatIsInTheWay(part.Path);
                files.Add(new Replacement(part.Path, Messages.Warn));
                files[^1].Fill(style, part.Finish);
            }
            Messages.SettleWarnings();
            files.ForEach(file => file.Commit());
        }
        finally
        {
            files.ForEach(file => file.Dispose());
            Abandon();
        }
    }

    public override void Abandon()
    {
        if (_spool.IsValueCreated)
            _spool.Value.Dispose();
    }

    // The data chose this name, so it gets less trust than one that the user typed.
    private void RefuseWhatIsInTheWay(string path)
    {
        if (new FileInfo(path).LinkTarget is not null || FileStatus.IsSpecial(path))
            throw new IOException($"cannot write {path}: it is a link, or not a plain file");
        if (Destination.IsAlsoRead(path, invocation))
            throw new IOException($"cannot write {path}: it is an input too");
    }
}
