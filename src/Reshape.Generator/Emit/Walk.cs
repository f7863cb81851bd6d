using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>A place that a walk has reached.</summary>
/// <param name="Value">The variable that holds what is there.</param>
/// <param name="Path">An expression for the way there. It is only evaluated for an error.</param>
/// <param name="Store">
/// Writes the code that puts a new value there, and then rebuilds everything above. Null if the place is read-only.
/// </param>
internal sealed record Place(string Value, string Path, Action<string>? Store)
{
    /// <summary>Writes the code that takes the place away.</summary>
    public Action? Remove { get; init; }

    /// <summary>A condition under which the place does not exist yet.</summary>
    public string? Absent { get; init; }

    /// <summary>
    /// A condition under which something on the way was created, so that even an equal value must be stored.
    /// </summary>
    public string? Created { get; init; }
}

/// <summary>
/// Writes the straight-line code that goes down a path. A subclass says what happens at the end, and how a parent takes
/// a new child.
/// </summary>
internal abstract class Walk(Output output)
{
    protected Call Call => output.Call;

    protected CodeWriter Code => output.Code;

    protected Names Names => output.Names;

    protected Objects Objects => output.Objects;

    /// <summary>Whether the call puts a value there, so that a place which cannot exist is an error.</summary>
    private bool Writes => Call.Verb is not (Verb.Get or Verb.GetAll or Verb.Remove);

    protected static string? Either(string? first, string? second) =>
        first is null ? second
        : second is null ? first
        : $"{first} || {second}";

    protected static string? IsNull(ITypeSymbol type, string value) => type.IsValueType ? null : $"{value} is null";

    protected abstract void Leaf(Place place);

    /// <summary>Makes the place of a member.</summary>
    protected abstract Place Member(MemberStep step, int n, Place owner, Place child);

    /// <summary>
    /// Makes the place of an item; <paramref name="key"/> is its index, or its key if the step has one.
    /// </summary>
    protected abstract Place Item(Step step, int n, Place owner, Place child, string key);

    /// <summary>Runs after everything below a parent that may have been created.</summary>
    protected virtual void AfterCreated(string condition, Place owner) { }

    /// <summary>Runs after all the items of a collection have been seen.</summary>
    protected virtual void AfterItems(int n, Place owner) { }

    protected void From(string source, Action<string>? store)
    {
        Code.Line($"{Names.Of(Call.Root)} v0 = {source};");
        Down(0, new("v0", "\"\"", store));
    }

    private static string Then(string path, string step) => path == "\"\"" ? step : $"{path} + {step}";

    private void Down(int n, Place place)
    {
        if (n == Call.Steps.Count)
        {
            Leaf(place);
            return;
        }

        // Nothing is created on the way to a step that may find nothing.
        bool creates = Writes && !Call.Steps.Skip(n).Any(step => step is ScanStep { MayReachNothing: true });
        var child = new Place($"v{n + 1}", place.Path, null) { Created = place.Created };
        string declare = $"{Names.Of(Call.Steps[n].Type)} {child.Value} = ";
        switch (Call.Steps[n])
        {
            case MemberStep member:
                DownMember(member, n, place, child, declare, creates);
                break;
            case UnwrapStep:
                Code.If(creates ? null : $"{place.Value}.HasValue", () =>
                {
                    Code.Line($"{declare}{place.Value}.GetValueOrDefault();");
                    Down(
                        n + 1,
                        place with
                        {
                            Value = child.Value,
                            Absent = creates ? $"!{place.Value}.HasValue" : null,
                        }
                    );
                });
                break;
            case EntryStep entry:
                Code.Line($"{declare}{place.Value}.Value;");
                Down(
                    n + 1,
                    place with
                    {
                        Value = child.Value,
                        Store = place.Store is null
                            ? null
                            : value => place.Store($"new {Names.Of(entry.Parent)}({place.Value}.Key, {value})"),
                    }
                );
                break;
            case CastStep cast:
                Code.If($"{place.Value} is null or {Names.Of(cast.Type)}", () =>
                {
                    Code.Line($"{declare}({Names.Of(cast.Type)}){place.Value};");
                    Down(n + 1, place with { Value = child.Value });
                });
                if (Writes)
                    Code.Line(
                        $"else throw {Names.Fault}.WrongType({place.Path}, {place.Value}, typeof({Names.Of(cast.Type)}));"
                    );
                break;
            default:
                Code.If(creates || Call.Steps[n].Parent.IsValueType ? null : $"{place.Value} is not null", () =>
                    DownCollection(n, place, child, declare, creates)
                );
                break;
        }
    }

    private void DownMember(MemberStep step, int n, Place place, Place child, string declare, bool creates)
    {
        string? missing = IsNull(step.Parent, place.Value) ?? place.Absent,
            created = null;
        if (creates && missing is not null)
        {
            if (place.Store is not null && Objects.Empty(step.Parent) is { } empty)
            {
                Code.Line($"bool {created = $"created{n}"} = {missing};");
                Code.Line($"if ({created}) {place.Value} = {empty};");
            }
            else
            {
                Code.Line(
                    $"if ({missing}) throw {Names.Fault}.NullParent({place.Path}, typeof({Names.Of(step.Parent)}));"
                );
            }
        }

        Code.If(creates || step.Parent.IsValueType ? null : $"{place.Value} is not null", () =>
        {
            Code.Line($"{declare}{place.Value}.{Literals.Name(step.Member.Name)};");
            string path = Then(place.Path, Literals.Of((place.Path == "\"\"" ? "" : ".") + step.Member.Name));
            Down(n + 1, Member(step, n, place, child with { Path = path, Created = Either(place.Created, created) }));
        });
        if (created is not null)
            AfterCreated(created, place);
    }

    private void DownCollection(int n, Place place, Place child, string declare, bool creates)
    {
        var step = Call.Steps[n];
        var collection = (step as IndexStep)?.List ?? (step as KeyStep)?.Map ?? ((ScanStep)step).Items;
        string draft = $"draft{n}",
            key = $"key{n}",
            found = $"found{n}";

        // A draft only has to read the caller's own kind of collection, so any interface of it will do.
        var seen = Collection.Of(collection.Type)
            ?? Collection.Of(
                collection.Type.Implemented(collection.Kind == CollectionKind.Map ? "IDictionary" : "IList")!
            )!;
        Code.Line($"var {draft} = new {Names.Draft(seen)}({place.Value});");
        child = child with
        {
            Path = Then(place.Path, step is KeyStep ? $"{Names.Fault}.Step({key})" : $"{draft}.StepTo({key})"),
        };
        void Inside() =>
            Down(
                n + 1,
                Item(step, n, place, child with { Absent = creates && step is not ScanStep ? $"!{found}" : null }, key)
            );

        if (step is ScanStep scan)
        {
            Scan(scan, n, place, child.Value, declare, Inside);
        }
        else if (step is KeyStep keyed)
        {
            Code.Line($"{Names.Of(collection.Key!)} {key} = {output.Operands.Value(keyed.Key, "v0")};");
            Code.Line($"bool {found} = {draft}.TryGet({key}, out {Names.Of(step.Type)} {child.Value});");
            Code.If(creates ? null : found, Inside);
        }
        else
        {
            var indexed = (IndexStep)step;
            string index = output.Operands.Value(indexed.Index, "v0");
            Code.Line($"int {key} = {(indexed.IsInt ? index : $"({index}).GetOffset({draft}.Count)")};");
            Code.Line($"bool {found} = {key} >= 0 && {key} < {draft}.Count;");
            if (Writes)
                Code.Line(
                    $"if (!{found} && {key} != {draft}.Count) throw {Names.Fault}.OutOfRange({child.Path}, {draft}.Count);"
                );
            Code.Line($"{declare}{found} ? {draft}[{key}] : default;");
            Code.If(creates ? null : found, Inside);
        }

        AfterItems(n, place);
    }

    private void Scan(ScanStep scan, int n, Place place, string item, string declare, Action inside)
    {
        bool demands = Writes && !scan.MayReachNothing;
        if (demands)
            Code.Line($"bool found{n} = false;");
        Code.Block(
            scan.Pick is Pick.Last or Pick.LastOrDefault
                ? $"for (int key{n} = draft{n}.Count - 1; key{n} >= 0; key{n}--)"
                : $"for (int key{n} = 0; key{n} < draft{n}.Count; key{n}++)",
            () =>
            {
                Code.Line($"{declare}draft{n}[key{n}];");
                if (output.Operands.Tests(scan, "v0", item) is { } tests)
                    Code.Line($"if (!({tests})) continue;");
                if (demands)
                    Code.Line($"found{n} = true;");
                inside();
                if (scan.Pick != Pick.Each)
                    Code.Line("break;");
            }
        );
        if (demands)
            Code.Line($"if (!found{n}) throw {Names.Fault}.NoMatch({place.Path});");
    }
}
