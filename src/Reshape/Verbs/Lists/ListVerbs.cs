using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>The list verbs that need the whole list. Several work on strings too.</summary>
internal static class ListVerbs
{
    public static Stage Reverse() => new WholeList("reverse", list =>
        {
            Value[] items = [.. list.Items];
            Array.Reverse(items);
            return Sharing.ReuseReordered(list, Container.ListOf(items));
        });

    public static Stage Push(Value item) =>
        new WholeList("push", list => Sharing.Reuse(list, Growth.Append(list, [item.OrNull()])));

    /// <summary>As in JavaScript, an array gives its items and anything else itself. Missing adds nothing.</summary>
    public static Stage Concat(Value[] others) => new WholeList("concat", list =>
        {
            var all = new ArrayBuilder();
            var grows = Growth.Suits(list.Container);
            if (!grows)
                all.AddRange(list.Items);
            foreach (var other in others)
            {
                if (other.IsArray)
                    all.AddRange(other.Items);
                else if (!other.IsMissing)
                    all.Add(other);
            }
            if (grows)
                return Growth.Append(list, all.Items);
            return all.Count == list.Count ? list : Sharing.Reuse(list, all.Build());
        });

    public static Stage Join(Value separator) => new WholeList("join", list =>
        {
            Value text = Strings.Join(separator.AsString(), Array.ConvertAll(list.Container.Items, Strings.TextOf));
            return LostTags.NoteWhole(list, list.Count > 1 ? LostTags.Note(separator, text) : text);
        });

    public static Stage Includes(Value wanted, ProgramSpan? span = null) =>
        OnListOrText(
            "includes",
            subject => IndexOf("includes", subject, wanted, span) >= 0,
            () => new AggregateStage(Aggregate.Some, (item, _) => NumberOrText.Matches(item, wanted, span))
        );

    public static Stage IndexOf(Value wanted, ProgramSpan? span = null) =>
        OnListOrText("indexOf", subject => IndexOf("indexOf", subject, wanted, span));

    public static Stage Slice(int from, int? to)
    {
        var route = new Route([new SliceStep(from, to)]);
        // A negative index counts from the end, which a stream does not know yet.
        var canStream = from >= 0 && to is null or >= 0;
        return OnListOrText(
            "slice",
            route.Read,
            canStream ? () => new WindowStage("slice", from, to ?? long.MaxValue) : null
        );
    }

    public static Stage Length() => new Streamable("length", CountOf, () => new AggregateStage(Aggregate.Count, null));

    /// <summary><c>x.length</c>: the length of a string or an array, and otherwise the key.</summary>
    public static Stage LengthOrKey() =>
        new Streamable(
            "length",
            subject => subject.IsString || subject.IsArray ? CountOf(subject) : subject["length"],
            () => new AggregateStage(Aggregate.Count, null)
        );

    private static Value CountOf(Value subject)
    {
        if (subject.IsContainer)
            return subject.Count;
        if (subject.IsString)
            return TextIndex.Of(subject).Count;
        if (subject.IsNullOrMissing)
            return subject;
        throw Description.Needs("length", "an array, an object or a string", subject);
    }

    private static int IndexOf(string name, Value subject, Value wanted, ProgramSpan? span)
    {
        if (subject.IsArray)
        {
            var index = ItemIndex.Find(subject.Container, wanted.OrNull());
            if (index < 0)
                NumberOrText.CheckArray(subject.Container, wanted, span);
            return index;
        }
        if (!wanted.IsString)
            throw Description.Needs(name, "a string to look for in a string", wanted);

        if (PlainTexts.IsAscii(subject) && wanted.Form == Form.PlainText)
            return subject.Bytes.IndexOf(wanted.Bytes);
        var text = subject.AsString();
        var at = text.IndexOf(wanted.AsString(), StringComparison.Ordinal);
        return at < 0 ? at : CodePoints.Count(text.AsSpan(0, at));
    }

    private static Streamable OnListOrText(string name, Func<Value, Value> function, Func<Stage>? forStream = null) =>
        new(
            name,
            subject =>
                subject.Kind switch
                {
                    ValueKind.Array or ValueKind.String => function(subject),
                    ValueKind.Null or ValueKind.Missing => subject,
                    _ => throw Description.Needs(name, "an array or a string", subject),
                },
            forStream
        );

    /// <summary>
    /// A function of a whole value, which another stage can stand in for when that is a stream of items.
    /// </summary>
    private sealed class Streamable(string name, Func<Value, Value> function, Func<Stage>? forStream) : Stage(name)
    {
        public override Value Apply(Value subject) => function(subject);

        public override Stage[]? ForStream() => forStream is null ? null : [forStream()];
    }
}
