using static System.Math;
using Item = Reshape.Typed.Tests.Chore;

namespace Reshape.Typed.Tests;

/// <summary>The ways that C# lets a call and its tests be written.</summary>
public class CallFormTests
{
    internal static readonly int Wanted = int.Parse("2", null);

    private const string Awkward = "a\"b\\{0}\n";

    private static readonly State FromInitializer = State.Sample.With(s => s.Current, 1);

    private readonly State _state = State.Sample;

    internal enum Mode
    {
        Off = -1,
        On,
    }

    [Fact]
    public void Calls_can_be_static_conditional_or_named()
    {
        State? some = _state,
            none = null;

        Assert.Equal(1, TypedPaths.With(_state, s => s.Current, 1).Current);
        Assert.Equal(1, some?.With(s => s.Current, 1).Update(s => s.User.Age, n => n + 1).Current);
        Assert.Null(none?.With(s => s.Current, 1));
        Assert.Equal("x", _state.With(value: "x", path: (s, i) => s.Steps[i].Title, argument: 1).Steps[1].Title);
        Assert.Equal(
            1,
            _state
                .With<State, int>(
                    static (State s) =>
                    {
                        return s.Current;
                    },
                    1
                )
                .Current
        );
        Assert.Equal(1, FromInitializer.Current);
        Assert.Equal("With", nameof(TypedPaths.With));
    }

    [Fact]
    public void Keywords_can_be_names()
    {
        var @this = new @record(1, [2]);

        Assert.Equal(5, @this.With(@class => @class.@event, 5).@event);
        Assert.Equal([7], @this.With(2, (@class, @int) => @class.@params.First(@in => @in == @int), 7).@params);
        Assert.Equal(6, Entity.Of(@this).SetPath("event", 6).DeepClone().@event);
    }

    [Fact]
    public void Names_of_generated_variables_do_not_clash()
    {
        Assert.Equal(2, _state.Get(2, (value, source) => value.Steps.First(argument => argument.Id == source).Id));
        Assert.Equal(2, _state.Get(s => s.Steps.First(s => s.Id == 2).Id));
        Assert.Equal(1, _state.Get(0, (s, _) => s.Steps.First(_ => true).Id));
    }

    [Fact]
    public void Constants_keep_their_value_and_type()
    {
        const double Tenth = 0.1;
        const long Low = long.MinValue;
        const Mode Off = Mode.Off;

        Assert.Equal(1, _state.With(s => s.Scores[Awkward], 1).Scores[Awkward]);
        Assert.Equal(1, new Dictionary<Mode, int>().With(d => d[Off], 1)[Mode.Off]);
        Assert.Equal(
            [0.1],
            new[] { 0.1, 0.2 }.GetAll(a => a.Where(n => n == Tenth && n > Low && !double.NaN.Equals(n)).Each())
        );
        Assert.Equal(
            1,
            _state.Get(s =>
                s.Steps.First(x => (Tenth, x.Id).Tenth < 1 && new { Low }.Low < 0 && nameof(_state).Length == 6).Id
            )
        );
    }

    [Fact]
    public void Tests_bind_as_they_did_where_they_were_written()
    {
        Assert.Equal(2, _state.Get(s => s.Steps.First(x => x.Id == Wanted).Id));
        Assert.Equal(2, _state.Get(s => s.Steps.First(IsOpen).Id));
        Assert.Equal(
            3,
            _state.Get(s => s.Steps.First((Item x) => Abs(-x.Id) == 3 && x is Item { Title: not Awkward }).Id)
        );
        Assert.Equal(2, _state.Get(s => s.Steps.First(x => $"{x.Id}:{Wanted, 2}{Mode.On}" == "2: 2On").Id));
        Assert.Equal(
            3,
            _state.Get(s => s.Steps.First(x => (from c in x.Title let d = c where d == 'h' select d).Any()).Id)
        );
        Assert.Equal(2, _state.Get(s => s.Steps.First(x => Is<Chore>(x) && Enum.IsDefined((Mode)(x.Id - 3))).Id));
        Assert.Equal(
            3,
            _state.Get(s =>
                s.Steps.First(x =>
                {
                    // A comment must not swallow the code after it.
                    int twice = x.Id * 2;
#if NEVER
                    twice = 0;
#endif
                    return twice == 6;
                }).Id
            )
        );
    }

    [Fact]
    public void A_test_can_be_passed_in()
    {
        int id = 3;
        Func<Chore, bool> test = x => x.Id == id;

        Assert.Equal(["ship"], _state.GetAll(test, (s, test) => s.Steps.Where(test).Each().Title));
    }

    [Fact]
    public void A_checked_context_is_kept() =>
        Assert.Throws<OverflowException>(() => checked(_state.Get(int.MaxValue, (s, n) => s.Steps[n + 1])));

    internal static bool IsOpen(Chore chore) => !chore.Done;

    internal static bool Is<T>(object value) => value is T;

#pragma warning disable CS8981 // The lower-case name is the point.
    internal sealed record @record(int @event, int[] @params);
#pragma warning restore CS8981
}
