using System.Runtime.CompilerServices;
using Reshape.Values;

namespace Reshape.Execution;

/// <summary>One run of a stage, which items are pushed into.</summary>
internal abstract class Sink(Stage? stage)
{
    protected Stage? Stage => stage;

    /// <summary>Takes an item, which is never missing, and says whether more are wanted.</summary>
    public bool Add(Value item)
    {
        try
        {
            return Accept(item);
        }
        catch (ReshapeDataException error) when (error.InProgram(stage?.Span).PassOn())
        {
            throw;
        }
    }

    protected abstract bool Accept(Value item);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Value Hold(Value value, bool keeps) => keeps ? Detaching.Keep(value) : value;
}
