using Reshape.Values;

namespace Reshape.Streaming;

/// <summary>Stands before a writer whose format has no tags, and warns of the first tag that is lost there.</summary>
internal sealed class LostTagWatch(ResultWriter writer, Action<string> warn) : ResultWriter
{
    private bool _hasWarned;

    /// <summary>The writer, behind a watch if it could lose a tag.</summary>
    public static ResultWriter Over(ResultWriter writer, RunOptions options) =>
        OriginText.AnyHasTags && !writer.KeepsTags && writer is not LostTagWatch && options.OnWarning is { } warn
            ? new LostTagWatch(writer, warn)
            : writer;

    public override void Follow(Input input) => writer.Follow(input);

    public override void Write(Value result)
    {
        Look(result);
        writer.Write(result);
    }

    public override void AddItem(Value item)
    {
        Look(item);
        writer.AddItem(item);
    }

    public override ItemEncoder? CreateEncoder() => writer.CreateEncoder();

    public override void EndItems() => writer.EndItems();

    public override void Flush() => writer.Flush();

    public override void Finish() => writer.Finish();

    public override void Abandon() => writer.Abandon();

    private void Look(Value value)
    {
        var path = new List<PathPart>();
        if (_hasWarned || Marks.FirstTag(value, path) is not { } tag)
            return;
        _hasWarned = true;
        var place = path.Count == 0 ? "" : $" at {PathText.Print(path)}";
        warn(Printable.Escape($"the tag {PathText.Quote(tag)}{place} is lost, since only YAML has tags"));
    }
}
