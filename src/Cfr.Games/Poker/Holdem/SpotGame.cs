using Cfr.Engine;
using Cfr.Engine.Trees;

namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// The game of a hold'em spot. A payoff is the share of the pot won, less rake, less what the player put in from the
/// spot's start.
/// </summary>
internal sealed class SpotGame(
    ISpotInput input, SpotRules rules, string board, BettingTree tree, Dealing dealing, IEnumerable<PokerLock> locks)
    : PokerGame(input.Source, input.Title, input.Warnings, PlayerNames, tree, dealing, locks)
{
    // The rules themselves are not kept, as their sizes refer to the whole text of the spot's file.
    private readonly long pot = rules.Pot;
    private readonly int chipsInUnit = rules.ChipsInUnit;
    private readonly double rake = rules.Rake;
    private readonly double rakeCap = rules.RakeCap;

    public static IReadOnlyList<string> PlayerNames { get; } = ["oop", "ip"];

    public override string BoardName => board;

    public override string Unit { get; } = rules.Unit;

    public override double? Pot => Amount(pot);

    public override string HowToShrink { get; } = "Use fewer bet and raise sizes, narrower ranges, "
        + $"or a higher {input.NameOf("force_all_in_threshold")}";

    public override bool HasConstantSum => Tree.Ends.Select(Rake).Distinct().Count() <= 1;

    internal override GameForm DefaultForm => GameForm.PublicTree;

    public override double Amount(long chips) => (double)chips / chipsInUnit;

    public override void Settle(BetNode end, ReadOnlySpan<int> strengths, Span<double> payoffs)
    {
        long called = Called(end);
        double prize = pot + (2 * called) - Rake(end);
        double oopShare = OopShare(end, strengths);
        payoffs[0] = ((oopShare * prize) - called) / chipsInUnit;
        payoffs[1] = (((1 - oopShare) * prize) - called) / chipsInUnit;
    }

    public override void AddRules(Fingerprint fingerprint)
    {
        // A cap without a rake changes nothing, so it is left out.
        double cap = rake > 0 ? rakeCap : 0;
        ReadOnlySpan<double> numbers = [pot, chipsInUnit, rake, cap];
        foreach (double number in numbers)
            fingerprint.Add(number);
    }

    /// <summary>What both players have put in. A bet that was not called goes back to its owner.</summary>
    private static long Called(BetNode end) => Math.Min(end.Spent[0], end.Spent[1]);

    private static double OopShare(BetNode end, ReadOnlySpan<int> strengths)
    {
        if (end.HasFolded(0)) return 0;
        if (end.HasFolded(1)) return 1;
        if (strengths[0] == strengths[1]) return 0.5;
        return strengths[0] > strengths[1] ? 1 : 0;
    }

    private double Rake(BetNode end) => Math.Min(rake * (pot + (2 * Called(end))), rakeCap);
}
