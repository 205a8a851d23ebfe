using System.IO.Hashing;
using System.Text;

namespace Cfr.Engine.Trees;

/// <summary>What a fixed set of uniformly random plays tells of a game that is known only by its rules.</summary>
/// <param name="Fingerprint">
/// A hash of all that the plays meet, with the names of information sets. Checkpoints store it, so it may never change.
/// </param>
/// <param name="PayoffRange">The widest gap between two payoffs that one player got.</param>
/// <param name="SetsInTraversal">
/// Knuth's estimate of how many of its own information sets one traversal of external sampling visits, for the player
/// who has most.
/// </param>
internal sealed record RandomPlays(UInt128 Fingerprint, double PayoffRange, double SetsInTraversal)
{
    private const int Count = 300;

    // Such a traversal takes seconds and gigabytes, and a solve would need many thousands of them.
    private const double MostSetsInTraversal = 5e6;

    public bool AllowsExternalSampling => SetsInTraversal <= MostSetsInTraversal;

    /// <exception cref="InputException">A state breaks the rules of <see cref="IGameState"/>.</exception>
    public static RandomPlays Of(string source, int players, IGameState start)
    {
        var fingerprint = new Fingerprint("plays");
        var random = new RandomStream(0);
        double[] visits = new double[players];
        List<double[]> payoffs = [];
        for (int play = 0; play < Count; play++)
        {
            StatePath path = PlayAndRecord(source, start, random.For(play), fingerprint, visits);
            payoffs.Add([.. path.ReadPayoffs(players)]);
            Array.ForEach(payoffs[^1], fingerprint.Add);
        }

        double RangeOf(int player) => payoffs.Max(each => each[player]) - payoffs.Min(each => each[player]);
        double payoffRange = Enumerable.Range(0, players).Max(RangeOf);
        return new RandomPlays(fingerprint.Finish(), payoffRange, visits.Max() / Count);
    }

    /// <summary>
    /// Knuth's estimate of the leaves: the product of the numbers of actions along a random play, averaged over many
    /// plays. It tends to fall short on a lopsided tree. Its random numbers decide which games are listed, and so which
    /// fingerprint a game has, so they may never change.
    /// </summary>
    public static double EstimateLeaves(string source, IGameState start)
    {
        var random = new Random(Seed: 1);
        double sum = 0;
        for (int play = 0; play < Count; play++)
        {
            double product = 1;
            PlayToEnd(source, start, (_, actionCount) =>
            {
                product *= actionCount;
                return random.Next(actionCount);
            });
            sum += product;
        }
        return sum / Count;
    }

    /// <summary>
    /// Plays once. Each state joins the fingerprint, and each decision adds as many to its player's visits as it
    /// stands for.
    /// </summary>
    private static StatePath PlayAndRecord(
        string source, IGameState start, RandomStream random, Fingerprint fingerprint, double[] visits)
    {
        double[] ownBranches = [.. visits.Select(_ => 1.0)];
        return PlayToEnd(source, start, (path, actionCount) =>
        {
            int action = random.NextBelow(actionCount);
            fingerprint.Add(((long)path.State.Player << 32) + actionCount);
            if (path.State.Player == IGameState.Chance)
            {
                fingerprint.Add(path.State.Probabilities is null ? 0 : path.ReadProbabilities(actionCount)[action]);
                return action;
            }
            int player = path.ReadPlayer(visits.Length) - 1;
            fingerprint.Add((long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(path.State.Infoset)));
            visits[player] += ownBranches[player];
            ownBranches[player] *= actionCount;
            return action;
        });
    }

    /// <summary>Plays once. Each action is chosen from the path so far and the count of actions there.</summary>
    private static StatePath PlayToEnd(string source, IGameState start, Func<StatePath, int, int> chooseAction)
    {
        var path = new StatePath(source, start);
        while (path.State.Player != IGameState.End)
        {
            int actionCount = path.ReadActions().Count;
            path.Play(chooseAction(path, actionCount), actionCount);
        }
        return path;
    }
}
