namespace Reshape;

/// <summary>One thing that is wrong with a value, or with an environment variable.</summary>
public sealed record ValidationFault
{
    internal ValidationFault(string path, string code, string message, bool hasOwnMessage = false)
    {
        Path = path;
        Code = code;
        Message = message;
        HasOwnMessage = hasOwnMessage;
    }

    /// <summary>The place, such as <c>pets[1].id</c>, or the name of the variable. It is empty for the root.</summary>
    public string Path { get; }

    /// <summary>
    /// The kind of fault: <c>required</c>, <c>type</c>, <c>format</c>, <c>range</c>, <c>other</c> or <c>unknown</c>.
    /// </summary>
    public string Code { get; }

    /// <summary>
    /// The rule's own message, or else a sentence whose subject is the place: "must be an integer, but is a string".
    /// </summary>
    public string Message { get; }

    internal bool HasOwnMessage { get; }

    /// <summary>Gives <c>path: message</c>, or just the message for the root.</summary>
    public override string ToString() => Path.Length == 0 ? Message : $"{Path}: {Message}";
}
