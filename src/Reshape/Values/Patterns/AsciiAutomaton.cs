namespace Reshape.Values;

/// <summary>
/// Tells whether a pattern matches ASCII text that has no line break, by one look-up for each byte. Native code cannot
/// compile .NET's regular expressions, and on short texts they cost far more than reading the text did.
/// </summary>
/// <remarks>
/// A state stands for the nodes of the <see cref="PatternGraph"/> that the text so far can lead to. States are made
/// when a text first needs them, under a lock. A state is whole before it is linked, so reading takes no lock.
/// </remarks>
internal sealed class AsciiAutomaton
{
    private const int MostStates = 400;
    private const int AsciiCount = 128;

    private static readonly State Matched = new([], Side.Edge, matchesAtEnd: true);
    private static readonly State Undecided = new([], Side.Edge, matchesAtEnd: false);

    private readonly PatternGraph _graph;
    private readonly Dictionary<string, State> _states = [];
    private readonly Lock _gate = new();
    private readonly State _start;

    private AsciiAutomaton(PatternGraph graph)
    {
        _graph = graph;
        _start = StateOf([], Side.Edge);
    }

    /// <summary>What is on one side of a position, as far as an anchor cares.</summary>
    private enum Side
    {
        Edge,
        Word,
        Other,
    }

    /// <summary>Gives null for a pattern that it cannot run.</summary>
    public static AsciiAutomaton? TryCreate(PatternToken[] tokens) =>
        PatternGraph.TryCreate(tokens) is { } graph ? new(graph) : null;

    /// <summary>Gives null if it meets a byte that is not ASCII, or would need too many states.</summary>
    public bool? IsMatch(ReadOnlySpan<byte> text)
    {
        var state = _start;
        foreach (var b in text)
        {
            if (b >= AsciiCount)
                return null;
            state = Volatile.Read(ref state.Links[b].To) ?? AddLink(state, b);
            if (state == Matched)
                return true;
            if (state == Undecided)
                return null;
        }

        return state.MatchesAtEnd;
    }

    private static bool Holds(char anchor, Side before, Side after) =>
        anchor switch
        {
            '^' or 'A' => before == Side.Edge,
            'b' => (before == Side.Word) != (after == Side.Word),
            'B' => (before == Side.Word) == (after == Side.Word),
            _ => after == Side.Edge,
        };

    private State AddLink(State from, byte b)
    {
        lock (_gate)
        {
            var side = char.IsAsciiLetterOrDigit((char)b) || b == '_' ? Side.Word : Side.Other;
            var reached = Reach(from.Nodes, from.Before, side);
            var next = reached
                .Select(index => _graph.Nodes[index])
                .Where(node => (node.Members >> b & 1) != 0)
                .Select(node => node.Next);
            var to = reached.Contains(PatternGraph.Accept) ? Matched : StateOf([.. next.Distinct().Order()], side);
            Volatile.Write(ref from.Links[b].To, to);
            return to;
        }
    }

    private State StateOf(int[] nodes, Side before)
    {
        var key = $"{(int)before}:{string.Join(',', nodes)}";
        if (_states.TryGetValue(key, out var known))
            return known;
        if (_states.Count == MostStates)
            return Undecided;
        var matchesAtEnd = Reach(nodes, before, Side.Edge).Contains(PatternGraph.Accept);
        return _states[key] = new(nodes, before, matchesAtEnd);
    }

    /// <summary>The nodes within reach without reading a character. A match can also start at any position.</summary>
    private HashSet<int> Reach(int[] nodes, Side before, Side after)
    {
        var reached = new HashSet<int>();
        var pending = new Stack<int>([.. nodes, _graph.Start]);
        while (pending.TryPop(out var index))
        {
            if (!reached.Add(index))
                continue;
            var node = _graph.Nodes[index];
            if (node.Other is { } other)
                pending.Push(other);
            if (node.Other is not null || (node.Anchor is { } anchor && Holds(anchor, before, after)))
                pending.Push(node.Next);
        }

        return reached;
    }

    /// <summary>Where a byte leads, or null if no text has needed that yet.</summary>
    private struct Link
    {
        public State? To;
    }

    /// <summary>A position in a text: the nodes that wait there, and what came before it.</summary>
    private sealed class State(int[] nodes, Side before, bool matchesAtEnd)
    {
        public Link[] Links { get; } = new Link[AsciiCount];

        public int[] Nodes => nodes;

        public Side Before => before;

        public bool MatchesAtEnd => matchesAtEnd;
    }
}
