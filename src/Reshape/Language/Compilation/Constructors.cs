using Reshape.Values;

namespace Reshape.Language;

/// <summary>Builds the arrays and objects that a program writes out.</summary>
internal static class Constructors
{
    /// <summary>
    /// Builds an object, or an array if the layout is null. The result owns <paramref name="values"/>. Missing is left
    /// out of an object, and is null in an array.
    /// </summary>
    public static Value Build(KeyLayout? layout, Value[] values)
    {
        for (var i = values.Length - 1; i >= 0; i--)
        {
            if (!values[i].IsMissing)
                continue;
            if (layout is null)
            {
                values[i] = Value.Null;
            }
            else
            {
                layout = layout.Without(i);
                values = KeyLayout.Except(values, i);
            }
        }
        return layout is null ? Container.ArrayOf(values) : Container.ObjectOf(layout, values);
    }

    /// <summary>An array with a spread, as in <c>[0, ...rest]</c>.</summary>
    public static Evaluate Array(Member[] members, ProgramSpan span) => WithErrorsAt(span, (current, scope) =>
        {
            // The result counts as an edit of the first array that is spread.
            var spread = Value.Missing;
            var items = new ArrayBuilder(members.Length);
            var grows = false;
            for (var i = 0; i < members.Length; i++)
            {
                var member = members[i];
                var value = member.Value.Read(current, scope);
                if (member.IsSpread && spread.IsMissing)
                    spread = value;
                if (!member.IsSpread)
                    items.Add(value);
                else if (i == 0 && value.IsArray && Growth.Suits(value.Container))
                    grows = true;
                else if (value.IsArray || value.IsNullOrMissing)
                    items.AddRange(value.Items);
                else
                    throw BadSpread(member, "an array", value);
            }
            return grows ? Growth.Append(spread, items.Items) : Origin.PassOn(spread, items.Build());
        });

    /// <summary>An object with a spread, a computed key or a repeated key.</summary>
    public static Evaluate Object(Member[] members, ProgramSpan span) => WithErrorsAt(span, (current, scope) =>
        {
            // The result counts as an edit of the first object that is spread.
            var spread = Value.Missing;
            var result = new ObjectBuilder();
            var grows = false;
            for (var i = 0; i < members.Length; i++)
            {
                var member = members[i];
                var value = member.Value.Read(current, scope);
                if (member.IsSpread && spread.IsMissing)
                    spread = value;
                if (grows && value.IsMissing && !member.IsSpread)
                {
                    // Missing removes a key, which only a copy can do.
                    result = new ObjectBuilder(Growth.SetAll(spread, result.Build()));
                    grows = false;
                }

                if (member.Key is { } key)
                    result.Set(Strings.TextOf(key(current, scope)), value);
                else if (i == 0 && value.IsObject && Growth.Suits(value.Container))
                    grows = true;
                else if (value.IsObject)
                    result.SetAll(value);
                else if (!value.IsNullOrMissing)
                    throw BadSpread(member, "an object", value);
            }
            return grows ? Growth.SetAll(spread, result.Build()) : Origin.PassOn(spread, result.Build());
        });

    private static Evaluate WithErrorsAt(ProgramSpan span, Evaluate build) =>
        (current, scope) =>
        {
            try
            {
                return build(current, scope);
            }
            catch (ReshapeDataException error) when (error.InProgram(span).PassOn())
            {
                throw;
            }
        };

    private static ReshapeDataException BadSpread(Member member, string wanted, Value got)
    {
        var error = Description.Needs("...", wanted, got);
        error.Span = member.Span;
        return error;
    }

    /// <summary>A compiled member. An item of an array and a spread have no key.</summary>
    public readonly record struct Member(Evaluate? Key, Operand Value, bool IsSpread, ProgramSpan Span);
}
