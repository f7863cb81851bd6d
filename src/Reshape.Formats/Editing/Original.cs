using Reshape.Values;

namespace Reshape.Formats.Editing;

/// <summary>A text that has been read, and can give the text of an edited value.</summary>
internal abstract class Original
{
    public const string Mismatch = "the edited text would not read back as the result";

    public abstract Value Value { get; }

    /// <summary>Whether the value is an array of records.</summary>
    public virtual bool HasRecords => false;

    /// <summary>The line on which a record starts, if it is known.</summary>
    public virtual long? LineOf(int record) => null;

    /// <summary>The text with only what differs changed. It has been read back, and gave this value.</summary>
    public abstract string Rewrite(Value value);

    /// <summary>Says why an edit whose result needs no new text may not have done what was meant.</summary>
    public virtual void WarnOfUnchanged(Value value) { }

    /// <summary>Gives the text if it reads as the value, and otherwise refuses the edit.</summary>
    public static string Checked(string text, Value value, Func<string, Value> read)
    {
        Value back;
        try
        {
            back = read(text);
        }
        catch (ReshapeInputException)
        {
            throw Editor.Refusal(Mismatch);
        }

        if (!Equality.AreEqual(back, value))
            throw WithFirstDifference(Editor.Refusal(Mismatch), value, back);
        return text;
    }

    /// <summary>Gives the error the path to the first place where two values differ.</summary>
    private static ReshapeDataException WithFirstDifference(ReshapeDataException error, Value wanted, Value got)
    {
        while (wanted.IsContainer && wanted.Form == got.Form && (wanted.IsObject || wanted.Count == got.Count))
        {
            var parts = wanted.IsObject
                ? wanted.Keys.Concat(got.Keys).Select(key => (PathPart)key)
                : Enumerable.Range(0, wanted.Count).Select(i => (PathPart)i);
            var part = parts.First(part => Child(wanted, part) != Child(got, part));
            error.Parts.Add(part);
            wanted = Child(wanted, part);
            got = Child(got, part);
        }

        return error;

        static Value Child(Value parent, PathPart part) => part.Key is { } key ? parent[key] : parent[(int)part.Index];
    }
}
