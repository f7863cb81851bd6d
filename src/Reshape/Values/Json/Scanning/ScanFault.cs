namespace Reshape.Values.Json;

/// <summary>Why a scan stopped short.</summary>
internal enum ScanFault
{
    None,
    Value,
    Key,
    Colon,
    CommaOrBrace,
    CommaOrBracket,
    Word,
    Number,
    Escape,
    ControlCharacter,
    Encoding,
    Comment,
    StrictComment,
    StrictComma,
    Depth,
    Size,
    Leftover,
    LineEnd,
}
