namespace Cfr.Engine.Strategies;

/// <summary>Takes what the parsers of strategy files find.</summary>
internal interface IStrategyTarget
{
    /// <summary>Takes a set's probabilities, with a name for each, or with no names if they are in order.</summary>
    void AddInfoset(InfosetInFile infoset, List<string> actions, List<double> probabilities);

    /// <summary>Takes one probability. Those of a set may come in any order, and among those of other sets.</summary>
    void AddAction(InfosetInFile infoset, string action, double probability);

    /// <summary>Checks what can only be checked once the whole file has been read.</summary>
    void Finish(string path);
}

/// <summary>How a file refers to an information set.</summary>
/// <param name="Place">Where it does.</param>
/// <param name="Player">Counted from 1.</param>
/// <param name="Number">Null if the file gives only a name.</param>
/// <param name="Name">Empty if it gives only a number.</param>
internal readonly record struct InfosetInFile(FilePlace Place, long Player, long? Number, string Name)
{
    // Files round their probabilities, to as few as three decimals.
    private const double SumTolerance = 2e-3;

    // Other solvers' rounding can leave a probability slightly below zero.
    private const double LeastProbability = -1e-9;

    /// <summary>The player, counted from 0.</summary>
    public int PlayerIndexIn(Game game) => Player >= 1 && Player <= game.Players.Count
        ? (int)Player - 1
        : throw Place.Refuse($"there is no player {Player}", $"Count players from 1 to {game.Players.Count}");

    /// <summary>Checks the probabilities, which may also be percentages that lack their sign.</summary>
    /// <param name="given">As the file has them.</param>
    /// <param name="describe">Names the set in a refusal.</param>
    public double[] Distribution(List<double> given, Func<string> describe)
    {
        if (given.Exists(probability => probability < LeastProbability))
            throw Place.Refuse($"{describe()} has a negative probability", "Give numbers from 0 to 1");

        double sum = given.Sum();
        double total = Math.Abs((sum / 100) - 1) <= SumTolerance ? 100 : 1;
        if (Math.Abs((sum / total) - 1) <= SumTolerance) return [.. given.Select(each => Math.Max(each, 0) / total)];
        throw Place.Refuse(
            FormattableString.Invariant($"the probabilities of {describe()} sum to {sum:G6}"),
            "Make them sum to 1, and round them to no fewer than three decimals");
    }
}
