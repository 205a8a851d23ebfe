using Cfr.Engine.Forms;
using Cfr.Engine.Simd;
using Cfr.Engine.Threading;

namespace Cfr.Engine.SequenceForm;

// This part reads single learners between two iterations.
internal sealed partial class SequenceFormCfr<TLanes>
{
    private InfosetHistories? histories;

    public IInfosetReader OpenReader(Game game) => new Reader(this, histories ??= InfosetHistories.Of(game, plan));

    /// <summary>
    /// It writes the values of a player's sets into the solve's own operands, once. The next iteration writes those
    /// again before it reads them.
    /// </summary>
    private sealed class Reader(SequenceFormCfr<TLanes> form, InfosetHistories histories) : IInfosetReader
    {
        private readonly bool[] hasValues = new bool[form.players.Length];

        public InfosetReading Read(Infoset infoset, WorkerPool pool)
        {
            int player = infoset.PlayerIndex;
            SequencePlayer<TLanes> passes = form.players[player];
            if (!hasValues[player]) passes.ComputeCurrentValues(form.operands, pool);
            hasValues[player] = true;

            double[] strategy = new double[infoset.Actions.Count];
            passes.Tables.GetCurrentStrategy(infoset.Index, strategy);

            PlayerPlan plan = form.plan.Players[player];
            int number = plan.InfosetOfIndex[infoset.Index];
            if (number == SequenceTree.NoInfoset) return Unvisited(strategy);

            (Block block, int lane) = plan.Locate(number);
            (double reach, double othersReach) = histories.ReachAt(player, number, form.operands);
            Rows<byte> state = passes.Tables.LearnerState(block);
            double unit = form.plan.PayoffScale;
            return new InfosetReading
            {
                CurrentStrategy = strategy,
                Regrets = form.kernel.ReadRegrets(state, block.Actions, block.Lanes, lane, unit),
                Values = Array.ConvertAll(passes.ActionValuesAt(form.operands, block, lane), value => value * unit),
                Reach = reach,
                OthersReach = othersReach,
                State = form.kernel.ReadOwnState(state, block.Actions, block.Lanes, lane),
            };
        }

        /// <summary>A walk leaves out a set that no deal can lead to, so that has no learner.</summary>
        private static InfosetReading Unvisited(double[] strategy) => new()
        {
            CurrentStrategy = strategy,
            Regrets = new double[strategy.Length],
            Values = new double[strategy.Length],
        };
    }
}
