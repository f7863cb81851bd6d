namespace Reshape.Values.Json;

/// <summary>Why a scan stopped short.</summary>
internal enum ScanFault
{
    None,

    /// <summary>No value starts where one must.</summary>
    Value,

    /// <summary>No key in double quotes starts where one must.</summary>
    Key,

    /// <summary>No colon follows a key.</summary>
    Colon,

    /// <summary>Something else follows a value in an object.</summary>
    CommaOrBrace,

    /// <summary>Something else follows an item of an array.</summary>
    CommaOrBracket,

    /// <summary>A word other than true, false or null.</summary>
    Word,

    /// <summary>A number lacks a digit, or has a leading zero.</summary>
    Number,

    /// <summary>A backslash in a string starts no valid escape.</summary>
    Escape,

    /// <summary>A string holds a raw control character, or is not closed.</summary>
    ControlCharacter,

    /// <summary>The bytes are not valid UTF-8.</summary>
    Encoding,

    /// <summary>A comment is not closed, or holds a Unicode line separator.</summary>
    Comment,

    /// <summary>A comment in strict JSON.</summary>
    StrictComment,

    /// <summary>A trailing comma in strict JSON.</summary>
    StrictComma,

    /// <summary>The nesting passes the limit.</summary>
    Depth,

    /// <summary>A document or record passes the size limit.</summary>
    Size,

    /// <summary>Text follows the end of the document.</summary>
    Leftover,

    /// <summary>A record that is a number or a word runs into other text.</summary>
    LineEnd,
}
