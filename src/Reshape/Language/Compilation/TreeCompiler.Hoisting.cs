using Reshape.Values;

namespace Reshape.Language;

// An expression inside a loop that depends only on names from outside it, like all.sum(.v) in
// all => map(.v / all.sum(.v)), is worked out when it is first needed, and kept with the value of the innermost of
// those names. That value has a link in the scope which no other thread sees, and which ends with its record.
internal sealed partial class TreeCompiler
{
    /// <summary>How many levels around the node being compiled may run many times.</summary>
    private int _loops;

    /// <summary>
    /// For something that reads neither <c>.</c> nor has effects: the name with which its result can be kept, or null
    /// if nothing would be gained.
    /// </summary>
    /// <param name="scopeReadsBefore">How many reads of the scope had been compiled before it.</param>
    private Binding? KeeperOf(int scopeReadsBefore)
    {
        var innermost = _scopeReads.Skip(scopeReadsBefore).MaxBy(binding => binding.Depth);
        return innermost?.Loops < _loops && Shortcuts.AreOn ? innermost : null;
    }
}
