using Reshape.Execution;
using Reshape.Paths;
using Reshape.Paths.JsonPath;
using Reshape.Paths.Pointers;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>The functions that read or edit by a path.</summary>
internal static class EditFunctions
{
    public static Function[] Rows() =>
        [
            new(
                "get",
                "path, fallback:own?",
                "The value at the path, or the fallback if it is missing.",
                "{a: {b: 1}} | [get(\"a.b\"), get(.c, 0)]",
                a => EditVerbs.Get(a.Path(0), a.OptionalFn(1))
            ),
            new("has", "path", "Whether anything is at the path. Null counts.", "{a: null} | [has(.a), has(.b)]", a =>
                EditVerbs.Has(a.Path(0))
            ),
            new(
                "require",
                "path",
                "The value at the path, or an error that names the first absent step.",
                "{user: {id: 7}} | require(.user.id)",
                a => EditVerbs.Require(a.Path(0))
            ),
            new(
                "locate",
                "path",
                "The path and the value of everything that is there, as one flat list.",
                "{a: [{id: 1}], id: 2} | locate(..id)",
                a => EditVerbs.Locate(a.Path(0))
            ),
            new(
                "set",
                "path, value:own, options?",
                "Sets a value, and creates what is absent on the way. With {overwrite: true} it replaces a scalar that is in the way.",
                "{} | set(.tags[0], \"new\")",
                Set
            ),
            new(
                "update",
                "path, fn:fnN",
                "Replaces each value that is there. The function gets (value, parent, grandparent, …).",
                "{items: [{qty: 1}, {qty: 2}]} | update(.items.qty, . * 10)",
                a => Update(a, creates: false)
            ),
            new(
                "upsert",
                "path, fn:fnN",
                "As update, but it also runs where the value is missing.",
                "{} | upsert(.hits, (. ?? 0) + 1)",
                a => Update(a, creates: true)
            ),
            new(
                "default",
                "path, value:own, …",
                "Fills what is missing or null.",
                "{port: null} | default(.port, 80, .host, \"localhost\")",
                Default
            ),
            new(
                "remove",
                "path, …",
                "Removes what the paths lead to. They all refer to the value as it was.",
                "{a: 1, list: [7, 8, 9]} | remove(.a, .list[0, 1])",
                a => EditVerbs.Remove(a.Name, a.Paths())
            ),
            new("omit", "path, …", "Another name for remove.", "[{id: 1, token: \"x\"}] | omit(.token)", a =>
                EditVerbs.Remove(a.Name, a.Paths())
            ),
            new(
                "pick",
                "path, …",
                "Keeps only the paths, in the order named.",
                "{a: 1, b: {c: 2, d: 3}} | pick(.b.c, .a)",
                a => EditVerbs.Pick(a.Paths())
            ),
            new(
                "rename",
                "path, name:own",
                "Gives a key another name, in the same place. A key that already has that name is replaced.",
                "{nm: \"Ada\", age: 36} | rename(.nm, \"name\")",
                Rename
            ),
            new(
                "derive",
                "from:path, to:path, fn?",
                "Computes one field from another. If both paths start with the same list, as with .orders here, it runs on each item of that list.",
                "{orders: [{prices: [3, 5]}]} | derive(.orders.prices, .orders.total, sum())",
                a => EditVerbs.Derive(a.Path(0), a.Path(1), a.OptionalFn(2))
            ),
            Function.PathNotation(
                "jsonPath",
                "An RFC 9535 JSONPath, wherever a path is wanted. By itself it reads, and gives one flat list. A name does not cross arrays.",
                "{books: [{price: 8}, {price: 23}]} | set(jsonPath(\"$.books[?@.price < 10].cheap\"), true)",
                JsonPathParser.Parse
            ),
            Function.PathNotation(
                "pointer",
                "An RFC 6901 JSON Pointer, wherever a path is wanted. By itself it reads. Writing to - appends to an array.",
                "{tags: [\"a\"]} | set(pointer(\"/tags/-\"), \"b\")",
                PointerParser.Parse
            ),
        ];

    private static Stage Set(Arguments arguments)
    {
        var value = arguments.Fn(1);
        var options = arguments.Options(2, "overwrite")["overwrite"].IsTruthy
            ? new PathOptions { OnObstacle = Obstacle.Overwrite }
            : null;
        return EditVerbs.Write("set", arguments.Path(0), subject => Change.Set(value.Call(subject), options));
    }

    private static Stage Update(Arguments arguments, bool creates)
    {
        var function = arguments.Fn(1);
        // The ancestors are gathered only for a function that looks at them.
        var change =
            function.Arity == 1
                ? Change.Update(value => function.Call(value), creates)
                : Change.Update((value, place) => function.Call(place.Ancestors.Prepend(value).ToArray()), creates);
        return EditVerbs.Write(arguments.Name, arguments.Path(0), _ => change);
    }

    private static Stage Default(Arguments arguments)
    {
        var pairs = new (PathSource, Func<Value, Value>)[arguments.Count / 2];
        for (var i = 0; i < arguments.Count; i += 2)
            pairs[i / 2] = (arguments.Path(i), arguments.Fn(i + 1).Call);
        return EditVerbs.Default(pairs);
    }

    private static Stage Rename(Arguments arguments)
    {
        var name = arguments.Fn(1);
        return EditVerbs.Write("rename", arguments.Path(0), subject =>
        {
            var text = name.Call(subject);
            if (!text.IsString && !text.IsNumber)
                throw Description.Needs("rename", "a string for 'name'", text);
            return Change.Rename(Strings.TextOf(text));
        });
    }
}
