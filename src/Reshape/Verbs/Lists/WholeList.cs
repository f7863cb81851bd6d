using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary>A list verb that needs all the items at once.</summary>
internal sealed class WholeList(string name, Func<Value, Value> function) : Stage(name)
{
    public override Value Apply(Value subject) => subject.IsArray ? function(subject) : PassNull(subject);
}
