using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Jsonc;

/// <summary>A JSON document that has comments, as the origin of its values. Plain JSON has no need of one.</summary>
internal sealed class JsoncSource : DocumentSource
{
    private readonly Dictionary<int, Place> _places = [];
    private int _nextNode;

    private JsoncSource(SourceText source, Value document)
        : base(source) => Documents = [WithOrigins(document)];

    /// <summary>Gives the values of a document their origins, if it has comments.</summary>
    public static Value Over(SourceText source, Value document) =>
        document.IsContainer && HoldsComment(source.Text) ? new JsoncSource(source, document).Documents[0] : document;

    /// <summary>The same, for a document that has been parsed without its text being kept.</summary>
    public static Value Over(Value document) =>
        document is { IsContainer: true, Container: ParsedContainer { IsCompact: false } parsed }
            ? Over(new(System.Text.Encoding.UTF8.GetString(parsed.Text)), document)
            : document;

    /// <summary>
    /// Where the value that an origin names stands. It is null for a value that a repeated key overrides.
    /// </summary>
    public Place? PlaceOf(int node)
    {
        lock (_places)
        {
            if (_places.Count == 0)
                AddPlaces(new(new JsonPlaces(Source).NodeAt(0, Documents[0]), parent: null, index: 0));
            return _places.GetValueOrDefault(node);
        }
    }

    private static bool HoldsComment(ReadOnlySpan<char> text)
    {
        var position = 0;
        while (text[position..].IndexOfAny('"', '/') is >= 0 and var length)
        {
            if (text[position + length] == '/')
                return true;
            position = JsonPlaces.EndOfString(text, position + length + 1);
        }

        return false;
    }

    private Value WithOrigins(Value value)
    {
        StackGuard.Check();
        var node = _nextNode++;
        if (value.Count == 0)
            return Stamp(value, node);
        var children = Array.ConvertAll(value.Container.Items, WithOrigins);
        return Stamp(
            value.IsObject ? Container.ObjectOf(value.Container.Layout, children) : Container.ListOf(children),
            node
        );
    }

    private void AddPlaces(Place place)
    {
        StackGuard.Check();
        var node = place.Node;
        _places[Origin.Of(node.Value).Node] = place;
        if (!node.Value.IsContainer)
            return;
        node.Members = new JsonPlaces(Source).MembersOf(node);

        // Only the last member of a repeated key has the text of its value.
        var seen = new HashSet<string>();
        for (var i = node.Members.Count - 1; i >= 0; i--)
        {
            if (node.Members[i].Key is not { } key || seen.Add(key))
                AddPlaces(new(node.Members[i].Node, place, i));
        }
    }

    /// <summary>A node, and which member of its parent it is.</summary>
    public sealed class Place(Node node, Place? parent, int index)
    {
        private MemberLayout? _layout;

        public Node Node => node;

        public Place? Parent => parent;

        /// <summary>The comments above it and on its line.</summary>
        public (string[] Above, string Beside) CommentsIn(SourceText source)
        {
            if (Parent is null)
                return ([], "");
            Parent._layout ??= new(source, Parent.Node, hasSlashComments: true, gap: "", indent: "");
            return Parent._layout.CommentsOf(index);
        }
    }
}
