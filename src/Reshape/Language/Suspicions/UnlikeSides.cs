using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>
/// An <c>==</c> or <c>!=</c>. It is cleared when its sides are first of one kind. What speaks against it is a pair that
/// differs only in kind: <c>7</c> and <c>"7"</c>, or <c>["a"]</c> and <c>"a"</c>.
/// </summary>
internal sealed class UnlikeSides(ProgramSpan span) : SidesSuspicion
{
    protected override void Weigh(WarningLog log, Value left, Value right)
    {
        if (left.Kind == right.Kind)
            log.Clear(this);
        else if (log.IsUncharged(this) && (Mistake(left, right) ?? Mistake(right, left)) is { } warning)
            log.Charge(this, warning);
    }

    private ProgramWarning? Mistake(Value one, Value other)
    {
        if (one.IsArray && one.Items.Contains(other))
            return new(span, "a list never equals one of its items", "use includes(…) or some(…)");
        if (!one.IsString)
            return null;
        if (other.IsNumber && NumberText.ParseLoosely(one.AsString()) == other)
            return new(span, NumberOrText.Reason, NumberOrText.Hint);
        if (other.Kind == ValueKind.Boolean && one.AsString() == Strings.TextOf(other))
            return new(span, "text never equals true or false", "convert the other side with string()");
        return null;
    }
}
