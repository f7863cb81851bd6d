namespace Reshape.Tests.Support;

/// <summary>Damages text, for tests of what a parser does with it.</summary>
public static class Mutations
{
    /// <summary>Cuts, drops, repeats or inserts a few times.</summary>
    public static T[] Mutate<T>(Random random, T[] original, T[][] pieces)
    {
        var items = original.ToList();
        for (var changes = random.Next(4); changes > 0; changes--)
        {
            var at = random.Next(items.Count + 1);
            var length = Math.Min(items.Count - at, random.Next(1, 4));
            var kind = random.Next(8);
            if (kind == 0)
                items.RemoveRange(at, items.Count - at);
            if (kind == 1)
                items.InsertRange(random.Next(items.Count + 1), items.GetRange(at, random.Next(items.Count - at + 1)));
            if (kind is 2 or 3 or 4)
                items.RemoveRange(at, length);
            if (kind >= 4)
                items.InsertRange(at, pieces[random.Next(pieces.Length)]);
        }
        return [.. items];
    }

    /// <summary>
    /// A short run from a fixed seed, or one of RESHAPE_FUZZ_SECONDS from a fresh seed. A round that takes ten seconds
    /// is a hang.
    /// </summary>
    public static void Fuzz<T>(int rounds, Func<Random, T> make, Action<T> run, Func<T, string> show)
    {
        var isLong = int.TryParse(Environment.GetEnvironmentVariable("RESHAPE_FUZZ_SECONDS"), out var seconds);
        var (random, end) = (new Random(isLong ? Environment.TickCount : 2026), DateTime.UtcNow.AddSeconds(seconds));
        var (round, current) = (0L, default(T));
        var work = Task.Factory.StartNew(
            () =>
            {
                for (; isLong ? DateTime.UtcNow < end : round < rounds; round++)
                    run(current = make(random));
            },
            TaskCreationOptions.LongRunning
        );
        for (var seen = -1L; Task.WaitAny([work], TimeSpan.FromSeconds(10)) < 0; seen = Volatile.Read(ref round))
            Assert.True(seen != Volatile.Read(ref round), $"it hangs on {show(current)}");
        if (work.Exception is { } failure)
            Assert.Fail($"{show(current)}\n{failure.InnerException}");
        TestContext.Current.TestOutputHelper?.WriteLine($"{round} rounds");
    }
}
