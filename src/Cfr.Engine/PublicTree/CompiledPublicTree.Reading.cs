using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Simd;
using Cfr.Engine.Threading;

namespace Cfr.Engine.PublicTree;

// This part reads single learners between two iterations. All boards must be in this process.
internal sealed partial class CompiledPublicTree<TLanes>
{
    public override IInfosetReader OpenReader(Game game) => new Reader(this);

    /// <summary>Each node on the way to a decision, with the branch taken, or null if it is not below.</summary>
    private static Stack<(PublicNode Node, int Branch)>? PathTo(int decision, PublicNode from)
    {
        if (from is PublicNode.Decision { Id: int id } && id == decision) return [];
        PublicNode[] children = from switch
        {
            PublicNode.Decision choice => choice.Children,
            PublicNode.Chance deal => [deal.Next],
            _ => [],
        };
        foreach ((int branch, PublicNode child) in children.Index())
        {
            if (PathTo(decision, child) is not { } path) continue;
            path.Push((from, branch));
            return path;
        }
        return null;
    }

    /// <summary>Each player's current reach at a node, by lane and with the range's weights.</summary>
    private float[][] CurrentReach(int node, Board target)
    {
        Board board = Game.FirstBoard;
        float[][] reach = [[.. RootReach[0]], [.. RootReach[1]]];
        foreach ((PublicNode step, int branch) in PathTo(node, Game.Root)!)
        {
            if (step is PublicNode.Chance)
            {
                board = board.ChildToward(target);
                reach = [board.Ranges[0].FromParent(reach[0]), board.Ranges[1].FromParent(reach[1])];
            }
            else if (step is PublicNode.Decision { Children.Length: > 1 } decision)
            {
                float[] probabilities = CurrentStrategy(decision.Id, board)[branch];
                for (int lane = 0; lane < probabilities.Length; lane++)
                    reach[decision.Player][lane] *= probabilities[lane];
            }
        }
        return reach;
    }

    /// <summary>A row for each action, without padding.</summary>
    private float[][] CurrentStrategy(int node, Board board)
    {
        ScheduledDecision decision = decisionsById[node];
        int lanes = board.Ranges[decision.Player].Count;
        float[] probabilities = new float[decision.Actions * lanes];
        GetLocalWeights(decision, board, probabilities, current: true);
        return [.. probabilities.Chunk(lanes)];
    }

    private float[] RangeWeightsOn(Board target, int player)
    {
        Board board = Game.FirstBoard;
        float[] weights = Game.RangeWeights[player];
        while (board != target)
        {
            board = board.ChildToward(target);
            weights = board.Ranges[player].FromParent(weights);
        }
        return weights;
    }

    private NodeReading ReadNode(int node, Board board, int player, WorkerPool pool)
    {
        float[][] reach = CurrentReach(node, board);
        float[] opponentReach = reach[1 - player];

        // A fold that pays 1 is worth the reach of the opponent's hands that a hand can meet.
        var one = new Payoff(Win: 1, Tie: 1, Loss: 1);
        return new NodeReading(node, board)
        {
            Strategy = CurrentStrategy(node, board),
            Values = LocalNodeValues(node, board, player, opponentReach, current: true, pool),
            Matchups = ValuesOfTree(new PublicNode.Terminal(one, one), board, player, [opponentReach], pool)[0],
            Reach = reach[player],
            RangeWeights = RangeWeightsOn(board, player),
        };
    }

    /// <summary>All hands at one node, by lane. The values and matchups leave out chance.</summary>
    private sealed record NodeReading(int Node, Board Board)
    {
        public required float[][] Strategy { get; init; }

        public required double[][] Values { get; init; }

        public required double[] Matchups { get; init; }

        public required float[] Reach { get; init; }

        public required float[] RangeWeights { get; init; }
    }

    /// <summary>It keeps the last node, since the next question is mostly about another hand there.</summary>
    private sealed class Reader(CompiledPublicTree<TLanes> tree) : IInfosetReader
    {
        private NodeReading? last;

        public InfosetReading Read(Infoset infoset, WorkerPool pool)
        {
            int player = infoset.PlayerIndex;
            (int node, Board board, int lane) = tree.Game.Locate(player, infoset.Index);
            if (last is null || last.Node != node || last.Board != board)
                last = tree.ReadNode(node, board, player, pool);

            double rangeWeight = last.RangeWeights[lane];
            double chanceReach = rangeWeight * tree.scale.ChanceReach(board);
            double othersReach = chanceReach * last.Matchups[lane];
            double baseline = othersReach * tree.Game.Baselines[player];

            // A rule to which the size of values matters has learned from values that have the range's weights.
            ref readonly RangeTables range = ref tree.learners.For(board, player);
            double regretUnit = tree.scale.PayoffUnit(board, player) * (range.HasRangeWeights ? 1 : rangeWeight);
            ScheduledDecision decision = tree.decisionsById[node];
            Rows<byte> state = range.State(decision);
            return new InfosetReading
            {
                CurrentStrategy = Array.ConvertAll(last.Strategy, row => (double)row[lane]),
                Regrets = range.Kernel.ReadRegrets(state, decision.Actions, range.Lanes, lane, regretUnit),
                Values = Array.ConvertAll(last.Values, row => (chanceReach * row[lane]) + baseline),
                Reach = rangeWeight > 0 ? last.Reach[lane] / rangeWeight : 0,
                OthersReach = othersReach,
                State = range.Kernel.ReadOwnState(state, decision.Actions, range.Lanes, lane),
            };
        }
    }
}
