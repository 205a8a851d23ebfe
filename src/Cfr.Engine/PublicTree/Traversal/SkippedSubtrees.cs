using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>
/// Decides, on one board of the last street but one, which subtrees of the last street a learning pass leaves out, and
/// supplies their values. docs/public-tree.md has the rule. A measurement never leaves any out.
/// </summary>
internal sealed class SkippedSubtrees : IDisposable
{
    // A subtree that the opponent reaches at all is traversed at least once in so many passes.
    private const int LongestWait = 4;

    // A share of the opponent's range up to this counts as none.
    private const float NoReach = 1e-12f;

    // A subtree that the player avoids still needs values, so its own share counts as at least this much of the mean.
    private const float LeastOwnShare = 0.2f;

    private readonly Board board;
    private readonly StreetSchedule street;
    private readonly Subtree[] subtrees;
    private readonly float threshold;

    // By the player who learns, and then by chance node.
    private readonly Visit[][] visits;
    private readonly Table<float>[] lastValues;

    /// <param name="board">The board before the last deal.</param>
    /// <param name="streets">The game's schedules.</param>
    /// <param name="rule">The rule, for its <see cref="Rule.Skip"/>.</param>
    public SkippedSubtrees(Board board, StreetSchedule[] streets, Rule rule)
    {
        this.board = board;
        street = streets[^2];
        subtrees = streets[^1].Subtrees;
        threshold = (float)rule.Skip;
        visits = [new Visit[subtrees.Length], new Visit[subtrees.Length]];
        lastValues = Array.ConvertAll(board.Ranges, range => new Table<float>((long)subtrees.Length * range.Count));
    }

    /// <summary>After a single deal there are too few subtrees, and nearly all are reached often.</summary>
    public static bool AreKeptOn(int street, int streetCount, Rule rule) =>
        rule is { Skip: > 0, Updates: Updates.Alternating } && street > 0 && street == streetCount - 2;

    /// <summary>Chooses the subtrees for a player's pass, from the reach at the board's chance nodes.</summary>
    /// <param name="player">Who learns.</param>
    /// <param name="opponentReach">All rows of the opponent's reach.</param>
    /// <param name="opponentWeight">The weight of the opponent's whole range.</param>
    /// <param name="isTraversed">The result, by chance node.</param>
    [MethodImpl(Jit.Hot)]
    public void Choose(int player, Rows<float> opponentReach, float opponentWeight, Span<bool> isTraversed)
    {
        int opponent = 1 - player;
        Span<Visit> own = visits[player];
        for (int node = 0; node < own.Length; node++)
        {
            float reach = TotalReach(opponentReach[street.ChanceReachRows[opponent][node]], board.Ranges[opponent]);
            own[node].Share = reach / opponentWeight;
        }

        // The opponent's last pass has measured the player's own shares.
        ReadOnlySpan<Visit> ofOpponent = visits[opponent];
        float meanOwnShare = 0;
        foreach (Visit visit in ofOpponent)
            meanOwnShare += visit.Share / ofOpponent.Length;
        float leastOwnShare = (LeastOwnShare * meanOwnShare) + NoReach;

        float totalImportance = 0;
        float totalColumns = 0;
        foreach (Subtree subtree in subtrees)
        {
            float importance = Importance(own[subtree.Root], ofOpponent[subtree.Root], leastOwnShare);
            totalImportance += subtree.Load.Columns * importance;
            totalColumns += subtree.Load.Columns;
        }

        float importanceForVisit = threshold * totalImportance / totalColumns;
        for (int node = 0; node < own.Length; node++)
        {
            ref Visit visit = ref own[node];
            visit.ImportanceSince += Importance(visit, ofOpponent[node], leastOwnShare);
            visit.PassesSince = Math.Min(visit.PassesSince + 1, LongestWait);
            bool hasValues = visit.ShareThen > 0;
            bool isDue = !hasValues || visit.ImportanceSince >= importanceForVisit || visit.PassesSince == LongestWait;
            isTraversed[node] = isDue && visit.Share > NoReach;
        }
    }

    /// <summary>
    /// After the deal: keeps the values of the subtrees that were traversed, and writes those of the others. They are
    /// the last ones, scaled by the change in the opponent's reach.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void CompleteValues(int player, ReadOnlySpan<bool> isTraversed, Rows<float> values)
    {
        int lanes = board.Ranges[player].Count;
        for (int node = 0; node < isTraversed.Length; node++)
        {
            ref Visit visit = ref visits[player][node];
            Span<float> row = values[street.ChanceValueRows[node]];
            Span<float> kept = lastValues[player].Span((long)node * lanes, lanes);
            if (isTraversed[node])
            {
                row[..lanes].CopyTo(kept);
                visit = new Visit { Share = visit.Share, ShareThen = visit.Share };
                continue;
            }

            float growth = visit.Share > NoReach ? visit.Share / visit.ShareThen : 0;
            for (int lane = 0; lane < kept.Length; lane++)
                row[lane] = growth * kept[lane];
            row[lanes..].Clear();
        }
    }

    /// <summary>Moves everything to or from a checkpoint.</summary>
    public void Transfer(ITableStream stream)
    {
        for (int player = 0; player < 2; player++)
        {
            stream.Transfer(MemoryMarshal.AsBytes(visits[player].AsSpan()));
            int lanes = board.Ranges[player].Count;
            for (long node = 0; node < subtrees.Length; node++)
                stream.Transfer(MemoryMarshal.AsBytes(lastValues[player].Span(node * lanes, lanes)));
        }
    }

    public void Dispose()
    {
        foreach (Table<float> table in lastValues)
            table.Dispose();
    }

    /// <summary>The square root of about the probability that both players come to the subtree.</summary>
    [MethodImpl(Jit.Inline)]
    private static float Importance(in Visit own, in Visit ofOpponent, float leastOwnShare) =>
        MathF.Sqrt(own.Share * (ofOpponent.Share + leastOwnShare));

    [MethodImpl(Jit.Inline)]
    private static float TotalReach(ReadOnlySpan<float> reach, BoardRange range)
    {
        byte[] handCounts = range.HandCounts;
        float total = 0;
        for (int lane = 0; lane < handCounts.Length; lane++)
            total += reach[lane] * handCounts[lane];
        return total;
    }

    /// <summary>What one player's passes know of a subtree. Checkpoints hold these fields, in this order.</summary>
    private struct Visit
    {
        /// <summary>The share of the opponent's range that reached it in the latest pass.</summary>
        public float Share;

        /// <summary>That share when it was last traversed, or 0 if it never was.</summary>
        public float ShareThen;

        /// <summary>The sum of its importance over the passes since.</summary>
        public float ImportanceSince;

        public int PassesSince;
    }
}
