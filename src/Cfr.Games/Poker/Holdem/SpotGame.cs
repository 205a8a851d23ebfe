using Cfr.Engine;
using Cfr.Engine.Trees;

namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// The game of a hold'em spot. A payoff is the share of the pot won, less rake, less what the player put in from the
/// spot's start.
/// </summary>
internal sealed class SpotGame(
    SpotOrigin origin,
    SpotDefinition definition,
    string board,
    BettingTree tree,
    Dealing dealing,
    IEnumerable<PokerLock> locks)
    : PokerGame(origin.Source, origin.Title, origin.Warnings, PlayerNames, tree, dealing, locks)
{
    private readonly long pot = definition.Settings.Pot;
    private readonly int chipsInUnit = definition.Settings.ChipsInUnit;
    private readonly double rake = (double)definition.Settings.Rake;
    private readonly double rakeCap = definition.Settings.RakeCap ?? double.PositiveInfinity;

    public static IReadOnlyList<string> PlayerNames { get; } = ["oop", "ip"];

    public SpotOrigin Origin { get; } = origin;

    public SpotDefinition Definition { get; } = definition;

    public override string BoardName => board;

    public override string Unit => Definition.Settings.Unit;

    public override double? Pot => Amount(pot);

    public override string HowToShrink => Origin.HowToShrink;

    public override bool HasConstantSum => Tree.Ends.Select(Rake).Distinct().Count() <= 1;

    internal override GameForm DefaultForm => GameForm.PublicTree;

    /// <summary>A spot file that reads back as a game with the same fingerprint and unit.</summary>
    public string ToText() => SpotWriter.WriteSpot(Definition, board);

    /// <summary>The same spot without locks. It shares the tree, and every information set keeps its index.</summary>
    public SpotGame WithoutLocks() =>
        Locks.Count == 0 ? this : new SpotGame(Origin, Definition with { Locks = [] }, board, Tree, Dealing, locks: []);

    public override double Amount(long chips) => (double)chips / chipsInUnit;

    public override long? StackBehind(BetNode node) => Definition.Settings.Stack - node.Spent.Max();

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

        // The cards of the deck are hashed with the dealing.
        if (Dealing.Rules.TripsBeatStraight) fingerprint.Add(1L);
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
