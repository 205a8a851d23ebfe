namespace Cfr.Engine.SequenceForm;

/// <summary>
/// A game compiled to two sparse products for each player. It never changes during a solve. All the products multiply
/// one array of doubles, the operands:
/// <code>
/// padding | 1 | for each player: reaches, values, reach products | padding
/// </code>
/// A step of a pass reads the operands of other blocks and writes only those of its own, so the blocks of a level can
/// run on any thread.
/// </summary>
/// <param name="Players">Each player's part of the plan.</param>
/// <param name="OperandCount">The length of the operands, padding included.</param>
/// <param name="PayoffScale">
/// A power of two near the largest payoff. Payoffs are divided by it, which is exact and rules out overflow.
/// </param>
internal sealed record SequencePlan(PlayerPlan[] Players, int OperandCount, double PayoffScale) : IDisposable
{
    /// <summary>The operand that is always 1.</summary>
    public const int EmptySequenceReach = Padding.Width;

    public void Dispose()
    {
        foreach (PlayerPlan player in Players)
        {
            player.ActionValues.Dispose();
            player.ParentReach.Dispose();
        }
    }
}
