using System.Globalization;
using System.Text.RegularExpressions;

namespace Reshape.Values;

/// <summary>
/// A valid pattern as a graph of nodes, in Thompson's manner: a text matches if some path to <see cref="Accept"/>
/// spells it. It knows ASCII only.
/// </summary>
internal sealed class PatternGraph
{
    public const int Accept = 0;

    private const int MostTokens = 500;
    private const int MostWork = 2000;

    private readonly PatternToken[] _tokens;
    private readonly Dictionary<(string, RegexOptions), UInt128> _members = [];
    private int _position;
    private int _work;

    private PatternGraph(PatternToken[] tokens)
    {
        _tokens = tokens;
        Start = ReadChoice()(Accept);
    }

    /// <summary>Adds the nodes of a part of the pattern, which lead to <c>next</c>, and gives the first.</summary>
    private delegate int Piece(int next);

    public List<Node> Nodes { get; } = [default];

    public int Start { get; }

    private PatternPart Next => _position < _tokens.Length ? _tokens[_position].Part : PatternPart.Close;

    /// <summary>Gives null for a pattern that needs backtracking, or is large.</summary>
    public static PatternGraph? TryCreate(PatternToken[] tokens)
    {
        if (tokens.Length > MostTokens || Array.Exists(tokens, token => token.Part == PatternPart.Other))
            return null;
        var graph = new PatternGraph(Array.FindAll(tokens, token => token.Part != PatternPart.Trivia));
        return graph._work < MostWork ? graph : null;
    }

    private Piece ReadChoice()
    {
        var pieces = new List<Piece>();
        while (Next is not (PatternPart.Or or PatternPart.Close))
            pieces.Add(ReadRepeated());
        Piece sequence = next => Enumerable.Reverse(pieces).Aggregate(next, (after, piece) => piece(after));
        if (Next == PatternPart.Close)
            return sequence;
        _position++;
        var others = ReadChoice();
        return next => Fork(sequence(next), others(next));
    }

    private Piece ReadRepeated()
    {
        var piece = ReadSingle();
        if (Next != PatternPart.Repeat)
            return piece;
        var (least, most) = BoundsOf(_tokens[_position++].Text);

        // A question mark after it makes it lazy, which does not change whether there is a match.
        if (Next == PatternPart.Repeat)
            _position++;
        return next => Repeat(piece, least, most, next);
    }

    private Piece ReadSingle()
    {
        var token = _tokens[_position++];
        if (token.Part == PatternPart.Anchor)
            return next => Add(new(Members: 0, token.Text[^1], next, Other: null));
        if (token.Part == PatternPart.Atom)
            return next => Add(new(MembersOf(token), Anchor: null, next, Other: null));
        var group = ReadChoice();
        _position++;
        return group;
    }

    private int Repeat(Piece piece, int least, int? most, int next)
    {
        var first = next;
        if (most is null)
        {
            first = Add(default);
            var body = piece(first);
            Nodes[first] = new(Members: 0, Anchor: null, body, next);
        }

        for (var i = least; i < most && ++_work < MostWork; i++)
            first = Fork(piece(first), next);
        for (var i = 0; i < least && ++_work < MostWork; i++)
            first = piece(first);
        return first;
    }

    private static (int Least, int? Most) BoundsOf(string repeat)
    {
        if (repeat is not ['{', .. var inside, '}'])
            return (repeat == "+" ? 1 : 0, repeat == "?" ? 1 : null);
        var bounds = inside.Split(',');
        var least = int.Parse(bounds[0], CultureInfo.InvariantCulture);
        return (least, bounds[^1] == "" ? null : int.Parse(bounds[^1], CultureInfo.InvariantCulture));
    }

    // .NET itself is asked which characters an atom matches, so the two cannot differ on classes or case.
    private UInt128 MembersOf(PatternToken atom)
    {
        if (_members.TryGetValue((atom.Text, atom.Options), out var members))
            return members;
        var regex = new Regex(atom.Text, atom.Options);
        for (var c = '\0'; char.IsAscii(c); c++)
        {
            if (regex.IsMatch([c]))
                members |= UInt128.One << c;
        }

        return _members[(atom.Text, atom.Options)] = members;
    }

    private int Fork(int one, int other) => Add(new(Members: 0, Anchor: null, one, other));

    private int Add(Node node)
    {
        _work++;
        Nodes.Add(node);
        return Nodes.Count - 1;
    }

    /// <summary>An atom, an anchor or a fork.</summary>
    /// <param name="Members">For an atom, a bit for each character that it matches.</param>
    /// <param name="Anchor">For an anchor, its last character.</param>
    /// <param name="Next">The node after it.</param>
    /// <param name="Other">For a fork, the other node after it.</param>
    public readonly record struct Node(UInt128 Members, char? Anchor, int Next, int? Other);
}
