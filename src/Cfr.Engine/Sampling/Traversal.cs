using System.Runtime.CompilerServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Trees;

namespace Cfr.Engine.Sampling;

/// <summary>What all traversals of a solve have in common.</summary>
/// <param name="Source">What refusals name.</param>
/// <param name="Players">How many there are.</param>
/// <param name="Rule">The kind of sampling, and how much it explores.</param>
/// <param name="Random">The stream of the seed.</param>
/// <param name="PayoffUnit">What payoffs are divided by, to keep the learners' numbers near 1.</param>
internal sealed record TraversalSettings(string Source, int Players, Rule Rule, RandomStream Random, double PayoffUnit);

/// <summary>Samples iterations into a log. It serves one thread at a time.</summary>
internal abstract class Traversal(SampleLog log)
{
    public SampleLog Log { get; } = log;

    /// <summary>Does one traversal for each player in each of these iterations of a batch.</summary>
    /// <param name="batch">With the seed and the iteration, it alone fixes the random numbers.</param>
    /// <param name="first">The first iteration.</param>
    /// <param name="end">The one after the last.</param>
    public abstract void Sample(long batch, long first, long end);
}

/// <summary>
/// External and outcome sampling, after Lanctot, Waugh, Zinkevich and Bowling (2009). Both give unbiased estimates of
/// the counterfactual values of the traversing player's actions, and of every player's own reach, which is its weight
/// in the average strategy.
/// </summary>
internal sealed class Traversal<THistories, THistory>(THistories histories, TraversalSettings settings, SampleLog log)
    : Traversal(log)
    where THistories : struct, IHistories<THistory>
    where THistory : struct
{
    // Each of the traversing player's decisions on a line takes a frame of the stack.
    private const int MostOwnDecisions = 2000;

    // Outcome sampling divides by the probability of a whole line, which could otherwise overflow.
    private const double LeastSampleReach = 1e-100;

    // A player has a stream for chance, one for the players' actions, and one for the play that samples its own reach.
    private const int ChanceStream = 0;
    private const int ActionStream = 1;
    private const int OwnReachStream = 2;
    private const int StreamsPerPlayer = 3;

    private readonly RandomStream[] streams = new RandomStream[settings.Players * StreamsPerPlayer];
    private readonly double payoffFactor = 1 / settings.PayoffUnit;
    private readonly double exploration = settings.Rule.Explore;

    // With two players, how often a traversal comes to an opponent's set depends on no changing strategy but the
    // opponent's own. With any other number, the average needs a play of its own.
    private readonly bool averagesOpponent = settings.Players == 2;

    private int player;

    [MethodImpl(Jit.Hot)]
    public override void Sample(long batch, long first, long end)
    {
        RandomStream ofBatch = settings.Random.For(batch);
        for (int stream = 0; stream < streams.Length; stream++)
            streams[stream] = ofBatch.For(stream);

        for (long t = first; t < end; t++)
        {
            for (player = 0; player < settings.Players; player++)
            {
                ReadOnlySpan<RandomStream> own = streams.AsSpan(player * StreamsPerPlayer, StreamsPerPlayer);
                RandomStream chance = own[ChanceStream].AtPoint(t, firstDimension: 0);
                RandomStream actions = own[ActionStream].AtPoint(t, firstDimension: 1);
                if (settings.Rule.Sampling == SamplingScheme.External)
                    ExternalValue(histories.Root, chance, actions, ownDecisions: 0);
                else
                    OutcomeValue(histories.Root, chance, actions, sampleReach: 1, ownDecisions: 0);
                if (!averagesOpponent) SampleOwnReach(own[OwnReachStream].AtPoint(t, firstDimension: 0));
            }
        }
    }

    /// <summary>
    /// Tries every action of the player, and samples those of chance and the others. All of the player's actions are
    /// followed with the same random numbers, so that they meet the same cards and their values differ by less noise.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private double ExternalValue(THistory history, RandomStream chance, RandomStream actions, int ownDecisions)
    {
        if (!TryReachOwnDecision(ref history, ref chance, ref actions, weight: 1, ownDecisions))
            return payoffFactor * histories.PayoffAt(history, player);

        Decision decision = histories.DecisionAt(history, player);
        double value = 0;
        for (int action = 0; action < decision.Strategy.Length; action++)
        {
            double actionValue = ExternalValue(histories.After(history, action), chance, actions, ownDecisions + 1);
            Log.AddValue(player, decision.Learner, action, actionValue);
            value += decision.Strategy[action] * actionValue;
        }
        return value;
    }

    /// <summary>
    /// Samples one line, on which the player mixes its strategy with uniform play. Each estimate is divided by the
    /// probability that the player's own samples lead to it. So far that is <paramref name="sampleReach"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private double OutcomeValue(
        THistory history, RandomStream chance, RandomStream actions, double sampleReach, int ownDecisions)
    {
        if (!TryReachOwnDecision(ref history, ref chance, ref actions, weight: 1 / sampleReach, ownDecisions))
            return payoffFactor * histories.PayoffAt(history, player);

        Decision decision = histories.DecisionAt(history, player);
        ReadOnlySpan<double> strategy = decision.Strategy;
        bool explores = actions.Next() < exploration;
        int action = explores ? actions.NextBelow(strategy.Length) : actions.Draw(strategy);
        double probability = (exploration / strategy.Length) + ((1 - exploration) * strategy[action]);
        probability = Math.Max(probability, LeastSampleReach / sampleReach);

        THistory next = histories.After(history, action);
        double valueBelow = OutcomeValue(next, chance, actions, sampleReach * probability, ownDecisions + 1);
        double actionValue = valueBelow / probability;
        Log.AddValue(player, decision.Learner, action, actionValue / sampleReach);
        return strategy[action] * actionValue;
    }

    /// <summary>
    /// Samples chance and the other players up to the player's next decision, or gives false at the end of the game.
    /// The opponent's strategies on the way join its average with this weight.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private bool TryReachOwnDecision(
        ref THistory history, ref RandomStream chance, ref RandomStream actions, double weight, int ownDecisions)
    {
        while (true)
        {
            int mover = histories.MoverAt(history);
            if (mover == Mover.End) return false;
            if (mover == player) break;
            if (mover == Mover.Chance)
            {
                history = histories.AfterChance(history, ref chance);
                continue;
            }
            Decision decision = histories.DecisionAt(history, mover);
            if (averagesOpponent) Log.AddWeight(mover, decision.Learner, weight);
            history = histories.After(history, actions.Draw(decision.Strategy));
        }
        if (ownDecisions == MostOwnDecisions) throw LineIsTooLong();
        return true;
    }

    /// <summary>
    /// Plays one line on which the player follows its strategy and the others play uniformly. It comes to each of the
    /// player's sets with a probability that is the player's own reach times a constant.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void SampleOwnReach(RandomStream random)
    {
        THistory history = histories.Root;
        for (int mover = histories.MoverAt(history); mover != Mover.End; mover = histories.MoverAt(history))
        {
            if (mover == Mover.Chance)
            {
                history = histories.AfterChance(history, ref random);
                continue;
            }
            Decision decision = histories.DecisionAt(history, mover);
            if (mover == player) Log.AddWeight(player, decision.Learner, weight: 1);
            int action = mover == player ? random.Draw(decision.Strategy) : random.NextBelow(decision.Strategy.Length);
            history = histories.After(history, action);
        }
    }

    private InputException LineIsTooLong() => new(
        settings.Source,
        $"player {player + 1} has more than {MostOwnDecisions:N0} decisions on one line of play, too many to sample",
        "Use an algorithm that does not sample");
}
