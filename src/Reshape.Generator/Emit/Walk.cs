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
    /// A condition under which a parent on the way was created. Then even an equal value must be stored.
    /// </summary>
    public string? Created { get; init; }
}

/// <summary>
/// Writes the straight-line code that goes down a path. A subclass says what happens at the end, and how a parent takes
/// a new child.
/// </summary>
/// <remarks>
/// The emitted variables are numbered by <c>n</c>, the index of the step. Step 1 goes from <c>v1</c> to <c>v2</c>, with
/// the help of <c>draft1</c>, <c>key1</c>, <c>found1</c>, <c>created1</c> and <c>copy1</c>.
/// </remarks>
internal abstract class Walk(Output output)
{
    private const string EmptyPath = "\"\"";

    protected Call Call => output.Call;

    protected CodeWriter Code => output.Code;

    protected Names Names => output.Names;

    protected Objects Objects => output.Objects;

    /// <summary>Whether the call puts a value there. If so, a place that cannot exist is an error.</summary>
    private bool Writes => Call.Verb is not (Verb.Get or Verb.GetAll or Verb.Remove);

    /// <summary>Joins two conditions with <c>||</c>. Null stands for one that never holds.</summary>
    protected static string? Either(string? first, string? second)
    {
        if (first is null)
            return second;
        return second is null ? first : $"{first} || {second}";
    }

    protected static string? IsNull(ITypeSymbol type, string value) => type.IsValueType ? null : $"{value} is null";

    /// <summary>Writes what happens at the end of the path.</summary>
    protected abstract void Leaf(Place place);

    /// <summary>Makes the place of a member.</summary>
    protected abstract Place Member(MemberStep step, int n, Place owner, Place child);

    /// <summary>
    /// Makes the place of an item; <paramref name="key"/> is its index, or its key if the step has one.
    /// </summary>
    protected abstract Place Item(Step step, int n, Place owner, Place child, string key);

    /// <summary>Runs after everything below a member.</summary>
    protected virtual void AfterMember(int n, Place member) { }

    /// <summary>Runs after everything below a parent that may have been created.</summary>
    protected virtual void AfterCreated(string condition, Place owner) { }

    /// <summary>Runs after all the items of a collection have been seen.</summary>
    protected virtual void AfterItems(int n, Place owner) { }

    /// <summary>Writes the whole walk. <paramref name="store"/> writes what is done with a new root.</summary>
    protected void From(string source, Action<string>? store)
    {
        Code.Line($"{Names.Of(Call.Root)} v0 = {source};");
        Down(0, new("v0", EmptyPath, store));
    }

    private static string AppendToPath(string path, string step) => path == EmptyPath ? step : $"{path} + {step}";

    private static Collection CollectionOf(Step step) =>
        step switch
        {
            IndexStep index => index.List,
            KeyStep key => key.Map,
            _ => ((ScanStep)step).Items,
        };

    // A collection type of the caller's own is only read through the draft, so its standard interface will do.
    private static Collection AsStandard(Collection collection)
    {
        if (Collection.Of(collection.Type) is { } standard)
            return standard;
        string name = collection.Kind == CollectionKind.Map ? "IDictionary" : "IList";
        return Collection.Of(collection.Type.Implemented(name)!)!;
    }

    /// <summary>
    /// Whether step n creates what is missing. Nothing is created on the way to a step that may find nothing.
    /// </summary>
    private bool Creates(int n) =>
        Writes && !Call.Steps.Skip(n).Any(step => step is ScanStep { MayReachNothing: true });

    /// <summary>The condition that lets step n pass over a null parent, or null if it needs none.</summary>
    private string? NullGuard(int n, Place place) =>
        Creates(n) || Call.Steps[n].Parent.IsValueType ? null : $"{place.Value} is not null";

    /// <summary>Writes step n, with all the later steps nested inside it.</summary>
    private void Down(int n, Place place)
    {
        if (n == Call.Steps.Count)
        {
            Leaf(place);
            return;
        }

        var child = new Place($"v{n + 1}", place.Path, Store: null) { Created = place.Created };
        string declareChild = $"{Names.Of(Call.Steps[n].Type)} {child.Value} = ";
        switch (Call.Steps[n])
        {
            case MemberStep member:
                DownMember(member, n, place, child, declareChild);
                break;
            case UnwrapStep:
                DownUnwrap(n, place, child, declareChild);
                break;
            case EntryStep entry:
                DownEntry(entry, n, place, child, declareChild);
                break;
            case CastStep cast:
                DownCast(cast, n, place, child, declareChild);
                break;
            default:
                Code.If(NullGuard(n, place), () => DownCollection(n, place, child, declareChild));
                break;
        }
    }

    private void DownUnwrap(int n, Place place, Place child, string declareChild)
    {
        string? guard = Creates(n) ? null : $"{place.Value}.HasValue";
        string? absent = Creates(n) ? $"!{place.Value}.HasValue" : null;
        Code.If(guard, () =>
        {
            Code.Line($"{declareChild}{place.Value}.GetValueOrDefault();");
            Down(n + 1, place with { Value = child.Value, Absent = absent });
        });
    }

    private void DownEntry(EntryStep step, int n, Place place, Place child, string declareChild)
    {
        Action<string>? store = null;
        if (place.Store is not null)
            store = value => place.Store($"new {Names.Of(step.Parent)}({place.Value}.Key, {value})");

        Code.Line($"{declareChild}{place.Value}.Value;");
        Down(n + 1, place with { Value = child.Value, Store = store });
    }

    private void DownCast(CastStep step, int n, Place place, Place child, string declareChild)
    {
        string type = Names.Of(step.Type);
        Code.If($"{place.Value} is null or {type}", () =>
        {
            Code.Line($"{declareChild}({type}){place.Value};");
            Down(n + 1, place with { Value = child.Value });
        });
        if (Writes)
            Code.Line($"else throw {Names.Fault}.WrongType({place.Path}, {place.Value}, typeof({type}));");
    }

    private void DownMember(MemberStep step, int n, Place place, Place child, string declareChild)
    {
        string? created = Creates(n) ? CreateParent(step, n, place) : null;
        Code.If(NullGuard(n, place), () =>
        {
            Code.Line($"{declareChild}{place.Value}.{Literals.Name(step.Member.Name)};");
            string dot = place.Path == EmptyPath ? "" : ".";
            string path = AppendToPath(place.Path, Literals.Of(dot + step.Member.Name));
            var member = Member(step, n, place, child with { Path = path, Created = Either(place.Created, created) });
            Down(n + 1, member);
            AfterMember(n, member);
        });
        if (created is not null)
            AfterCreated(created, place);
    }

    /// <summary>
    /// Writes the code that creates a missing parent, or that throws if none can be made and stored. Gives the variable
    /// that says whether one was created, if there is such a variable.
    /// </summary>
    private string? CreateParent(MemberStep step, int n, Place parent)
    {
        string? missing = IsNull(step.Parent, parent.Value) ?? parent.Absent;
        if (missing is null)
            return null;

        if (parent.Store is null || Objects.Empty(step.Parent) is not { } empty)
        {
            Code.Line(
                $"if ({missing}) throw {Names.Fault}.NullParent({parent.Path}, typeof({Names.Of(step.Parent)}));"
            );
            return null;
        }

        string created = $"created{n}";
        Code.Line($"bool {created} = {missing};");
        Code.Line($"if ({created}) {parent.Value} = {empty};");
        return created;
    }

    private void DownCollection(int n, Place place, Place child, string declareChild)
    {
        var step = Call.Steps[n];
        var collection = CollectionOf(step);
        string draft = $"draft{n}";
        string key = $"key{n}";
        string found = $"found{n}";
        Code.Line($"var {draft} = new {Names.Draft(AsStandard(collection))}({place.Value});");

        string pathStep = step is KeyStep ? $"{Names.Fault}.Step({key})" : $"{draft}.StepTo({key})";
        string? absent = Creates(n) && step is not ScanStep ? $"!{found}" : null;
        string? guard = Creates(n) ? null : found;
        child = child with { Path = AppendToPath(place.Path, pathStep), Absent = absent };
        void Inside() => Down(n + 1, Item(step, n, place, child, key));

        if (step is ScanStep scan)
        {
            Scan(scan, n, place, child.Value, declareChild, Inside);
        }
        else if (step is KeyStep keyed)
        {
            Code.Line($"{Names.Of(collection.Key!)} {key} = {output.Operands.Value(keyed.Key, "v0")};");
            Code.Line($"bool {found} = {draft}.TryGet({key}, out {Names.Of(step.Type)} {child.Value});");
            Code.If(guard, Inside);
        }
        else
        {
            var indexed = (IndexStep)step;
            string index = output.Operands.Value(indexed.Index, "v0");
            string offset = indexed.IsInt ? index : $"({index}).GetOffset({draft}.Count)";
            Code.Line($"int {key} = {offset};");
            Code.Line($"bool {found} = {key} >= 0 && {key} < {draft}.Count;");
            if (Writes)
                Code.Line(
                    $"if (!{found} && {key} != {draft}.Count) throw {Names.Fault}.OutOfRange({child.Path}, {draft}.Count);"
                );
            Code.Line($"{declareChild}{found} ? {draft}[{key}] : default;");
            Code.If(guard, Inside);
        }

        AfterItems(n, place);
    }

    private void Scan(ScanStep scan, int n, Place place, string item, string declareChild, Action inside)
    {
        bool mustMatch = Writes && !scan.MayReachNothing;
        if (mustMatch)
            Code.Line($"bool found{n} = false;");

        string loop = scan.Pick is Pick.Last or Pick.LastOrDefault
            ? $"for (int key{n} = draft{n}.Count - 1; key{n} >= 0; key{n}--)"
            : $"for (int key{n} = 0; key{n} < draft{n}.Count; key{n}++)";
        Code.Block(loop, () =>
        {
            Code.Line($"{declareChild}draft{n}[key{n}];");
            if (output.Operands.Tests(scan, "v0", item) is { } tests)
                Code.Line($"if (!({tests})) continue;");
            if (mustMatch)
                Code.Line($"found{n} = true;");
            inside();
            if (scan.Pick != Pick.Each)
                Code.Line("break;");
        });
        if (mustMatch)
            Code.Line($"if (!found{n}) throw {Names.Fault}.NoMatch({place.Path});");
    }
}
