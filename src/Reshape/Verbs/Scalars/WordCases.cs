using System.Globalization;
using System.Text;

namespace Reshape.Verbs;

/// <summary>Spells the words of a name in another style. Digits stay with the word before them.</summary>
internal static class WordCases
{
    public static string Camel(string text) =>
        string.Concat(Words(text).Select((word, i) => i == 0 ? word : Capitalize(word)));

    public static string Pascal(string text) => string.Concat(Words(text).Select(Capitalize));

    public static string Joined(string text, char separator) => string.Join(separator, Words(text));

    private static string Capitalize(string word)
    {
        var width = CodePoints.Width(word);
        return TextVerbs.ToUpperCase(word[..width]) + word[width..];
    }

    /// <summary>The words, in lower case.</summary>
    private static string[] Words(string text)
    {
        // An apostrophe does not end a word.
        var letters = text.EnumerateRunes().Where(letter => letter.Value is not ('\'' or '’')).ToArray();
        var spaced = new StringBuilder();
        for (var i = 0; i < letters.Length; i++)
        {
            if (StartsWord(letters, i))
                spaced.Append(' ');
            spaced.Append(IsInWord(letters[i]) ? letters[i].ToString() : " ");
        }

        return TextVerbs.ToLowerCase(spaced.ToString()).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    // In a run of capitals, as in HTTPResponse, only the last can start a word. A lone s after it is a plural: userIDs.
    private static bool StartsWord(Rune[] letters, int i)
    {
        if (i == 0 || !Rune.IsUpper(letters[i]))
            return false;
        if (!Rune.IsUpper(letters[i - 1]))
            return true;
        return IsLower(i + 1) && (letters[i + 1].Value != 's' || IsLower(i + 2));

        bool IsLower(int at) => at < letters.Length && Rune.IsLower(letters[at]);
    }

    private static bool IsInWord(Rune letter) =>
        Rune.IsLetter(letter)
        || Rune.IsNumber(letter)
        || Rune.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
