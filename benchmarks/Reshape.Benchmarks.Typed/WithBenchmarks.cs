using BenchmarkDotNet.Attributes;
using Reshape.Typed;

namespace Reshape.Benchmarks.Typed;

/// <summary>Sets a member four levels down.</summary>
[MemoryDiagnoser]
public class WithBenchmarks
{
    private readonly Lens<State, string> _lens = Reshape.Typed.Lens.Of((State s) => s.Account.User.Address.City);
    private readonly Lens<State, string> _joined = Reshape
        .Typed.Lens.Of((State s) => s.Account.User)
        .Then(u => u.Address.City);
    private readonly State _state = new(new(new("Ada", 36, new("London", "Main")), "free"), 1);
    private string _city = "";

    [GlobalSetup]
    public void CheckAnswers()
    {
        _city = "Oslo";
        if (
            HandWritten() == _state
            || With() != HandWritten()
            || Lens() != HandWritten()
            || JoinedLens() != HandWritten()
        )
            throw new InvalidOperationException("The answers differ.");
    }

    [Benchmark(Baseline = true)]
    public State HandWritten() =>
        _state with
        {
            Account = _state.Account with
            {
                User = _state.Account.User with { Address = _state.Account.User.Address with { City = _city } },
            },
        };

    [Benchmark]
    public State With() => _state.With(s => s.Account.User.Address.City, _city);

    [Benchmark]
    public State Lens() => _lens.Set(_state, _city);

    [Benchmark]
    public State JoinedLens() => _joined.Set(_state, _city);
}

public sealed record Address(string City, string Street);

public sealed record User(string Name, int Age, Address Address);

public sealed record Account(User User, string Plan);

public sealed record State(Account Account, int Version);
