namespace Cfr.Games;

/// <summary>What the rows of an <see cref="AggregateReport"/> are.</summary>
public enum AggregateBy
{
    /// <summary>The flops of a study, or the one board of a solution.</summary>
    Flop,

    /// <summary>The cards that can come at the line's end. Each row is the first decision after its card.</summary>
    Card,

    /// <summary>The made hands of the player to act, such as <c>top pair</c>.</summary>
    Hand,
}
