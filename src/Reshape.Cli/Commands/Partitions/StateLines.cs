using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Cli;

/// <summary>
/// One state as a line of JSON: an array of the value, and then a note for each scalar of which JSON does not say all.
/// <c>[{"at":"2024-03-01T00:00:00Z"},["date",0]]</c> says that the first child is a date.
/// </summary>
internal static class StateLines
{
    private const string Date = "date";
    private const string Double = "double";

    public static Value Write(Value state)
    {
        List<Value> line = [state];
        AddNotes(state, slots: [], line);
        return Value.Array(line);
    }

    /// <summary>Gives missing if the line is damaged.</summary>
    public static Value Read(Value line) => line.Count > 1 ? Restore(line[0], line.Items[1..], depth: 0) : line[0];

    private static void AddNotes(Value value, List<Value> slots, List<Value> line)
    {
        if (value.IsDate || value.Form == Form.Double)
            line.Add([value.IsDate ? Date : Double, .. slots]);

        // What is still text was not computed.
        if (!value.IsContainer || value.Container is ParsedContainer)
            return;
        StackGuard.Check();
        for (var slot = 0; slot < value.Count; slot++)
        {
            slots.Add(slot);
            AddNotes(value.Items[slot], slots, line);
            slots.RemoveAt(slots.Count - 1);
        }
    }

    /// <summary>Applies the notes that lead to a value or into it. Those for one child stand together.</summary>
    private static Value Restore(Value value, ReadOnlySpan<Value> notes, int depth)
    {
        if (!value.IsContainer)
            return RestoreScalar(value, kind: notes[0][0]);

        StackGuard.Check();
        Value[] children = [.. value.Items];
        while (!notes.IsEmpty)
        {
            var slot = notes[0][depth + 1];
            if (!slot.IsInteger || slot.Integer < 0 || slot.Integer >= children.Length)
                return Value.Missing;

            var count = 1;
            while (count < notes.Length && notes[count][depth + 1] == slot)
                count++;
            ref var child = ref children[slot.Integer];
            child = Restore(child, notes[..count], depth + 1);
            if (child.IsMissing)
                return Value.Missing;
            notes = notes[count..];
        }

        return value.IsObject ? Container.ObjectOf(value.Container.Layout, children) : Container.ListOf(children);
    }

    private static Value RestoreScalar(Value value, Value kind)
    {
        if (kind == Date && value.IsString && Dates.Read(value) is not null)
            return Value.Date(value.AsString());
        return kind == Double && value.IsNumber ? Numbers.ToDouble(value) : Value.Missing;
    }
}
