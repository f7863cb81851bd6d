namespace Reshape.Typed.Tests;

/// <summary>A lens of plain members has shortcuts, which must give what its steps give.</summary>
public class LensShortcutTests
{
    private static readonly Lens<Outer, string> Direct = Lens.Of((Outer o) => o.Middle!.Pair.Inner!.Text);

    private static readonly Lens<Outer, string> Joined = Lens.Of((Outer o) => o.Middle!.Pair).Then(p => p.Inner!.Text);

    // A cast is no plain member, so this one goes step by step.
    private static readonly Lens<Outer, string> Plain = Lens.Of((Outer o) => o).Then(Direct);

    [Fact]
    public void Shortcuts_agree_with_the_steps()
    {
        Outer[] sources = [null!, new(), new(new()), new(new((1, null))), new(new((1, new("a")), 2), 3)];
        foreach (var source in sources)
        {
            foreach (var lens in new[] { Direct, Joined })
            {
                Assert.Equal(Plain.TryGet(source, out var expected), lens.TryGet(source, out var found));
                Assert.Equal(expected, found);
                Assert.Equal(Plain.Set(source, "b"), lens.Set(source, "b"));
                Assert.Equal(Plain.Update(source, text => text + "!"), lens.Update(source, text => text + "!"));
                Assert.Equal(
                    ReferenceEquals(source, Plain.Set(source, "a")),
                    ReferenceEquals(source, lens.Set(source, "a"))
                );
            }
        }
    }

    internal sealed record Inner(string Text = "");

    internal sealed record Middle((int Number, Inner? Inner) Pair = default, int Other = 0);

    internal sealed record Outer(Middle? Middle = null, int Other = 0);
}
