using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Execution;

/// <summary>A function of an item of a list and its index.</summary>
internal delegate Value ItemKey(Value item, long index);

/// <summary>One verb with its arguments: a function from a value to a value. It holds no state of a run.</summary>
internal abstract class Stage(string name)
{
    public string Name => name;

    /// <summary>Where it is written in a program. Set once, by the compiler.</summary>
    public ProgramSpan? Span { get; set; }

    /// <summary>
    /// Whether it must see all the items, in order, because a key reads the index. Set once, by whoever makes the
    /// stage.
    /// </summary>
    public bool ReadsIndex { get; set; }

    /// <summary>How messages name it: its text in the program, or else its verb.</summary>
    public string Origin => Span?.ToString() ?? name;

    /// <summary>Makes a stage of a plain function.</summary>
    public static Stage Of(string name, Func<Value, Value> function) => new FunctionStage(name, function);

    public abstract Value Apply(Value subject);

    /// <summary>How many of the first items of an array it looks at, or null if it may look at all of them.</summary>
    public virtual long? ItemsWanted => null;

    /// <summary>Whether, on a stream, it puts what does not fit its share of memory into files.</summary>
    public virtual bool MaySpill => false;

    /// <summary>Its work in two halves, or null if it must see all the items in one place.</summary>
    public virtual Split? TrySplit() => null;

    /// <summary>A stage whose result starts with the same items, but which need not work out any after those.</summary>
    public virtual Stage LimitedTo(long count) => this;

    /// <summary>
    /// Stages that do the same to an array an item at a time, or null if there are none or this one already does.
    /// </summary>
    public virtual Stage[]? ForStream() => null;

    /// <summary>Turns an error's place in this stage's output into a place in its input. </summary>
    public virtual ReshapeException TraceBack(ReshapeException error, Value input, Value output) =>
        ErrorPlaces.TraceBack(error, input, output, Origin);

    /// <summary>For a list verb that got no array: gives null and missing back, and refuses the rest.</summary>
    protected Value PassNull(Value subject)
    {
        if (subject.IsNullOrMissing)
            return subject;
        throw ListHints.NotAList(name, subject);
    }

    private sealed class FunctionStage(string name, Func<Value, Value> function) : Stage(name)
    {
        public override Value Apply(Value subject)
        {
            var result = function(subject);

            // The name of a kind is the one text that is not made of its subject.
            return OriginText.AnyHasTags && result.IsString && Name != "type" ? LostTags.Note(subject, result) : result;
        }
    }
}
