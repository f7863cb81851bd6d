using System.Globalization;
using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>Which rows of its left side a join gives.</summary>
internal enum JoinKind
{
    /// <summary>One for each match.</summary>
    Inner,

    /// <summary>One for each match, and a row with no match as it is.</summary>
    Left,

    /// <summary>Only those with no match.</summary>
    Anti,
}

/// <summary>A hash join. The left rows come one at a time, and are looked up in a table of the right ones.</summary>
internal sealed class JoinStage(string name, JoinKind kind, ItemKey key, JoinTable table) : ItemStage(name)
{
    // Up to this many matches for a row, the result grows in step with the input, and has no limit of its own.
    private const int FreeMatches = 64;

    // About what a joined row takes in memory, which is what runs out.
    private const int BytesPerRow = 80;
    private const int BytesPerField = 16;

    // A join that could explode counts its rows, and must see them all for that.
    public override bool IsStateless => !ReadsIndex && (kind == JoinKind.Anti || table.MostMatches <= FreeMatches);

    public override Split? TrySplit() => new([this], []);

    protected override Sink CreateSink(Sink next) => new Run(this, kind, key, table, next);

    private sealed class Run(Stage stage, JoinKind kind, ItemKey key, JoinTable table, Sink next)
        : Sink(stage, Copying.OnlyWhatIsHeld)
    {
        private long _index;
        private long _rowsMade;
        private long _bytesMade;
        private Columns? _columns;

        protected override bool Accept(Value item)
        {
            var itemKey = key(item, _index++);
            var matches = table.Find(itemKey);
            if (matches.IsEmpty)
            {
                if (table.Mismatch(itemKey) is var (reason, hint))
                    WarningLog.Current?.Add(Stage!.Span, reason, hint);
                return kind == JoinKind.Inner || next.Add(item);
            }
            if (kind == JoinKind.Anti)
                return true;

            CheckFanOut(matches.Length, item.Count + matches[0].Count);
            foreach (var match in matches)
            {
                if (!next.Add(Combine(item, match)))
                    return false;
            }
            return true;
        }

        private void CheckFanOut(long rows, long fields)
        {
            _rowsMade += rows;
            _bytesMade += rows * (BytesPerRow + (fields * BytesPerField));
            if (_rowsMade <= FreeMatches * _index || _bytesMade <= Limits.Current.MaxDocumentBytes)
                return;
            throw new ReshapeDataException(
                $"{Stage!.Name} gives over {FreeMatches} rows for each item, and passes the limit of {Limits.Current.SizeText}"
            )
            {
                Hint = "many rows of the other side share a key: check the key, or use uniq or summarize on that side",
                IsLimit = true,
            };
        }

        private Value Combine(Value left, Value right)
        {
            if (!left.IsObject)
                throw Description.Needs(Stage!.Name, "objects", left);
            if (!right.IsObject)
                throw Description.Needs(Stage!.Name, "objects in the other side", right);
            if (_columns is null || !_columns.Fits(left, right, table))
                _columns = new Columns(left, right, table);
            return _columns.Fill(left, right);
        }
    }

    /// <summary>The keys of a joined row, worked out once for all the pairs of rows that are alike.</summary>
    private sealed class Columns
    {
        private readonly KeyLayout _left;
        private readonly KeyLayout _right;
        private readonly KeyLayout _joined;
        private readonly List<int> _rightSlots = [];
        private readonly List<(string Name, bool IsKey)> _shared = [];

        public Columns(Value left, Value right, JoinTable table)
        {
            _left = left.Container.Layout;
            _right = right.Container.Layout;
            List<string> names = [.. _left.Keys];
            for (var slot = 0; slot < _right.Keys.Length; slot++)
            {
                var name = _right.Keys[slot];
                if (_left.Find(name) >= 0)
                {
                    var isKey = table.IsKey(name, left, right);
                    _shared.Add((name, isKey));
                    if (isKey)
                        continue;
                    name = FreeName(name);
                }
                names.Add(name);
                _rightSlots.Add(slot);
            }
            _joined = LayoutCache.Of([.. names]);
        }

        public bool Fits(Value left, Value right, JoinTable table)
        {
            if (left.Container.Layout != _left || right.Container.Layout != _right)
                return false;
            foreach (var (name, isKey) in _shared)
            {
                if (table.IsKey(name, left, right) != isKey)
                    return false;
            }
            return true;
        }

        public Value Fill(Value left, Value right)
        {
            var values = new Value[_joined.Keys.Length];
            left.Items.CopyTo(values);
            var rightValues = right.Items;
            for (var i = 0; i < _rightSlots.Count; i++)
                values[_left.Keys.Length + i] = rightValues[_rightSlots[i]];
            return Container.ObjectOf(_joined, values);
        }

        /// <summary>Gives <c>name_2</c>, or <c>name_3</c> if either side has that, and so on.</summary>
        private string FreeName(string name)
        {
            for (var number = 2; ; number++)
            {
                var numbered = string.Create(CultureInfo.InvariantCulture, $"{name}_{number}");
                if (_left.Find(numbered) < 0 && _right.Find(numbered) < 0)
                    return numbered;
            }
        }
    }
}
