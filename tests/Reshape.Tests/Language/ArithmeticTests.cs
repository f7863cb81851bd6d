using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Reshape.Values;

namespace Reshape.Tests.Language;

/// <summary>Arithmetic and sums against ratios of big integers, which .NET's parser rounds from their digits.</summary>
public class ArithmeticTests
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly BigInteger IntegerLimit = BigInteger.One << 128;

    [Theory]
    [InlineData("1.10 + 2.20", "3.3")]
    [InlineData("1 - 0.9", "0.1")]
    [InlineData("0.3 % 0.1", "0")]
    [InlineData("1.1 * 1.1 * 1.1", "1.331")]
    [InlineData("[0.1, 0.2, 0.3].avg()", "0.2")]
    [InlineData("range(11).map(0.999999999999997).avg()", "0.999999999999997")]
    [InlineData("9223372036854775807 + 1", "9223372036854775808")]
    [InlineData("12345678901234567890123 % 1000", "123")]
    [InlineData("999999999999999999999999 + 1", "1000000000000000000000000")]
    [InlineData("1.5 * 2 + 9007199254740992", "9007199254740995")]
    [InlineData("[18446744073709551615, 18446744073709551615].sum()", "36893488147419103230")]
    [InlineData("2.pow(127) - 1 + 2.pow(127)", "340282366920938463463374607431768211455")]
    [InlineData("2.pow(127) * 2", "3.402823669209385e+38")]
    [InlineData("6.022e23 * 2", "1.2044e+24")]
    [InlineData("0.30000000000000004 - 0.1", "0.20000000000000004")]
    public void Numbers_count_as_they_are_written(string program, string expected) =>
        Assert.Equal(expected, Pipeline.Parse(program).Run(Value.Null).ToJson());

    [Theory]
    [InlineData('+')]
    [InlineData('-')]
    [InlineData('*')]
    [InlineData('/')]
    [InlineData('%')]
    public void An_operator_rounds_the_exact_answer_once(char symbol)
    {
        var random = new Random(symbol);
        var program = Pipeline.Parse($".[0] {symbol} .[1]");
        for (var i = 0; i < 6000; i++)
        {
            var a = Generate(random);
            var b = Generate(random);
            if (symbol is '/' or '%' && b.Top.IsZero)
                continue;
            var expected = a.GoesByDoubles || b.GoesByDoubles ? ByDoubles(symbol, a, b) : Exactly(symbol, a, b);
            AssertGives(expected, () => program.Run([a.Value, b.Value]), $"{a.Value} {symbol} {b.Value}");
        }
    }

    [Fact]
    public void A_sum_and_a_mean_are_exact_in_any_order_and_in_any_parts()
    {
        var random = new Random(5);
        for (var i = 0; i < 1500; i++)
        {
            var kinds = random.Next(1, 10);
            var numbers = Enumerable.Range(0, random.Next(1, 12)).Select(_ => Generate(random, kinds)).ToArray();
            var (top, bottom) = numbers.Aggregate((Top: BigInteger.Zero, Bottom: BigInteger.One), (sum, n) =>
                ((sum.Top * n.Bottom) + (n.Top * sum.Bottom), sum.Bottom * n.Bottom)
            );
            var areIntegers = numbers.All(n => n.IsInteger);
            var list = Value.Array([.. numbers.Select(n => n.Value)]);
            AssertGives(Round(top, bottom, areIntegers), () => Pipeline.Start.Sum().Run(list), list.ToJson());

            random.Shuffle(numbers);
            var parts = new ExactSum[3];
            foreach (var number in numbers)
                parts[random.Next(3)].Add(number.Value);
            parts[0].Add(parts[1]);
            parts[0].Add(parts[2]);
            AssertGives(Round(top, bottom, areIntegers), () => parts[0].Result(), list.ToJson());
            var mean = Round(top, bottom * numbers.Length, areIntegers);
            AssertGives(mean, () => parts[0].Mean(numbers.Length), list.ToJson());
        }
    }

    [Fact]
    public void A_sum_is_small_enough_to_have_one_for_each_group() => Assert.InRange(Unsafe.SizeOf<ExactSum>(), 1, 32);

    /// <summary>Missing stands for a result that is not finite, and so an error.</summary>
    private static void AssertGives(Value expected, Func<Value> run, string what)
    {
        if (expected.IsMissing)
            Assert.Throws<ReshapeDataException>(() => run());
        else
            Assert.Equal($"{what} = {expected.ToJson()}", $"{what} = {run().ToJson()}");
    }

    private static Value ByDoubles(char symbol, Operand a, Operand b)
    {
        var x = a.Value.AsDouble();
        var y = b.Value.AsDouble();
        return Finite(
            symbol switch
            {
                '+' => x + y,
                '-' => x - y,
                '*' => x * y,
                '/' => x / y,
                _ => x % y,
            }
        );
    }

    private static Value Exactly(char symbol, Operand a, Operand b)
    {
        var x = a.Top * b.Bottom;
        var y = b.Top * a.Bottom;
        var common = a.Bottom * b.Bottom;
        var (top, bottom) = symbol switch
        {
            '+' => (x + y, common),
            '-' => (x - y, common),
            '*' => (a.Top * b.Top, common),
            '/' => (x, y),
            _ => (x % y, common),
        };
        return Round(top, bottom, a.IsInteger && b.IsInteger);
    }

    private static Value Round(BigInteger top, BigInteger bottom, bool areIntegers)
    {
        if (areIntegers && (top % bottom).IsZero && BigInteger.Abs(top / bottom) < IntegerLimit)
            return Value.Parse((top / bottom).ToString(Invariant));
        // No tie between two doubles has more places than this, and a last 1 stands for whatever is left.
        var (digits, rest) = BigInteger.DivRem(top * BigInteger.Pow(10, 1080), bottom);
        return Finite(double.Parse($"{digits.ToString(Invariant)}{(rest.IsZero ? 0 : 1)}e-1081", Invariant));
    }

    private static Value Finite(double number) => double.IsFinite(number) ? number : Value.Missing;

    private static Operand Generate(Random random, int kinds = 9)
    {
        string Digits(int most) =>
            random.Next(1, 10) + new string(random.GetItems<char>("00012345678999", random.Next(most)));

        var sign = random.Next(3) == 0 ? "-" : "";
        var kind = random.Next(kinds);
        var text =
            sign
            + kind switch
            {
                0 => Digits(20),
                1 => Digits(40),
                2 => $"{Digits(4)}.{random.Next(100):00}",
                3 => $"{random.Next(3)}.{random.Next(2)}{Digits(17)}",
                4 or 5 => $"{Digits(17)}e{random.Next(-25, 8)}",
                6 => $"{Digits(3)}.0",
                7 => (
                    (BigInteger.One << random.GetItems([0, 53, 63, 64, 127, 128], 1)[0]) + random.Next(-1, 2)
                ).ToString(Invariant),
                _ => $"{Digits(16)}E{random.Next(-330, 292)}",
            };
        var isComputed = kind >= 2 && random.Next(2) == 0;
        return Operand.Of(isComputed ? double.Parse(text, Invariant) : Value.Parse(text), isComputed);
    }

    /// <summary>A number, and the ratio that the manual says it stands for.</summary>
    private sealed record Operand(Value Value, BigInteger Top, BigInteger Bottom, bool IsInteger, bool GoesByDoubles)
    {
        public static Operand Of(Value value, bool isComputed)
        {
            var text = value.ToJson();
            var (top, bottom, significant) = Read(text);
            var isWhole = (top % bottom).IsZero;
            var whole = top / bottom;
            var size = BigInteger.Abs(whole);
            var hasExponent = text.Contains('e', StringComparison.OrdinalIgnoreCase);
            var isRound =
                significant <= 15 && (isComputed ? size >= 1_000_000_000_000_000 : hasExponent && size > long.MaxValue);
            if (isWhole && !isRound && size < (isComputed ? 1_000_000_000_000_000 : IntegerLimit))
                return new(value, whole, 1, IsInteger: true, GoesByDoubles: false);
            if (significant <= 15 && (isRound || !isWhole))
                return new(value, top, bottom, IsInteger: false, GoesByDoubles: false);
            var binary = Read(value.AsDouble().ToString("E800", Invariant));
            return new(value, binary.Top, binary.Bottom, IsInteger: false, GoesByDoubles: true);
        }

        private static (BigInteger Top, BigInteger Bottom, int Significant) Read(string text)
        {
            var parts = text.Split('e', 'E');
            var digits = parts[0].Replace(".", "", StringComparison.Ordinal);
            var places = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
            var exponent = (parts.Length > 1 ? int.Parse(parts[1], Invariant) : 0) - places;
            var top = BigInteger.Parse(digits, Invariant) * BigInteger.Pow(10, Math.Max(exponent, 0));
            var bottom = BigInteger.Pow(10, Math.Max(-exponent, 0));
            var common = BigInteger.GreatestCommonDivisor(top, bottom);
            return (top / common, bottom / common, digits.Trim('-', '0').Length);
        }
    }
}
