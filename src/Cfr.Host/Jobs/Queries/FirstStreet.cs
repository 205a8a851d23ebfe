using Cfr.Games.Poker;

namespace Cfr.Host.Jobs;

/// <summary>The street on which a spot starts.</summary>
internal static class FirstStreet
{
    // Three cards, each with its rank and its suit.
    private const int FlopCharacters = 6;

    public static bool IsFlopOrEarlier(PokerTree tree) => Board(tree).Length <= FlopCharacters;

    /// <summary>Whether a line deals no card.</summary>
    public static bool Contains(PokerTree tree, string line) => tree.FindLine(line).Board == Board(tree);

    private static string Board(PokerTree tree) => tree.FindLine("").Board;
}
