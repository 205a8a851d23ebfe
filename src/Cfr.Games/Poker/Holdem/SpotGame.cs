using Cfr.Engine;
using Cfr.Engine.Trees;

namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// The game of a hold'em spot. A player wins a share of the pot, less rake, less what that player put in from the
/// spot's start, and the <see cref="SpotPayoffs"/> say what that is worth.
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
    private readonly SpotPayoffs spotPayoffs = definition.Settings.Payoffs;

    public static IReadOnlyList<string> PlayerNames { get; } = ["oop", "ip"];

    public SpotOrigin Origin { get; } = origin;

    public SpotDefinition Definition { get; } = definition;

    public override string BoardName => board;

    public override string Unit => Definition.Settings.Icm?.Unit ?? ChipUnit;

    public override string ChipUnit => Definition.Settings.Unit;

    public override bool IsForPrizes => Definition.Settings.Icm is not null;

    public override double? Pot => Amount(StartingChips);

    public override double? PotValue => IsForPrizes ? (WorthOfPot(player: 0) + WorthOfPot(player: 1)) / 2 : Pot;

    internal override string HowToShrink => Origin.HowToShrink;

    public override bool HasConstantSum =>
        IsForPrizes ? HasConstantPrizeSum() : Tree.Ends.Select(Rake).Distinct().Count() <= 1;

    internal override GameForm DefaultForm => GameForm.PublicTree;

    internal override double? BigBlind =>
        Definition.Settings is { Preflop: { } preflop, Icm: null } ? Amount(preflop.BigBlind) : null;

    /// <summary>A spot that starts before the flop is divided among shards by whole flops.</summary>
    internal override int? ShardParts
    {
        get
        {
            int? flops = Dealing.Flops?.Distinct(SuitIsomorphism.SymmetriesOf(this)).Count();
            return flops > 1 ? flops : null;
        }
    }

    private long StartingChips => pot + Tree.Root.Spent.Sum();

    /// <summary>A spot file that reads back as a game with the same fingerprint and unit.</summary>
    public string ToText() => SpotWriter.WriteSpot(Definition, board);

    /// <summary>The same spot without locks. It shares the tree, and every information set keeps its index.</summary>
    public SpotGame WithoutLocks() =>
        Locks.Count == 0 ? this : new SpotGame(Origin, Definition with { Locks = [] }, board, Tree, Dealing, locks: []);

    public override double Amount(long chips) => (double)chips / chipsInUnit;

    public override long? StackBehind(BetNode node) => Definition.Settings.Stack - node.Spent.Max();

    public override double Baseline(int player) => spotPayoffs.Of(player, chipsWon: 0);

    public override void Settle(BetNode end, ReadOnlySpan<int> strengths, Span<double> payoffs)
    {
        long called = Called(end);
        double paidOut = pot + (2 * called) - Rake(end);
        double oopShare = OopShare(end, strengths);
        payoffs[0] = spotPayoffs.Of(player: 0, chipsWon: (oopShare * paidOut) - called);
        payoffs[1] = spotPayoffs.Of(player: 1, chipsWon: ((1 - oopShare) * paidOut) - called);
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
        spotPayoffs.AddTo(fingerprint);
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

    /// <summary>A hand that ends with a fold before the flop is not raked.</summary>
    private double Rake(BetNode end)
    {
        if (end.Kind == NodeKind.Fold && Dealing.IsBeforeFlop(end.Round)) return 0;
        return Math.Min(rake * (pot + (2 * Called(end))), rakeCap);
    }

    /// <summary>What a player has more after winning the starting pot than after losing it.</summary>
    private double WorthOfPot(int player)
    {
        long posted = Tree.Root.Spent[player];
        return spotPayoffs.Of(player, StartingChips - posted) - spotPayoffs.Of(player, -posted);
    }

    /// <summary>
    /// Prize equity is linear in chips if all places after the first pay the same, as they do if two players are left
    /// or the winner takes all.
    /// </summary>
    private bool HasConstantPrizeSum()
    {
        IcmSettings icm = Definition.Settings.Icm!;
        IEnumerable<int> laterPlaces = Enumerable.Range(1, icm.Stacks.Length - 1);
        return laterPlaces.Select(place => icm.Payouts.ElementAtOrDefault(place)).Distinct().Count() == 1;
    }
}
