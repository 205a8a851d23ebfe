namespace Cfr.Engine.Forms;

/// <summary>A strategy for every player, as a strategy file holds it.</summary>
internal interface IStrategy
{
    /// <summary>The average joint play, if this is a table game solved for a correlated equilibrium.</summary>
    IEnumerable<(int[] Actions, double Probability)>? JointCells => null;

    /// <summary>The strategy that is scored, at an information set.</summary>
    void GetAverage(int player, long index, Span<double> probabilities);
}
