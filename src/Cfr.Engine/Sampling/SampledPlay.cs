using Cfr.Engine.Forms;
using Cfr.Engine.Threading;
using Cfr.Engine.Trees;

namespace Cfr.Engine.Sampling;

/// <summary>
/// Estimates the players' values in a game that cannot be listed, by playing it many times. At a set that has no
/// learner, play is uniform.
/// </summary>
/// <param name="game">The game and its strategies.</param>
/// <param name="current">Whether to play the current strategies, rather than the averages.</param>
/// <param name="random">The stream from which each play gets its own.</param>
/// <param name="plays">How many to play; at least 2.</param>
/// <param name="cancellation">Leaves out the plays beyond <see cref="DefaultPlays"/> that are not yet made.</param>
internal sealed class SampledPlay(
    SampledRules game, bool current, RandomStream random, long plays, CancellationToken cancellation) : IParallelWork
{
    public const long DefaultPlays = 20_000;

    // The plays are divided in the same way at any number of threads, and so are the sums.
    private const int Tasks = 64;

    private readonly int players = game.Game.Players.Count;
    private readonly Tally[] tallies = new Tally[Tasks];

    public Scores Run(WorkerPool pool)
    {
        pool.Run(this, 0, Tasks);
        long played = tallies.Sum(tally => tally.Plays);
        double[] values = new double[players];
        double[] errors = new double[players];
        for (int player = 0; player < players; player++)
        {
            double mean = tallies.Sum(tally => tally.Means[player] * tally.Plays) / played;
            double SquaresAboutMean(Tally tally) =>
                tally.Squares[player] + (tally.Plays * Math.Pow(tally.Means[player] - mean, 2));
            double variance = tallies.Sum(SquaresAboutMean) / (played - 1);
            values[player] = mean;
            errors[player] = Math.Sqrt(variance / played);
        }

        long decisions = tallies.Sum(tally => tally.Decisions);
        double unmetShare = (double)tallies.Sum(tally => tally.UnmetDecisions) / Math.Max(decisions, 1);
        return new Scores(values, Gains: []) { Estimate = new PlayEstimate(errors, played, unmetShare) };
    }

    public void RunTask(int task, int thread)
    {
        var states = new CheckedStates(game.Game);
        var tally = new Tally(players);
        for (long play = task; play < plays; play += Tasks)
        {
            if (play >= DefaultPlays && cancellation.IsCancellationRequested) break;
            StateAtDepth end = Play(states, random.For(play), tally);
            tally.Plays++;
            for (int player = 0; player < players; player++)
                tally.AddPayoff(player, states.PayoffAt(end, player));
        }
        tallies[task] = tally;
    }

    private StateAtDepth Play(CheckedStates states, RandomStream ofPlay, Tally tally)
    {
        StateAtDepth history = states.Root;
        for (int mover = states.MoverAt(history); mover != Mover.End; mover = states.MoverAt(history))
        {
            if (mover == Mover.Chance)
            {
                history = states.AfterChance(history, ref ofPlay);
                continue;
            }
            int actionCount = states.ActionsAt(history).Count;
            LearnerNumber? number = game.Find(mover, history.State.Infoset);
            if (actionCount > 1) tally.AddDecision(isMet: number is not null);
            int action = number is { } met ? Choose(states, history, met, ref ofPlay) : ofPlay.NextBelow(actionCount);
            history = states.After(history, action);
        }
        return history;
    }

    /// <summary>A strategy file may give the actions in any order, or in the game's order without names.</summary>
    private int Choose(CheckedStates states, StateAtDepth history, LearnerNumber number, ref RandomStream ofPlay)
    {
        int player = history.State.Player;
        ref Learner learner = ref game.LearnerOf(player - 1, number);
        double[] probabilities = new double[learner.Actions];
        learner.GetScored(current, probabilities);
        int stored = ofPlay.Draw(probabilities);

        IReadOnlyList<string> actions = history.State.Actions;
        string[] names = game.ActionsOf(player - 1, number);
        if (names.Length == actions.Count)
        {
            if (names[stored] == actions[stored] || names[stored].Length == 0) return stored;
            int action = actions.ToList().IndexOf(names[stored]);
            if (action >= 0) return action;
        }
        throw states.Refuse(
            history,
            StatePath.DifferentActions(player, history.State.Infoset, actions, names),
            "Check that the strategy is for this game");
    }

    /// <summary>Some plays' mean payoffs and their sums of squared deviations, by Welford's method.</summary>
    private sealed class Tally(int players)
    {
        public double[] Means { get; } = new double[players];

        public double[] Squares { get; } = new double[players];

        public long Plays { get; set; }

        /// <summary>The decisions that had a choice.</summary>
        public long Decisions { get; private set; }

        /// <summary>Those of them at a set that has no learner.</summary>
        public long UnmetDecisions { get; private set; }

        public void AddDecision(bool isMet)
        {
            Decisions++;
            if (!isMet) UnmetDecisions++;
        }

        public void AddPayoff(int player, double payoff)
        {
            double deviation = payoff - Means[player];
            Means[player] += deviation / Plays;
            Squares[player] += deviation * (payoff - Means[player]);
        }
    }
}
