using System.Collections.Concurrent;
using Cfr.Engine.Trees;

namespace Cfr.Games.Poker;

/// <summary>The payoff is the <see cref="PrizeEquity"/> of the stack with which the player ends the hand.</summary>
/// <param name="payouts">From the first place down.</param>
/// <param name="stacks">In chips, as the spot starts: those of oop, of ip and then of everyone else.</param>
/// <param name="pot">The chips in the pot that come from none of those stacks.</param>
internal sealed class PrizePayoffs(double[] payouts, double[] stacks, double pot) : SpotPayoffs
{
    private readonly PrizeEquity equity = new(payouts, stacks[2..], stacks[0] + stacks[1] + pot);

    // Many ends of the hand leave the same stacks.
    private readonly ConcurrentDictionary<double, double> byStack = new();

    public override double Of(int player, double chipsWon) => byStack.GetOrAdd(stacks[player] + chipsWon, equity.Of);

    /// <summary>The order of the other players is layout, so their stacks are hashed in order of size.</summary>
    public override void AddTo(Fingerprint fingerprint)
    {
        // The sign sets the count apart from the amounts.
        fingerprint.Add((long)-payouts.Length);
        foreach (double amount in payouts.Concat(stacks[..2]).Concat(stacks[2..].Order()))
            fingerprint.Add(amount);
    }
}
