namespace Reshape.Execution;

/// <summary>How a <see cref="Sink"/> stays safe when its items come from a stream.</summary>
internal enum Copying
{
    /// <summary>Each item is copied before the sink sees it, so it may keep anything. This is the default.</summary>
    EveryItem,

    /// <summary>Faster: the sink promises to pass whatever it keeps past the call through <c>Hold</c>.</summary>
    OnlyWhatIsHeld,
}
