using Cfr.Engine;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree;
using Cfr.Engine.Solving;
using Cfr.Engine.Strategies;

namespace Cfr.Games.Poker;

/// <summary>The profile of a poker game's solver, in either form. Disposing it leaves the solver as it is.</summary>
internal sealed class SolverProfile(Solver solver) : IPokerProfile, IDisposable
{
    private readonly PokerGame game = (PokerGame)solver.Game;
    private CompiledPublicTree? copy;
    private PublicTreeProfile? onPublicTree;

    /// <summary>The solver's own tree. The sequence form has no values by hand, so it is copied to one.</summary>
    public CompiledPublicTree Tree => solver.Compiled as CompiledPublicTree ?? (copy ??= CopyToPublicTree());

    public PublicTreeProfile OnPublicTree => onPublicTree ??= new PublicTreeProfile(Tree, solver.Pool);

    public double[][] Strategy(BetNode decision, ulong[] dealt)
    {
        if (solver.Compiled is CompiledPublicTree) return OnPublicTree.Strategy(decision, dealt);

        int handCount = game.Dealing.Ranges[decision.Player].Hands.Length;
        double[][] strategy = Array.ConvertAll(decision.Children, _ => new double[handCount]);
        double[] probabilities = new double[strategy.Length];
        foreach ((int hand, long index) in game.InfosetsAt(decision, dealt))
        {
            solver.Compiled.GetAverage(decision.Player, index, probabilities);
            for (int action = 0; action < strategy.Length; action++)
                strategy[action][hand] = probabilities[action];
        }
        return strategy;
    }

    public double[][] ValueSums(BetNode node, ulong[] dealt, int player, double[] opponentReach) =>
        OnPublicTree.ValueSums(node, dealt, player, opponentReach);

    public double[] EquitySums(BetNode node, ulong[] dealt, int player, double[] opponentReach) =>
        OnPublicTree.EquitySums(node, dealt, player, opponentReach);

    public double[] TieSums(ulong[] dealt, int player, double[] opponentReach) =>
        OnPublicTree.TieSums(dealt, player, opponentReach);

    public void Dispose() => copy?.Dispose();

    private CompiledPublicTree CopyToPublicTree()
    {
        solver.RequireListed("the value of a node", "Read the strategy by its information sets, without a line");
        var setup = new Setup(new Rule(), GameForm.PublicTree, Precision: 32) { MergesSuits = false };
        var tree = (CompiledPublicTree)game.Compile(setup);
        try
        {
            foreach ((Infoset infoset, double[] probabilities) in StrategyWriter.Entries(game, solver.Compiled))
                tree.SetAverage(infoset.PlayerIndex, infoset.Index, probabilities);
            return tree;
        }
        catch
        {
            tree.Dispose();
            throw;
        }
    }
}
