using System.Runtime.InteropServices;
using Cfr.Engine.Trees;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// A game after one walk: each player's information sets, and the leaves as terms over sequences. Sets with a single
/// action are left out, since their one sequence is as likely as its parent.
/// </summary>
/// <remarks>
/// One int names a reach. The sequences of all players share the numbers from 0 up, the empty sequence is -1, and a
/// player's <see cref="ReachProducts"/> count from -2 down.
/// </remarks>
internal sealed class SequenceTree : PathVisitor
{
    /// <summary>The entry of <see cref="InfosetOfIndex"/> for an unused index or a set with a single action.</summary>
    public const int NoInfoset = -1;

    private const int FirstProduct = EmptySequence - 1;

    // For each player, from a pair of reaches to the product that has been made of them.
    private readonly Dictionary<long, int>[] knownProducts;

    private SequenceTree(Game game)
        : base(game.Players.Count)
    {
        int players = game.Players.Count;
        Infosets = new List<SequenceInfoset>[players];
        InfosetOfIndex = new int[players][];
        LeafTerms = new List<Term>[players];
        ReachProducts = new List<ReachProduct>[players];
        knownProducts = new Dictionary<long, int>[players];
        for (int player = 0; player < players; player++)
        {
            Infosets[player] = [];
            InfosetOfIndex[player] = new int[game.IndexLimit(player)];
            Array.Fill(InfosetOfIndex[player], NoInfoset);

            // The plan adds a term for each set to the same list.
            LeafTerms[player] = new List<Term>((int)(game.Facts.Leaves + game.Facts.Infosets[player]));
            ReachProducts[player] = [];
            knownProducts[player] = [];
        }
    }

    /// <summary>Each player's sets, parents before children.</summary>
    public List<SequenceInfoset>[] Infosets { get; }

    /// <summary>For each player, from the game's index of a set to its place in <see cref="Infosets"/>.</summary>
    public int[][] InfosetOfIndex { get; }

    /// <summary>
    /// For each player, a term for each leaf that is worth anything. The row is the player's last sequence, the column
    /// names the other players' reach, and the coefficient is chance × payoff.
    /// </summary>
    public List<Term>[] LeafTerms { get; }

    /// <summary>For each player, the products of reaches that its terms need if it has several opponents.</summary>
    public List<ReachProduct>[] ReachProducts { get; }

    public int SequenceCount { get; private set; }

    /// <summary>The largest magnitude of a payoff.</summary>
    public double LargestPayoff { get; private set; }

    public static SequenceTree Of(Game game)
    {
        var tree = new SequenceTree(game);
        game.Walk(tree);
        return tree;
    }

    /// <summary>The place in <see cref="ReachProducts"/> of a reach that is a product.</summary>
    public static int ProductIndexOf(int reach) => FirstProduct - reach;

    protected override int VisitDecision(int player, long index, int actions)
    {
        if (actions == 1) return LastSequence[player];

        ref int infoset = ref InfosetOfIndex[player][index];
        if (infoset == NoInfoset)
        {
            infoset = Infosets[player].Count;
            Infosets[player].Add(new SequenceInfoset(LastSequence[player], SequenceCount, actions));
            SequenceCount += actions;
        }
        return Infosets[player][infoset].FirstSequence;
    }

    protected override void VisitLeaf(ReadOnlySpan<double> payoffs)
    {
        for (int player = 0; player < payoffs.Length; player++)
        {
            double coefficient = ChanceReach * payoffs[player];
            if (coefficient == 0) continue;
            LargestPayoff = Math.Max(LargestPayoff, Math.Abs(payoffs[player]));
            LeafTerms[player].Add(new Term(LastSequence[player], OthersReach(player), coefficient));
        }
    }

    private int OthersReach(int player)
    {
        int reach = EmptySequence;
        for (int other = 0; other < LastSequence.Length; other++)
        {
            int sequence = LastSequence[other];
            if (other == player || sequence == EmptySequence) continue;
            reach = reach == EmptySequence ? sequence : ProductOf(player, reach, sequence);
        }
        return reach;
    }

    private int ProductOf(int player, int left, int right)
    {
        // The odd multiplier keeps keys distinct, and spreads pairs whose halves would cancel in the hash.
        long pair = ((long)left << 32) | (uint)right;
        long key = pair * 0x2545F4914F6CDD1D;
        ref int product = ref CollectionsMarshal.GetValueRefOrAddDefault(knownProducts[player], key, out bool isKnown);
        if (!isKnown)
        {
            product = FirstProduct - ReachProducts[player].Count;
            ReachProducts[player].Add(new ReachProduct(left, right));
        }
        return product;
    }
}

/// <summary>An information set with a choice.</summary>
/// <param name="ParentSequence">The player's own sequence that leads to it.</param>
/// <param name="FirstSequence">The sequence of its first action. Those of the other actions follow.</param>
/// <param name="Actions">The number of its actions.</param>
internal readonly record struct SequenceInfoset(int ParentSequence, int FirstSequence, int Actions);

/// <summary>Two reaches to multiply. The left one may be an earlier product.</summary>
internal readonly record struct ReachProduct(int Left, int Right);
