using Cfr.Engine;
using Cfr.Engine.PublicTree;
using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>
/// Copies a poker profile into a solver whose game has the same cards and the same shape of tree. The two may differ
/// in their ranges, locks and form, and in the suits that they merge.
/// </summary>
internal sealed class PokerStrategyCopy
{
    private readonly IPokerProfile source;
    private readonly PokerGame sourceGame;
    private readonly Solver target;
    private readonly PokerGame targetGame;
    private readonly BoardLanesCache targetLanes;

    // For each player and each hand of the target, the same hand in the source, or a negative number.
    private readonly int[][] sourceHands;

    public PokerStrategyCopy(IPokerProfile source, PokerGame sourceGame, Solver target)
    {
        this.source = source;
        this.sourceGame = sourceGame;
        this.target = target;
        targetGame = (PokerGame)target.Game;
        bool merges = target.Compiled is CompiledPublicTree && target.Plan.Setup.MergesSuits;
        targetLanes = new BoardLanesCache(SuitIsomorphism.StartOf(targetGame, merges));
        sourceHands = [.. targetGame.Dealing.Ranges.Zip(sourceGame.Dealing.Ranges, (own, held) => own.IndicesIn(held))];
    }

    /// <summary>The player whose strategy is copied, or null for all.</summary>
    public int? Player { get; init; }

    /// <summary>The last round to copy, or null for all.</summary>
    public int? LastRound { get; init; }

    /// <summary>
    /// The round after which the source solves each subgame again. Below it the copy goes subgame by subgame, and not
    /// board by board, so that each is solved once.
    /// </summary>
    public int? CutRound { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether a profile of the one game can be copied to the other.</summary>
    public static bool Fits(PokerGame first, PokerGame second)
    {
        static (NodeKind, int, int, int) ShapeOf(BetNode node) =>
            (node.Kind, node.Player, node.Round, node.Children.Length);

        Dealing one = first.Dealing;
        Dealing other = second.Dealing;
        return (one.Deck, one.Board, one.HoleCards) == (other.Deck, other.Board, other.HoleCards)
            && one.Ranges.Length == other.Ranges.Length
            && one.BoardCards.AsSpan().SequenceEqual(other.BoardCards)
            && (one.Flops?.Cards ?? []).AsSpan().SequenceEqual(other.Flops?.Cards ?? [])
            && first.Tree.Nodes.Select(ShapeOf).SequenceEqual(second.Tree.Nodes.Select(ShapeOf));
    }

    public void Run() => CopyFrom(targetLanes.Start, [targetGame.Tree.Root]);

    /// <summary>Copies all that lies below these nodes, on a board and on those that follow it.</summary>
    private void CopyFrom(Runout runout, BetNode[] entries)
    {
        Cancellation.ThrowIfCancellationRequested();
        List<BetNode> nextEntries = [];
        Stack<BetNode> pending = new(entries);
        while (pending.TryPop(out BetNode? node))
        {
            if (node.EndsTheBetting) continue;
            if (node.Kind == NodeKind.Deal)
            {
                nextEntries.Add(node.Children[0]);
                continue;
            }
            bool isCopied = Player is null || Player == node.Player;
            if (isCopied && node.Children.Length > 1) CopyDecision(node, runout);
            Array.ForEach(node.Children, pending.Push);
        }

        if (runout.Round == LastRound || nextEntries.Count == 0) return;
        ulong[] deals = runout.NextDeals();
        int entriesAtOnce = runout.Round == CutRound ? 1 : nextEntries.Count;
        foreach (BetNode[] together in nextEntries.Chunk(entriesAtOnce))
        {
            foreach (ulong cards in deals)
                CopyFrom(runout.After(cards), together);
        }
    }

    /// <summary>A hand that the source does not have keeps the strategy that it has in the target.</summary>
    private void CopyDecision(BetNode decision, Runout runout)
    {
        double[][] strategy = source.Played(sourceGame, sourceGame.Tree.Nodes[decision.Id], runout.Dealt);
        if (target.Compiled is CompiledPublicTree tree)
            LaneStrategy.Write(tree, decision, targetLanes.Of(runout.Dealt), strategy, sourceHands[decision.Player]);
        else
            SetInfosets(decision, runout, strategy);
    }

    private void SetInfosets(BetNode decision, Runout runout, double[][] strategy)
    {
        int[] hands = sourceHands[decision.Player];
        foreach ((int hand, long index) in targetGame.InfosetsAt(decision, runout.Dealt))
        {
            if (hands[hand] < 0) continue;
            target.Compiled.SetAverage(decision.Player, index, Array.ConvertAll(strategy, row => row[hands[hand]]));
        }
    }
}
