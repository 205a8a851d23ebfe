using Cfr.Common;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Finds a study's flops on which no deal is possible, so that no solve meets one halfway through.</summary>
internal static class PlayableFlops
{
    /// <summary>
    /// Refuses such a flop if the user listed it. One that was chosen to stand for all is left out, which changes no
    /// total, as a flop counts by the pairs of hands that can meet on it.
    /// </summary>
    /// <param name="flops">The study's flops.</param>
    /// <param name="ranges">The whole ranges of oop and ip.</param>
    /// <param name="value">The place of the flops.</param>
    public static FlopList Of(FlopList flops, HandRange[] ranges, SpotValue value)
    {
        ILookup<bool, StudyFlop> byPlayable = flops.Flops.ToLookup(flop => AllowsDeal(flop.Cards, ranges));
        StudyFlop[] playable = [.. byPlayable[true]];
        StudyFlop[] unplayable = [.. byPlayable[false]];
        if (unplayable.Length == 0) return flops;

        string first = unplayable[0].Name;
        if (!flops.StandsForAll || playable.Length == 0)
        {
            string problem = $"on the flop {first}, no hand of one range can meet a hand of the other";
            throw value.Refuse(problem, "Widen a range, or leave this flop out");
        }

        string count = Printable.Count(unplayable.Length, "flop");
        value.Warn($"the study leaves out {count}, such as {first}, on which the ranges allow no deal");
        return flops with { Flops = Array.AsReadOnly(playable) };
    }

    public static bool AllowsDeal(ulong flop, HandRange[] ranges)
    {
        bool HasOpponent(ulong oopHand) => Array.Exists(ranges[1].Hands, ipHand => (ipHand & (oopHand | flop)) == 0);
        return Array.Exists(ranges[0].Hands, oopHand => (oopHand & flop) == 0 && HasOpponent(oopHand));
    }
}
