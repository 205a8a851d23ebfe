using System.Numerics;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree;
using Cfr.Engine.PublicTree.Model;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>Estimates the memory of a solve on the public tree, without building the boards.</summary>
internal static class PublicPokerMemory
{
    // Beyond this many lanes, counting them would take seconds, and the game is far too large anyway.
    private const double MostCountedLanes = 3e7;

    public static BigInteger Bytes(PokerGame game, Setup setup)
    {
        Runout start = SuitIsomorphism.StartOf(game, setup.MergesSuits);
        if (game.Tree.ExceededLimit is not null)
        {
            // The betting tree is too large to build, so this counts only a regret and an average for each sequence.
            BigInteger bits = game.Facts.Sequences.Aggregate(BigInteger.Add) * 2 * setup.Precision;
            return bits / (8 * start.Symmetries.Length);
        }

        PublicNode root = PublicPoker.ToPublicNode(game, game.Tree.Root);
        double bytes = MemoryEstimate.Bytes(root, game.Dealing.HoleCards, AllRangeSizes(game, start), setup);
        return new BigInteger(bytes + MatrixBytes(start));
    }

    private static IEnumerable<RangeSize> AllRangeSizes(PokerGame game, Runout start)
    {
        Dealing dealing = game.Dealing;
        if (dealing.Flops is not null) return RangeSizes(start, boards: 1).Concat(SizesFromFlopOn(start));

        int symmetries = start.Symmetries.Length;
        double lastBoards = (double)dealing.BoardCount(dealing.BoardCards.Length - 1) / symmetries;
        bool isCountable = lastBoards * dealing.Ranges.Sum(range => range.Hands.Length) <= MostCountedLanes;
        return isCountable ? CountedRangeSizes(start) : TypicalRangeSizes(game, symmetries);
    }

    private static IEnumerable<RangeSize> RangeSizes(Runout runout, double boards) => runout.Dealing.Ranges.Select(
        (range, player) => new RangeSize(runout.Street, player, RangeLanes.CountOn(range.Hands, runout), boards));

    private static IEnumerable<RangeSize> CountedRangeSizes(Runout first) =>
        first.SelfAndDescendants().SelectMany(runout => RangeSizes(runout, boards: 1));

    /// <summary>Of the flops with equally many symmetries, counts the largest and scales it to the rest.</summary>
    private static IEnumerable<RangeSize> SizesFromFlopOn(Runout start)
    {
        IEnumerable<Runout> flops = start.NextDeals().Select(start.After);
        foreach (IGrouping<int, Runout> alike in flops.GroupBy(flop => flop.Symmetries.Length))
        {
            (Runout Flop, int Lanes)[] sizes =
                [.. alike.Select(flop => (flop, RangeSizes(flop, boards: 1).Sum(size => size.Lanes)))];
            (Runout largest, int mostLanes) = sizes.MaxBy(size => size.Lanes);

            // The added lane keeps the divisor above 0 on a flop that blocks every hand.
            double copies = sizes.Sum(size => size.Lanes + 1.0) / (mostLanes + 1);
            foreach (RangeSize size in CountedRangeSizes(largest))
                yield return size with { Boards = copies };
        }
    }

    /// <summary>
    /// Lets one board of each street, with no hands merged, stand for all boards that merging leaves.
    /// </summary>
    private static List<RangeSize> TypicalRangeSizes(PokerGame game, int symmetries)
    {
        List<RangeSize> sizes = [];
        Runout runout = SuitIsomorphism.StartOf(game, merges: false);
        while (true)
        {
            sizes.AddRange(RangeSizes(runout, (double)game.Dealing.BoardCount(runout.Round) / symmetries));
            if (runout.IsComplete) return sizes;
            ulong firstDeal = CardSet.Subset(runout.RemainingDeck, runout.NextDealSize, 0);
            runout = runout.After(firstDeal);
        }
    }

    /// <summary>Before the flop, each player has a matrix for all-ins and may have one for corrections.</summary>
    private static double MatrixBytes(Runout start)
    {
        if (start.Dealing.Flops is null) return 0;
        int matrices = PreflopShowdowns.NeedsCorrections(start.Dealing) ? 4 : 2;
        double entries = RangeSizes(start, boards: 1).Aggregate(1.0, (product, size) => product * size.Lanes);
        return matrices * entries * OutcomeMatrix.BytesPerEntry;
    }
}
