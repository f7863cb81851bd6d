using System.Text;
using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>
/// Writes each result as a table, with a blank line between two. It holds every row until the result ends, because any
/// cell can widen a column or add one.
/// </summary>
/// <param name="stream">Where the bytes go.</param>
/// <param name="escape">Makes the text of a cell safe.</param>
/// <param name="draw">Gives the lines of a table.</param>
internal sealed class GridWriter(Stream stream, Func<string, string> escape, Func<Grid, IEnumerable<string>> draw)
    : ResultWriter
{
    private const int SendAfterChars = 1 << 15;

    private Grid _grid = new(escape);
    private bool _hasWritten;

    public bool SortsColumns { get; set; }

    public override void Write(Value result)
    {
        foreach (var record in result.IsArray ? result.Items : new ReadOnlySpan<Value>(in result))
            AddItem(record);
        EndItems();
    }

    public override void AddItem(Value item) => _grid.Add(item);

    public override void EndItems()
    {
        if (SortsColumns)
            _grid.SortColumns();
        var text = new StringBuilder(_hasWritten ? "\n" : "");
        foreach (var line in draw(_grid))
        {
            text.Append(line).Append('\n');
            if (text.Length > SendAfterChars)
                Send(text);
        }
        Send(text);
        _hasWritten = true;
        _grid = new(escape);
    }

    public override void Flush() => stream.Flush();

    private void Send(StringBuilder text)
    {
        stream.Write(Encoding.UTF8.GetBytes(text.ToString()));
        text.Clear();
    }
}
