using System.Runtime.InteropServices;

namespace Cfr.Games.Gambit;

/// <summary>
/// A game tree as its .efg file lists it. A mover is a player, counted from 0, or chance, which follows the last
/// player.
/// </summary>
internal sealed class EfgTree
{
    /// <summary>The mover of a terminal node.</summary>
    public const int NoMover = -1;

    /// <summary>The outcome of a node that adds no payoffs.</summary>
    public const int NoOutcome = -1;

    private readonly int players;

    // Outcome by outcome, with one payoff for each player.
    private readonly List<double> payoffs = [];

    public EfgTree(int players)
    {
        this.players = players;
        Sets = new List<Set>[players + 1];
        SetIndexByNumber = new Dictionary<long, int>[players + 1];
        for (int mover = 0; mover <= players; mover++)
        {
            Sets[mover] = [];
            SetIndexByNumber[mover] = [];
        }
    }

    public int ChanceMover => players;

    /// <summary>In depth-first order, parents first.</summary>
    public List<Node> Nodes { get; } = [];

    /// <summary>Each mover's information sets, in order of first appearance.</summary>
    public List<Set>[] Sets { get; }

    /// <summary>For each mover, from a set's number in the file to its index in <see cref="Sets"/>.</summary>
    public Dictionary<long, int>[] SetIndexByNumber { get; }

    /// <summary>Adds an information set, and returns its index.</summary>
    public int AddSet(int mover, Set set)
    {
        int index = Sets[mover].Count;
        Sets[mover].Add(set);
        SetIndexByNumber[mover][set.Number] = index;
        return index;
    }

    /// <summary>Adds the outcome with the next index.</summary>
    public void AddOutcome(ReadOnlySpan<double> outcome) => payoffs.AddRange(outcome);

    public ReadOnlySpan<double> PayoffsOf(int outcome) =>
        CollectionsMarshal.AsSpan(payoffs).Slice(outcome * players, players);

    /// <summary>A node, with the indices of its information set and of its outcome.</summary>
    public readonly record struct Node(int Mover, int Set, int Outcome);

    /// <summary>An information set, and the offset of its first description. Only chance has probabilities.</summary>
    public readonly record struct Set(long Number, string Name, string[] Actions, double[] Probabilities, int Offset);
}
