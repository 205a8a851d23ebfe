using Cfr.Engine;
using Cfr.Engine.Trees;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>A hold'em spot. A payoff is the share of the pot won, less rake, less what the player put in from the spot's start.</summary>
internal sealed class SpotGame(SourceText source, SpotRules rules, string board, BettingTree tree, Dealing dealing, IEnumerable<PokerLock> locks)
    : PokerGame(source, "", ["oop", "ip"], tree, dealing, locks)
{
    public override string BoardName => board;

    public override string Unit => rules.Unit;

    public override double? Pot => Amount(rules.Pot);

    internal override GameForm DefaultForm => GameForm.PublicTree;

    public override string HowToShrink => "Use fewer bet and raise sizes, narrower ranges, a higher force_all_in_threshold, or --precision 16";

    protected override bool IsConstantSum => Tree.Nodes.Where(node => node.Kind is NodeKind.Fold or NodeKind.Showdown).Select(Rake).Distinct().Count() <= 1;

    public override double Amount(long chips) => (double)chips / rules.ChipsInUnit;

    public override void Settle(BetNode end, ReadOnlySpan<int> strengths, Span<double> payoffs)
    {
        long called = Math.Min(end.Spent[0], end.Spent[1]);
        double firstShare = end.Folded != 0 ? end.Folded >> 1 : (Math.Sign(strengths[0].CompareTo(strengths[1])) + 1) / 2.0, prize = rules.Pot + (2 * called) - Rake(end);
        payoffs[0] = ((firstShare * prize) - called) / rules.ChipsInUnit;
        payoffs[1] = (((1 - firstShare) * prize) - called) / rules.ChipsInUnit;
    }

    protected override void AddRules(Fingerprint fingerprint)
    {
        foreach (double number in new[] { rules.Pot, rules.ChipsInUnit, rules.Rake, rules.Rake > 0 ? rules.RakeCap : 0 }) fingerprint.Add(number);
    }

    private double Rake(BetNode end) => Math.Min(rules.Rake * (rules.Pot + (2 * Math.Min(end.Spent[0], end.Spent[1]))), rules.RakeCap);
}
