namespace Reshape.Typed.Tests;

public class ClassTests
{
    [Fact]
    public void A_plain_class_is_copied_and_not_changed()
    {
        var config = new Config { Db = new() { Pool = new() { Size = 1 } } };
        var next = config.With(c => c.Db!.Pool!.Size, 2);

        Assert.Equal((1, 2), (config.Db.Pool.Size, next.Db!.Pool!.Size));
        Assert.Same(config.Fixed, next.Fixed);
    }

    [Fact]
    public void An_init_member_is_set_on_a_copy_of_the_runtime_type()
    {
        Parcel<string> parcel = new Express { Content = "book", Hours = 2 };
        var next = Assert.IsType<Express>(parcel.With(p => p.Content, "lamp"));

        Assert.Equal(("book", "lamp", 2), (parcel.Content, next.Content, next.Hours));
    }

    [Fact]
    public void Read_only_members_are_set_through_the_constructor()
    {
        var money = new Money(5, "NOK").With(m => m.Amount, 7);
        var range = new Interval(1, 2).With(r => r.High, 9);

        Assert.Equal((7, "NOK", 1, 9), (money.Amount, money.Currency, range.Low, range.High));
    }

    [Fact]
    public void A_constructor_never_slices_a_subclass()
    {
        Box<Money> box = new(new Coin());

        Expect.ErrorAt("Content", () => box.With(b => b.Content.Amount, 7));
        Expect.ErrorAt("Content", () => Lens.Of((Box<Money> b) => b.Content.Amount).Set(box, 7));
    }

    internal class Parcel<T>
        where T : class
    {
        public required T Content { get; init; }
    }

    internal sealed class Express : Parcel<string>
    {
        public int Hours { get; init; }
    }

    internal class Money
    {
        public Money(int amount, string currency)
        {
            Amount = amount;
            Currency = currency ?? throw new ArgumentNullException(nameof(currency));
        }

        public int Amount { get; }

        public string Currency { get; }
    }

    internal sealed class Coin() : Money(1, "NOK");

    internal readonly struct Interval(int low, int high)
    {
        public int Low { get; } = low;

        public int High { get; } = high;
    }
}
