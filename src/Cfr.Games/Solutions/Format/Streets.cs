using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Solutions;

/// <summary>
/// Relates the street that a solution file keeps to a spot's rounds, which count from its first street.
/// </summary>
internal static class Streets
{
    /// <summary>The street after which a file is cut, or null if it holds the whole game.</summary>
    /// <param name="game">The game, or a study.</param>
    /// <param name="keep">What was asked for, or null for the default.</param>
    /// <exception cref="InputException">The game has no such street.</exception>
    public static Street? CutAfter(Game game, Street? keep)
    {
        if (keep is { } asked && !Enum.IsDefined(asked))
            throw new InputException("keep", $"there is no street {asked}", "Give flop, turn or river");

        bool seesNoFlop = game is SpotGame { Dealing.Flops.Cards.Length: 0 };
        if (keep == Street.River || seesNoFlop) return null;

        Street? first = FirstWithBoard(game);
        if (keep is null) return first == Street.Flop ? Street.Turn : null;
        if (first is null)
            throw new InputException("keep", "only a hold'em spot's solution can be cut", "Leave the option out");
        if (keep >= first) return keep;

        string name = first.Value.ToString().ToLowerInvariant();
        throw new InputException("keep", $"this spot starts on the {name}", $"Give {name}, or leave the option out");
    }

    /// <summary>The spot's round of a street. It is negative for a street before the spot's first.</summary>
    public static int? RoundOf(PokerGame game, Street? street) => LastRound(game) - (Street.River - street);

    private static int LastRound(PokerGame game) => game.Dealing.BoardCards.Length - 1;

    /// <summary>The first street of a game that has a board, or null if the game is no spot and no study.</summary>
    private static Street? FirstWithBoard(Game game) => game switch
    {
        StudyGame or SpotGame { Dealing.Flops: not null } => Street.Flop,
        SpotGame spot => Street.River - LastRound(spot),
        _ => null,
    };
}
