namespace Cfr.Engine;

/// <summary>The form into which a game is compiled before it is solved.</summary>
public enum GameForm
{
    /// <summary>The sequence form, for any game. It lists the leaves, and has tables of 64 bits an entry.</summary>
    Sequence,

    /// <summary>
    /// The public tree, for two-player poker. It holds all hands at each betting node, and has tables of 32 or 16 bits
    /// an entry.
    /// </summary>
    PublicTree,
}
