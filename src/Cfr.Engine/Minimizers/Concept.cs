namespace Cfr.Engine;

/// <summary>What a solve converges to, and measures its distance from.</summary>
public enum Concept
{
    /// <summary>A Nash equilibrium, of the players' average strategies.</summary>
    Nash,

    /// <summary>
    /// A coarse correlated equilibrium, of their average joint play: nobody gains by a fixed strategy.
    /// </summary>
    Cce,

    /// <summary>
    /// A correlated equilibrium of a table game: nobody gains by remapping the actions recommended to it.
    /// </summary>
    Ce,
}
