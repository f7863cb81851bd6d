using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Toml;

/// <summary>TOML that has been read. It is the origin of its values, and can find the text of each.</summary>
internal sealed class TomlSource : DocumentSource
{
    private readonly Lazy<Places> _places;
    private int _nextNode;

    public TomlSource(SourceText source)
        : base(source)
    {
        var reader = new TomlReader(source, this);
        Documents = [reader.Read()];
        HasComments = reader.HasSeenComment;
        _places = new(() => new(new TomlPlaces(source).Find(Documents[0])));
    }

    public TomlTable Root => _places.Value.Root;

    /// <summary>The text of a number, a date or a time, if it is not what its value prints as.</summary>
    public static string? SpellingOf(Value value) => Marks.SpellingOf(value, TomlFormat.Instance.Name);

    /// <summary>
    /// Whether a value is a date, a time, <c>inf</c> or <c>nan</c>, which are text that has no quotes.
    /// </summary>
    public static bool IsLiteral(Value value) => value.IsString && SpellingOf(value) is not null;

    /// <summary>Gives a value that has just been read its origin.</summary>
    /// <param name="value">The value.</param>
    /// <param name="word">Its text, if it is a scalar without quotes.</param>
    public Value Add(Value value, ReadOnlySpan<char> word = default)
    {
        var node = _nextNode++;
        var isSpeltItsOwnWay = value.IsNumber ? !NumberText.IsJson(word) : value.IsString && !word.IsEmpty;
        if (isSpeltItsOwnWay)
            AddMark(node, new(Tag: null, word.ToString(), TomlFormat.Instance.Name));
        return Stamp(value, node);
    }

    /// <summary>
    /// The table, list or statement that an origin names. It is null for what stands inside a statement.
    /// </summary>
    public TomlPart? PartAt(int node) => _places.Value.Parts.GetValueOrDefault(node);

    /// <summary>The text after an equals sign, or the piece of it, that an origin names.</summary>
    public Node? NodeAt(int node) => _places.Value.Nodes.GetValueOrDefault(node);

    /// <summary>All the parts and nodes of the text, by number.</summary>
    private sealed class Places
    {
        public Places(TomlTable root)
        {
            Root = root;
            Add(root, parent: null);
        }

        public TomlTable Root { get; }

        public Dictionary<int, TomlPart> Parts { get; } = [];

        public Dictionary<int, Node> Nodes { get; } = [];

        private void Add(TomlPart part, TomlPart? parent)
        {
            StackGuard.Check();
            part.Parent = parent;
            Parts[Origin.Of(part.Value).Node] = part;
            if (part is TomlStatement statement)
                Add(statement.Member.Node);
            foreach (var child in part.Children)
                Add(child, part);
        }

        private void Add(Node node)
        {
            StackGuard.Check();
            Nodes[Origin.Of(node.Value).Node] = node;
            foreach (var member in node.Members)
                Add(member.Node);
        }
    }
}
