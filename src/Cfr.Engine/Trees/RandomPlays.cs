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

    /// <exception cref="InputException">A state breaks the rules of <see cref="IGameState"/>.</exception>
    public static RandomPlays Of(string source, int players, IGameState start)
    {
        var fingerprint = new Fingerprint("plays");
        var random = new RandomStream(0);
        double[] visits = new double[players];
        List<double[]> payoffs = [];
        for (int play = 0; play < Count; play++)
        {
            var path = new StatePath(source, start);
            Play(path, random.For(play), fingerprint, visits);
            payoffs.Add([.. path.ReadPayoffs(players)]);
            Array.ForEach(payoffs[^1], fingerprint.Add);
        }

        double RangeOf(int player) => payoffs.Max(each => each[player]) - payoffs.Min(each => each[player]);
        double payoffRange = Enumerable.Range(0, players).Max(RangeOf);
        return new RandomPlays(fingerprint.Finish(), payoffRange, visits.Max() / Count);
    }

    /// <summary>Plays to the end, and adds to each player's visits as many as its decisions stand for.</summary>
    private static void Play(StatePath path, RandomStream random, Fingerprint fingerprint, double[] visits)
    {
        double[] ownBranches = [.. visits.Select(_ => 1.0)];
        while (path.State.Player != IGameState.End)
        {
            int actionCount = path.ReadActions().Count;
            int action = random.NextBelow(actionCount);
            fingerprint.Add(((long)path.State.Player << 32) + actionCount);
            if (path.State.Player == IGameState.Chance)
            {
                fingerprint.Add(path.State.Probabilities is null ? 0 : path.ReadProbabilities(actionCount)[action]);
            }
            else
            {
                int player = path.ReadPlayer(visits.Length) - 1;
                fingerprint.Add((long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(path.State.Infoset)));
                visits[player] += ownBranches[player];
                ownBranches[player] *= actionCount;
            }
            path.Play(action, actionCount);
        }
    }
}
