namespace Reshape.Verbs.JsonSchemas;

/// <summary><c>anyOf</c>, or <c>oneOf</c> if only one branch may match.</summary>
internal sealed class Alternatives(Subschema[] branches, bool onlyOne) : Keyword
{
    private const int FewestWorthIndexing = 3;

    public override IEnumerable<Subschema> InPlace => branches;

    private TagIndex Index => field ??= new(branches);

    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated)
    {
        var matches = 0;
        var usesIndex = value.IsObject && branches.Length >= FewestWorthIndexing;
        foreach (var branch in usesIndex ? Index.BranchesFor(value) : branches)
        {
            if (!branch.AcceptsOnTrial(value, run, evaluated))
                continue;
            matches++;
            // Where marks are wanted, every branch of anyOf must have its turn to set them.
            var isSettled = onlyOne ? matches > 1 : evaluated is null;
            if (isSettled)
                break;
        }

        return onlyOne ? matches == 1 : matches > 0;
    }

    public override IEnumerable<Finding> Explain(Value value, Evaluation run)
    {
        var matching = Array.FindAll(branches, branch => branch.Accepts(value, run));
        return matching is [] ? MeantBranch.Explain(branches, value, run) : [TooMany(matching, value)];
    }

    private static Finding TooMany(Subschema[] matching, Value value)
    {
        if (value.IsObject && matching.All(branch => branch.Keywords is [RequiredKeys]))
        {
            var keys = matching.Select(branch => string.Join(" with ", branch.Keywords[0].Names.Select(Finding.Key)));
            return new("other", $"must have only one of {string.Join(" and ", keys)}");
        }

        var names = string.Join(" and ", matching.Take(3).Select(Finding.NameOf));
        return new("other", $"must match only one alternative, but matches {names}");
    }

    /// <summary>
    /// Finds the branches that an object can match by the one key that most of them restrict, such as <c>kind</c>.
    /// </summary>
    private sealed class TagIndex
    {
        private readonly Subschema[] _all;
        private readonly string? _key;
        private readonly Subschema[] _untagged = [];
        private readonly Dictionary<Value, Subschema[]> _byTag = [];

        public TagIndex(Subschema[] branches)
        {
            _all = branches;
            var uses = branches.SelectMany(branch => branch.Outline.Tags.Keys).CountBy(key => key);
            _key = uses.OrderByDescending(use => use.Value).FirstOrDefault().Key;
            if (_key is null)
                return;
            _untagged = Array.FindAll(branches, branch => !branch.Outline.Tags.ContainsKey(_key));
            foreach (var branch in branches)
            {
                foreach (var tag in branch.Outline.Tags.GetValueOrDefault(_key, []).Distinct())
                    _byTag[tag] = [.. _byTag.GetValueOrDefault(tag, _untagged), branch];
            }
        }

        public Subschema[] BranchesFor(Value value)
        {
            var tag = _key is null ? Value.Missing : value[_key];
            return tag.IsMissing ? _all : _byTag.GetValueOrDefault(tag, _untagged);
        }
    }
}
