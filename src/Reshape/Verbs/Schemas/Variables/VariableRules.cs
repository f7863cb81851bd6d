using System.Collections.Immutable;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>One variable of a map: where its value goes, and how its text is read.</summary>
internal sealed record Variable(string Name, Route Route, VariableType Type, Value Default, bool Required);

/// <summary>A compiled environment map.</summary>
internal sealed class VariableRules(
    ImmutableArray<Variable> variables,
    IReadOnlyDictionary<string, Func<string, Value, Value>>? parsers
)
{
    public bool RunsCallerCode => parsers is not null;

    /// <summary>Gives these rules and those of a map written as data.</summary>
    public VariableRules With(Value map)
    {
        var (definition, all) = (new Definition(map), variables.ToBuilder());
        foreach (var name in definition.Keys("an object that maps the names of variables to paths or rules"))
        {
            var variable = Load(name, definition[name]);
            foreach (var earlier in all)
            {
                if (earlier.Name == name)
                    throw definition[name].Mistake($"the map already has {name}");
                if (Collide(earlier.Route.Steps, variable.Route.Steps))
                    throw definition[name]
                        .Mistake(
                            $"the path {variable.Route} of {name} collides with the path {earlier.Route} of {earlier.Name}"
                        );
            }

            all.Add(variable);
        }

        return new(all.ToImmutable(), parsers);
    }

    /// <summary>Reads the variables that an object holds.</summary>
    public Value Read(Value environment) =>
        environment.IsObject
            ? Read(name => environment[name] is { IsNullOrMissing: false } text ? Strings.TextOf(text) : null)
            : throw new ReshapeDataException(
                $"fromEnv needs an object of variables, but this value's kind is {Description.KindName(environment)}"
            )
            {
                Hint = "in the command, $env | fromEnv(…) reads the environment",
            };

    public Value Read(Func<string, string?> find)
    {
        var (result, faults) = (Value.EmptyObject, new List<ValidationFault>());
        foreach (var variable in variables)
        {
            var text = find(variable.Name);
            var value = text is null ? variable.Default : variable.Type.Parse(text);
            if (!value.IsMissing)
                result = variable.Route.Write(result, Change.Set(value));
            else if (text is not null)
                faults.Add(
                    new(
                        variable.Name,
                        "type",
                        $"must be {variable.Type.Wanted}{(text.Length == 0 ? ", but is empty" : "")}"
                    )
                );
            else if (variable.Required)
                faults.Add(new(variable.Name, "required", "is required, but is not set"));
        }

        return faults.Count == 0 ? result : throw Failure(faults);
    }

    /// <summary>
    /// Converts what was read to a caller's type. A failure is told anew, since the converter's own words quote the
    /// value.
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
            if (variables.FirstOrDefault(variable => Leads(variable.Route, place)) is { } culprit)
                throw Failure([new(culprit.Name, "type", $"does not fit {culprit.Route} in {typeof(T).Name}")]);
            throw new ReshapeDataException($"the variables do not fit {typeof(T).Name}")
            {
                Path = error.Path,
                Hint =
                    "a required member has no variable that is set, or the paths of the map do not have the shape of the type",
            };
        }

        static bool Leads(Route route, Route place) =>
            route.Steps.Length <= place.Steps.Length
            && route.Steps.Zip(place.Steps).All(pair => KeyOf(pair.First) == KeyOf(pair.Second));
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
        var route = keypath.Compile(keypath.Text("a path, or a rule with a keypath"), text =>
            PathParser.ParseLiteral(text)
        );
        if (route.Steps is not [{ Creates.IsObject: true }, ..])
            throw keypath.Mistake("the path of a variable must start with a key");
        return route.Steps.Any(step => step is IndexStep { Index: < 0 })
            ? throw keypath.Mistake("the path of a variable cannot hold a negative index")
            : route;
    }

    private Variable Load(string name, Definition rule)
    {
        if (name.Length == 0)
            throw rule.Mistake("the name of a variable is empty");
        var type = VariableTypes.Of(rule, parsers);
        if (!rule.Value.IsObject)
            return new(name, PathOf(rule), type, default, false);
        if (rule["keypath"].IsMissing)
            throw rule.Mistake(
                "this rule has no keypath",
                "say where the value goes, as in \"keypath\": \"server.port\""
            );
        return new(name, PathOf(rule["keypath"]), type, rule["default"].Value, rule["required"].Flag());
    }
}
