namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// One schema object of a JSON Schema, compiled. It is made before its keywords, so that references can form cycles.
/// </summary>
/// <remarks>
/// A value is checked in two passes. <see cref="Accepts"/> stops at the first fault and builds no message. Only if it
/// fails does <see cref="Explain"/> go over the parts that failed.
/// </remarks>
internal sealed class Subschema(string place, DynamicAnchors anchors)
{
    /// <summary>Its path in the schema, for messages.</summary>
    public string Place => place;

    public string? Title { get; set; }

    /// <summary>What <c>type</c> allows. The schema <c>false</c> allows none.</summary>
    public Kinds Types { get; set; } = Kinds.All;

    /// <summary>The cheap ones come first, and <see cref="Unevaluated"/> last.</summary>
    public Keyword[] Keywords { get; set; } = [];

    public bool HasUnevaluated { get; set; }

    public bool AsksNothing => Types == Kinds.All && Keywords.Length == 0;

    public Outline Outline => field ??= new(this);

    /// <summary>Whether a value passes.</summary>
    /// <param name="value">The value.</param>
    /// <param name="run">The state of this check.</param>
    /// <param name="evaluated">
    /// A mark for each child of the value, to be set when a keyword has looked at that child. It is null unless an
    /// <see cref="Unevaluated"/> will read it.
    /// </param>
    public bool Accepts(Value value, Evaluation run, bool[]? evaluated = null)
    {
        run.Steps++;
        var kind = KindNames.Of(value);
        if ((Types & kind) == 0)
            return false;
        if (Keywords.Length == 0)
            return true;

        // Unevaluated sees what this schema evaluated, and not what the schemas around it did.
        var marks = HasUnevaluated ? new bool[value.Count] : evaluated;
        var outerScope = run.Enter(anchors);
        var passes = true;
        foreach (var keyword in Keywords)
        {
            if ((keyword.AppliesTo & kind) != 0 && !keyword.Accepts(value, run, marks))
            {
                passes = false;
                break;
            }
        }

        run.Scope = outerScope;
        if (HasUnevaluated)
            CopyMarks(marks, evaluated);
        return passes;
    }

    /// <summary>
    /// As <see cref="Accepts"/>, where failing is no fault: the marks count only if the value passes.
    /// </summary>
    public bool AcceptsOnTrial(Value value, Evaluation run, bool[]? evaluated)
    {
        var marks = evaluated is null ? null : new bool[evaluated.Length];
        if (!Accepts(value, run, marks))
            return false;
        CopyMarks(marks, evaluated);
        return true;
    }

    /// <summary>What is wrong with a value. It is empty only if the value passes.</summary>
    public List<Finding> Explain(Value value, Evaluation run)
    {
        StackGuard.Check();
        var kind = KindNames.Of(value);
        if ((Types & kind) == 0)
            return [Finding.WrongType(Types, value)];

        var findings = new List<Finding>();
        var marks = HasUnevaluated ? new bool[value.Count] : null;
        var outerScope = run.Enter(anchors);
        foreach (var keyword in Keywords.Where(keyword => (keyword.AppliesTo & kind) != 0))
        {
            if (keyword is Unevaluated rest)
                findings.AddRange(rest.ExplainRest(value, run, marks!, othersFailed: findings.Count > 0));
            else if (!keyword.Accepts(value, run, marks))
                findings.AddRange(keyword.Explain(value, run));
        }

        run.Scope = outerScope;
        return findings.Count > 1 ? [.. findings.Distinct()] : findings;
    }

    /// <summary>What is wrong with one child of a container, with paths that start at the container.</summary>
    public IEnumerable<Finding> ExplainChild(Value parent, int slot, Evaluation run)
    {
        var child = parent.Items[slot];
        if (Accepts(child, run))
            return [];
        PathPart part = parent.IsObject ? parent.Container.KeyAt(slot) : slot;
        return Explain(child, run).Select(finding => finding.Under(part));
    }

    private static void CopyMarks(bool[]? from, bool[]? to)
    {
        for (var slot = 0; slot < to?.Length; slot++)
            to[slot] |= from![slot];
    }
}
