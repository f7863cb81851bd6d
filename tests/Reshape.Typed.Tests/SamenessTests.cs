using System.Globalization;

namespace Reshape.Typed.Tests;

/// <summary>A write is skipped only if nothing observable would change, and never reaches the input.</summary>
public class SamenessTests
{
    private static readonly DateTimeOffset Noon = new(2024, 5, 1, 12, 0, 0, TimeSpan.Zero);

    [Fact]
    public void A_value_that_only_Equals_calls_the_same_is_written()
    {
        IsWritten(1.0m, 1.00m);
        IsWritten<decimal?>(1.0m, 1.00m);
        IsWritten(0.0, -0.0);
        IsWritten(Noon, Noon.ToOffset(TimeSpan.FromHours(2)));
        IsWritten(Noon.UtcDateTime, Noon.DateTime);
        IsWritten(new Uri("https://ada:secret@example.com/"), new Uri("https://example.com/"));
        IsWritten(new Row(1, "old"), new Row(1, "new"));
        IsWritten(new Price(1.0m, Noon), new Price(1.00m, Noon));
        IsWritten<object>((1, 1.0m), (1, 1.00m));
        IsWritten(Value.Parse("""{"a":1,"b":2}"""), Value.Parse("""{"b":2,"a":1}"""));
    }

    [Fact]
    public void Equal_plain_data_gives_the_same_instance()
    {
        IsSkipped("aa", new string('a', 2));
        IsSkipped<int?>(1, 1);
        IsSkipped(1.50m, 1.50m);
        IsSkipped(double.NaN, double.NaN);
        IsSkipped(new Version(1, 2), new Version(1, 2));
        IsSkipped((1, "a"), (1, "a"));
        IsSkipped(new Box<Price>(new(1m, Noon)), new Box<Price>(new(1m, Noon)));
    }

    [Fact]
    public void Generated_code_looks_into_records()
    {
        var box = new Box<Price>(new(1.0m, Noon));
        Assert.Same(box, box.With(b => b.Content, new Price(1.0m, Noon)));
        var next = box.With(b => b.Content, new Price(1.00m, Noon));
        Assert.Equal("1.00", next.Content.Amount.ToString(CultureInfo.InvariantCulture));
        Assert.NotSame(box, Entity.Of(box).SetPath("content.at", Noon.ToOffset(TimeSpan.FromHours(2))).Value);
    }

    [Theory]
    [InlineData("1, 1", 1)]
    [InlineData("1, 2", 0)]
    public void Deep_equality_counts_the_hidden_fields_of_another_assembly(string secrets, int expected)
    {
        var program = $"""
            var (a, b) = ({secrets});
            var deep = Equality.Deep<Token>();
            return deep.Equals(new Token(["x"]).Sign(a), new Token(["x"]).Sign(b)) ? 1 : 0;
            """;
        Assert.Equal(expected, Compiler.Run(Compiler.Program(program)));
    }

    [Fact]
    public void An_override_that_writes_to_shared_state_leaves_the_input_as_it_was()
    {
        Named input = new Bagged { Name = "old" };
        var error = Assert.Throws<ReshapeDataException>(() => input.With(n => n.Name, "new"));
        Assert.Contains("would change the original", error.Message);
        Assert.Throws<ReshapeDataException>(() => Lens.Of((Named n) => n.Name).Set(input, "new"));
        Assert.Equal("old", input.Name);
        Assert.Equal("new", new Named().With(n => n.Name, "new").Name);
    }

    [Theory]
    [InlineData(
        "class C { public C(int a, int b) { Bump(ref b); A = a; B = b; } public int A { get; } public int B { get; }"
    )]
    [InlineData(
        "class C { public C(int a, int b) { int.TryParse(\"1\", out b); A = a; B = b; } public int A { get; } public int B { get; }"
    )]
    [InlineData(
        "class C { public C(int a, int b) { A = a; B = b; Bump(ref B); } public int A { get; } public readonly int B;"
    )]
    public async Task A_constructor_that_changes_a_value_by_reference_is_not_used_for_a_copy(string type)
    {
        var program = $"_ = new C(1, 2).With(c => c.A, 5);\n{type} static int Bump(ref int n) => n += 1; }}";
        Assert.Equal("RSH003", Assert.Single(await Compiler.Diagnose(Compiler.Program(program))).Id);
    }

    private static void IsWritten<T>(T old, T next) => Assert.All(Skips(old, next), Assert.False);

    private static void IsSkipped<T>(T old, T next) => Assert.All(Skips(old, next), Assert.True);

    private static bool[] Skips<T>(T old, T next)
    {
        var box = new Box<T>(old);
        var lens = Lens.From((Box<T> b) => b.Content, (_, content) => new Box<T>(content));
        var entity = Entity.Of(old);
        return
        [
            ReferenceEquals(box, box.With(b => b.Content, next)),
            ReferenceEquals(box, lens.Set(box, next)),
            ReferenceEquals(entity, entity.Set(_ => next)),
        ];
    }

    internal sealed record Price(decimal Amount, DateTimeOffset At);

    private sealed record Row(int Id, string Text)
    {
        public bool Equals(Row? other) => Id == other?.Id;

        public override int GetHashCode() => Id;
    }

    internal record Named
    {
        public virtual string Name { get; init; } = "";
    }

    internal sealed record Bagged : Named
    {
        private readonly Dictionary<string, string> _bag = [];

        public override string Name
        {
            get => _bag["name"];
            init => _bag["name"] = value;
        }
    }
}

/// <summary>A record with a field that another assembly cannot see.</summary>
public sealed record Token(List<string> Scopes)
{
    private int _secret;

    public bool IsSigned() => _secret != 0;

    public Token Sign(int secret) => this with { _secret = secret };
}
