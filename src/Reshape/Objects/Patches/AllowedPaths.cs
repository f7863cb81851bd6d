using System.Globalization;
using Reshape.Paths;
using Reshape.Paths.Pointers;
using Reshape.Verbs.Changes;

namespace Reshape.Objects;

/// <summary>
/// The paths that a patch is limited to. It is what the patch names that counts, and not what it would change, so
/// that a patch cannot learn a value by guessing it.
/// </summary>
internal sealed class AllowedPaths
{
    private readonly Step[][] _paths;

    private AllowedPaths(IEnumerable<KeyPath> paths) => _paths = [.. paths.Select(StepsOf)];

    public static AllowedPaths? Of(IEnumerable<KeyPath>? paths) => paths is null ? null : new(paths);

    public void Check(Value root, PatchOperation operation)
    {
        Check(operation.Path, shifts: operation.Name is not ("replace" or "test"));
        if (operation.Name is "move" or "copy")
            Check(operation.From, shifts: operation.Name is "move");

        void Check(TokenStep[] path, bool shifts)
        {
            if (Allows(root, path, shifts))
                return;
            var error = operation.Failure($"{Patcher.Show(path)} is not allowed", PatchFailure.DoesNotApply);
            error.Parts.AddRange(path.Select(static step => (PathPart)step.Key));
            throw error;
        }
    }

    public void CheckMerge(Value root, Value patch) => CheckMerge(root, root, patch, []);

    private static Step[] StepsOf(KeyPath only)
    {
        ArgumentNullException.ThrowIfNull(only);
        var steps = only.Source.Fixed?.Steps;
        if (
            steps is null
            || !steps.All(static step => step is KeyStep or TokenStep or AllStep or IndexStep { Index: >= 0 })
        )
            throw new ArgumentException($"The allowed path {only} may have only keys, indexes and *.", nameof(only));
        return steps;
    }

    private void CheckMerge(Value root, Value target, Value patch, TokenStep[] path)
    {
        if (patch.IsMissing || Allows(root, path))
            return;

        // An object that is merged into nothing, or into an object, touches only the keys that it has.
        var goesInside = patch.IsObject && (target.IsObject || (target.IsNullOrMissing && patch.Count > 0));
        var isNamed = path.Length == 0 || patch.Count > 0;
        if (!goesInside || !isNamed)
        {
            var error = new ReshapeDataException("the patch is not allowed to change this") { Path = "" };
            error.Parts.AddRange(path.Select(static step => (PathPart)step.Key));
            throw error;
        }

        StackGuard.Check();
        foreach (var (key, child) in patch.Entries)
            CheckMerge(root, target[key], child, [.. path, new TokenStep(key)]);
    }

    private bool Allows(Value root, TokenStep[] path, bool shifts = false) =>
        Array.Exists(_paths, allowed => Covers(allowed, root, path, shifts));

    /// <summary>Whether a path is the allowed one, or lies inside it.</summary>
    /// <param name="allowed">The allowed path.</param>
    /// <param name="node">The root.</param>
    /// <param name="path">The path of an operation.</param>
    /// <param name="shifts">Whether it inserts or removes, which in a list moves the items that follow.</param>
    private static bool Covers(Step[] allowed, Value node, TokenStep[] path, bool shifts)
    {
        var matched = 0;
        for (var i = 0; i < path.Length && matched < allowed.Length; i++)
        {
            var token = path[i];
            node = GivenObject.Open(node);
            var step = allowed[matched];
            if (!(node.IsArray && step.CrossesArrays))
            {
                if (step is not AllStep && !AreSameChild(node, NameOf(step), token.Key))
                    return false;
                var movesOthers = shifts && node.IsArray && i == path.Length - 1 && token.Key != "-";
                if (movesOthers && step is not AllStep)
                    return false;
                matched++;
            }

            var canEnter = node.IsContainer && token.Fits(node.Container);
            node = canEnter ? token.SelectOne(node.Container, default).Read(node.Container) : default;
        }

        return matched == allowed.Length;
    }

    private static string NameOf(Step step) =>
        step switch
        {
            KeyStep key => key.Key,
            TokenStep token => token.Key,
            _ => ((IndexStep)step).Index.ToString(CultureInfo.InvariantCulture),
        };

    private static bool AreSameChild(Value node, string allowed, string named)
    {
        if (allowed == named)
            return true;
        if (!allowed.Equals(named, StringComparison.OrdinalIgnoreCase))
            return false;
        if (ObjectView.In(node) is MemberView { Contract.Members: var members } && members.Find(named) >= 0)
            return members.Find(named) == members.Find(allowed);

        // Below a null there is nothing yet that another spelling could reach.
        if (!node.IsObject)
            return node.IsNullOrMissing;
        var slot = node.Container.Find(named);
        return slot >= 0 && slot == node.Container.Find(allowed);
    }
}
