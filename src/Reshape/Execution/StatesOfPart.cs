namespace Reshape.Execution;

/// <summary>
/// Passes on the states in one list of each state that it gets: see <see cref="Split"/>. Text in place of the list says
/// why there is none.
/// </summary>
/// <param name="part">Which item of a state the list is.</param>
internal sealed class StatesOfPart(int part) : ItemStage("the state")
{
    protected override Sink CreateSink(Sink next) => new Run(part, next);

    private sealed class Run(int part, Sink next) : Sink(null, Copying.OnlyWhatIsHeld)
    {
        protected override bool Accept(Value item)
        {
            var states = item[part];
            if (states.IsString)
                throw new ReshapeDataException(states.AsString());
            foreach (var state in states.Items)
            {
                if (!next.Add(state))
                    return false;
            }

            return true;
        }
    }
}
