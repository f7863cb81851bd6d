using System.Text.RegularExpressions;

namespace Reshape.Values;

/// <summary>What a piece of a regular expression does.</summary>
internal enum PatternPart
{
    /// <summary>Matches one character: a literal, a dot, an escape such as <c>\d</c>, or a class.</summary>
    Atom,

    /// <summary>Opens a group that only groups or captures.</summary>
    Open,
    Close,
    Or,
    Repeat,

    /// <summary>Tests a position, as <c>^</c>, <c>\z</c> and <c>\b</c> do.</summary>
    Anchor,

    /// <summary>A comment, or a change of options such as <c>(?i)</c>.</summary>
    Trivia,

    /// <summary>Anything that needs backtracking, such as a back-reference or the start of a look-ahead.</summary>
    Other,
}

/// <summary>A piece of a regular expression.</summary>
/// <param name="Part">What it does.</param>
/// <param name="Text">The piece in .NET's syntax, for text that has no surrogates.</param>
/// <param name="Options">The options in force where it stands.</param>
/// <param name="HasPaired">For an atom, which code points past U+FFFF it matches. Null means none.</param>
internal readonly record struct PatternToken(
    PatternPart Part,
    string Text,
    RegexOptions Options,
    Predicate<int>? HasPaired = null
);
