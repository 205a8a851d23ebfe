namespace Cfr.Games.Families;

/// <summary>The payoffs of a game for two in which the loser pays 1.</summary>
internal static class WinOrLoss
{
    private static readonly double[] FirstWins = [1, -1];
    private static readonly double[] SecondWins = [-1, 1];
    private static readonly double[] Draw = [0, 0];

    /// <param name="lead">Positive if the first player wins, negative if the second does, and 0 for a draw.</param>
    public static IReadOnlyList<double> Payoffs(int lead) => lead switch
    {
        > 0 => FirstWins,
        < 0 => SecondWins,
        _ => Draw,
    };
}
