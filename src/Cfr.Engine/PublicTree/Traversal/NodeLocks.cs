using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>Applies a board's <see cref="LockedHands"/> to the [action][hand] rows of a decision node.</summary>
internal static class NodeLocks
{
    [MethodImpl(Jit.Inline)]
    public static bool Exist(Board board, in ScheduledDecision decision) =>
        board.Locks is not null && board.Locks.Contains(decision.Id);

    public static void OverwriteStrategy(Board board, in ScheduledDecision decision, Rows<float> strategy)
    {
        foreach ((int[] lanes, float[] probabilities) in board.Locks![decision.Id])
        {
            for (int action = 0; action < probabilities.Length; action++)
            {
                foreach (int lane in lanes)
                    strategy[action][lane] = probabilities[action];
            }
        }
    }

    /// <summary>
    /// Gives every action of a locked hand the value of the locked strategy, so that neither a learner nor a best
    /// response can gain by leaving it.
    /// </summary>
    public static void EqualiseValues(Board board, in ScheduledDecision decision, Rows<float> actionValues)
    {
        foreach ((int[] lanes, float[] probabilities) in board.Locks![decision.Id])
        {
            foreach (int lane in lanes)
            {
                float value = 0;
                for (int action = 0; action < probabilities.Length; action++)
                    value += probabilities[action] * actionValues[action][lane];
                for (int action = 0; action < probabilities.Length; action++)
                    actionValues[action][lane] = value;
            }
        }
    }

    /// <summary>Gives each locked hand the value of its equalised actions, whatever its learner has written.</summary>
    public static void RestoreValues(
        Board board, in ScheduledDecision decision, Rows<float> actionValues, Rows<float> value)
    {
        foreach (LockedHands hands in board.Locks![decision.Id])
        {
            foreach (int lane in hands.Lanes)
                value[0][lane] = actionValues[0][lane];
        }
    }
}
