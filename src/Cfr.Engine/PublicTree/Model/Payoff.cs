namespace Cfr.Engine.PublicTree.Model;

/// <summary>What a terminal pays one player with the stronger hand, with an equal one and with the weaker.</summary>
internal readonly record struct Payoff(double Win, double Tie, double Loss)
{
    // A tie that misses the midpoint by less than this share of the payoffs does so by rounding alone.
    private const double Rounding = 1e-12;

    /// <summary>The payoff whose mean is a hand's equity.</summary>
    public static Payoff ShareOfPot => new(Win: 1, Tie: 0.5, Loss: 0);

    public double Midpoint => (Win + Loss) / 2;

    /// <summary>What a win pays more than the midpoint, and a loss less.</summary>
    public double Margin => (Win - Loss) / 2;

    /// <summary>What a tie pays more than the midpoint. It is 0 for chips, but prizes are not linear in them.</summary>
    public double TieExcess
    {
        get
        {
            double excess = Tie - Midpoint;
            return Math.Abs(excess) <= Rounding * (Math.Abs(Win) + Math.Abs(Loss)) ? 0 : excess;
        }
    }

    /// <summary>Whether the hands do not matter, as at a fold.</summary>
    public bool IsConstant => Margin == 0 && TieExcess == 0;

    /// <summary>The payoff of one hand, summed over the opponent's hands with their reach.</summary>
    /// <param name="matchups">The reach of all that it can meet.</param>
    /// <param name="equity">The reach of those that it beats, and half that of those it ties.</param>
    /// <param name="ties">The reach of those that it ties.</param>
    public double Sum(double matchups, double equity, double ties) =>
        (Loss * matchups) + (2 * Margin * equity) + (TieExcess * ties);
}
