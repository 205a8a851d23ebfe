namespace Cfr.Engine.PublicTree.Model;

/// <summary>
/// How one player's hands on the first board fare at a showdown, once all cards are dealt. Each entry is the
/// probability of an outcome for one hand of a lane, summed over the hands of an opponent's lane that it can meet.
/// </summary>
/// <param name="lanes">The player's lanes.</param>
/// <param name="opponentLanes">The opponent's.</param>
internal sealed class OutcomeMatrix(int lanes, int opponentLanes)
{
    /// <summary>The bytes for each pair of lanes.</summary>
    public const int BytesPerEntry = 3 * sizeof(float);

    /// <summary>By the opponent's lane, and then by the player's.</summary>
    public float[][] Wins { get; } = NewRows(opponentLanes, lanes);

    /// <inheritdoc cref="Wins"/>
    public float[][] Ties { get; } = NewRows(opponentLanes, lanes);

    /// <inheritdoc cref="Wins"/>
    public float[][] Losses { get; } = NewRows(opponentLanes, lanes);

    private static float[][] NewRows(int count, int length) =>
        [.. Enumerable.Range(0, count).Select(_ => new float[length])];
}
