using Cfr.Engine.PublicTree;
using Cfr.Engine.Threading;
using Cfr.Games.Poker;

namespace Cfr.Games.Solutions;

/// <summary>
/// The whole profile of a solution file: the stored streets, and below them each subgame as it is solved again. It
/// keeps the last such subgame.
/// </summary>
internal sealed class FileProfile(SolutionFile file, PokerGame game, int threads) : IPokerProfile, IDisposable
{
    private readonly WorkerPool pool = new(threadCount: 1);
    private BoardTree? boards;
    private (BetNode Deal, CompiledPublicTree Tree, PublicTreeProfile Profile)? resolved;

    public StoredStreets Stored { get; } = new(file, game);

    public double[][] Strategy(BetNode decision, ulong[] dealt) => ProfileAt(decision, dealt).Strategy(decision, dealt);

    public double[][] ValueSums(BetNode node, ulong[] dealt, int player, double[] opponentReach) =>
        ProfileAt(node, dealt).ValueSums(node, dealt, player, opponentReach);

    public double[] EquitySums(BetNode node, ulong[] dealt, int player, double[] opponentReach) =>
        Stored.EquitySums(node, dealt, player, opponentReach);

    public double[] TieSums(ulong[] dealt, int player, double[] opponentReach) =>
        Stored.TieSums(dealt, player, opponentReach);

    public bool IsResolved(BetNode node) => node.BoardRound > Stored.CutRound;

    public void Dispose()
    {
        DropSubgame();
        pool.Dispose();
    }

    private BetNode DealAtCut(BetNode node)
    {
        while (node.BoardRound > Stored.CutRound)
            node = node.Parent!;
        return node;
    }

    private IPokerProfile ProfileAt(BetNode node, ulong[] dealt)
    {
        if (!IsResolved(node)) return Stored;

        BetNode deal = DealAtCut(node);
        Runout runout = Stored.Lanes.Of(dealt[..deal.Round]).Runout;
        if (boards is null || !boards.First.Dealt.AsSpan().SequenceEqual(runout.Dealt))
        {
            DropSubgame();
            boards = new BoardTree(game, Stored.Lanes.Start, runout);
        }
        if (resolved?.Deal != deal)
        {
            DropSubgame();
            double[][] reach = Stored.Reach(game, new LineEnd(deal, [.. runout.Dealt, 0]));
            CompiledPublicTree tree = new CutSubgame(game, Stored, boards, deal, reach).Solve(threads);
            resolved = (deal, tree, new PublicTreeProfile(tree, pool, Stored.Lanes));
        }
        return resolved.Value.Profile;
    }

    private void DropSubgame()
    {
        resolved?.Tree.Dispose();
        resolved = null;
    }
}
