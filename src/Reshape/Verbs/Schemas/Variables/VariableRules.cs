using System.Collections.Immutable;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>One variable of a map: where its value goes, and how its text is read.</summary>
internal sealed record Variable(string Name, Route Route, VariableType Type, Value Default, bool Required);

/// <summary>
/// A compiled environment map, which builds settings from variables: <c>PORT=80</c> may give
/// <c>{server: {port: 80}}</c>.
/// </summary>
internal sealed class VariableRules(
    ImmutableArray<Variable> variables,
    IReadOnlyDictionary<string, Func<string, Value, Value>>? parsers
)
{
    /// <summary>Gives these rules and those of a map written as data.</summary>
    public VariableRules With(Value map)
    {
        var definition = new Definition(map);
        var all = variables.ToBuilder();
        foreach (var name in definition.Keys("an object that maps the names of variables to paths or rules"))
        {
            var rule = definition[name];
            var variable = Load(name, rule);
            foreach (var earlier in all)
            {
                if (earlier.Name == name)
                    throw rule.Mistake($"the map already has {name}");
                if (Collide(earlier.Route.Steps, variable.Route.Steps))
                    throw rule.Mistake(
                        $"the path {variable.Route} of {name} collides with the path {earlier.Route} of {earlier.Name}"
                    );
            }

            all.Add(variable);
        }

        return new(all.ToImmutable(), parsers);
    }

    /// <summary>Reads the variables that an object holds.</summary>
    public Value Read(Value environment)
    {
        if (!environment.IsObject)
        {
            var kind = Description.KindName(environment);
            throw new ReshapeDataException($"fromEnv needs an object of variables, but this value's kind is {kind}")
            {
                Hint = "in the command, $env | fromEnv(…) reads the environment",
            };
        }

        return Read(name => environment[name] is { IsNullOrMissing: false } text ? Strings.TextOf(text) : null);
    }

    /// <summary>Reads the variables through a function, which gives null for one that is not set.</summary>
    public Value Read(Func<string, string?> find)
    {
        var result = Value.EmptyObject;
        var faults = new List<ValidationFault>();
        foreach (var variable in variables)
        {
            var text = find(variable.Name);
            var value = text is null ? variable.Default : variable.Type.Parse(text);
            if (!value.IsMissing)
                result = variable.Route.Write(result, Change.Set(value));
            else if (text is not null)
                faults.Add(TypeFault(variable, isEmpty: text.Length == 0));
            else if (variable.Required)
                faults.Add(new(variable.Name, "required", "is required, but is not set"));
        }

        return faults.Count == 0 ? result : throw Failure(faults);
    }

    /// <summary>
    /// Converts what was read to a caller's type. The converter's error is replaced, since its message quotes the
    /// value, which may be a secret.
    /// </summary>
    public T Convert<T>(Value settings, Func<Value, T> convert)
    {
        try
        {
            return convert(settings);
        }
        catch (ReshapeDataException error)
        {
            var place = Route.Of(error.Parts);
            var culprit = variables.FirstOrDefault(variable => StartsWith(place, variable.Route));
            if (culprit is not null)
                throw Failure([new(culprit.Name, "type", $"does not fit {culprit.Route} in {typeof(T).Name}")]);
            throw new ReshapeDataException($"the variables do not fit {typeof(T).Name}")
            {
                Path = error.Path,
                Hint =
                    "a required member has no variable that is set, or the paths of the map do not have the shape of the type",
            };
        }

        static bool StartsWith(Route place, Route route) =>
            route.Steps.Length <= place.Steps.Length
            && route.Steps.Zip(place.Steps).All(pair => KeyOf(pair.First) == KeyOf(pair.Second));
    }

    private static ValidationFault TypeFault(Variable variable, bool isEmpty)
    {
        var contrast = isEmpty ? ", but is empty" : "";
        return new(variable.Name, "type", $"must be {variable.Type.Wanted}{contrast}");
    }

    private static string KeyOf(Step step) => step is IndexStep index ? index.Key : ((KeyStep)step).Key;

    private static ReshapeValidationException Failure(List<ValidationFault> faults) =>
        new(
            faults.Count == 1 ? "bad variable" : FormattableString.Invariant($"{faults.Count} bad variables"),
            new(faults)
        );

    /// <summary>
    /// Whether one path leads into the other, or they need one container to be both an object and an array.
    /// </summary>
    private static bool Collide(Step[] first, Step[] second)
    {
        foreach (var (a, b) in first.Zip(second))
        {
            if (a.Creates.Kind != b.Creates.Kind)
                return true;
            if (KeyOf(a) != KeyOf(b))
                return false;
        }

        return true;
    }

    private static Route PathOf(Definition keypath)
    {
        var text = keypath.Text("a path, or a rule with a keypath");
        var route = keypath.Compile(text, path => PathParser.ParseLiteral(path));
        if (route.Steps is not [{ Creates.IsObject: true }, ..])
            throw keypath.Mistake("the path of a variable must start with a key");
        if (route.Steps.Any(step => step is IndexStep { Index: < 0 }))
            throw keypath.Mistake("the path of a variable cannot hold a negative index");
        return route;
    }

    private Variable Load(string name, Definition rule)
    {
        if (name.Length == 0)
            throw rule.Mistake("the name of a variable is empty");
        var type = VariableTypes.Of(rule, parsers);
        if (!rule.Value.IsObject)
            return new(name, PathOf(rule), type, Default: Value.Missing, Required: false);
        if (rule["keypath"].IsMissing)
            throw rule.Mistake(
                "this rule has no keypath",
                "say where the value goes, as in \"keypath\": \"server.port\""
            );
        return new(name, PathOf(rule["keypath"]), type, rule["default"].Value, rule["required"].Flag());
    }
}
