using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// Leduc hold'em. The deck has two cards of each rank, and each player antes 1 and gets a card. Two rounds have at most
/// two raises each, of 2 and then of 4, with a board card between them. A pair wins, and else the highest card. Suits
/// never matter, so only ranks are dealt.
/// </summary>
/// <param name="Ranks">How many the deck has. They count from 1.</param>
/// <param name="Cards">Each player's so far, and then the board.</param>
/// <param name="Spent">The chips that each player has put in.</param>
internal sealed record Leduc(int Ranks, int[] Cards, int[] Spent) : IGameState
{
    private const int MostRanks = 1000;
    private const int CardsOfRank = 2;
    private const int Ante = 1;
    private const int FirstRoundRaise = 2;
    private const int SecondRoundRaise = 4;

    // A move is written as the first letter of its action.
    private const char Fold = 'f';
    private const char Raise = 'r';

    private static readonly string[][] ActionsByRaises =
    [
        ["call", "raise"],
        ["fold", "call", "raise"],
        ["fold", "call"],
    ];

    // The index is the rank, so the first entry is unused.
    private static readonly string[] RankNames = [.. Enumerable.Range(0, MostRanks + 1).Select(rank => $"rank {rank}")];

    public int Player { get; init; } = IGameState.Chance;

    public IReadOnlyList<string> Actions =>
        Player == IGameState.Chance ? [.. RanksLeft.Select(rank => RankNames[rank])] : ActionsByRaises[Raises];

    public string Infoset => $"rank {Cards[Player - 1]}:{History}";

    public IReadOnlyList<double> Probabilities
    {
        get
        {
            int cardsInDeck = (CardsOfRank * Ranks) - Cards.Length;
            return [.. RanksLeft.Select(rank => (double)CardsLeft(rank) / cardsInDeck)];
        }
    }

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            int pot = 0;
            int bestStrength = 0;
            int winners = 0;
            for (int seat = 0; seat < Players; seat++)
            {
                pot += Spent[seat];
                int strength = Strength(seat);
                if (strength > bestStrength)
                {
                    bestStrength = strength;
                    winners = 0;
                }
                if (strength == bestStrength)
                    winners++;
            }

            double[] payoffs = new double[Players];
            for (int seat = 0; seat < Players; seat++)
            {
                double winnings = Strength(seat) == bestStrength ? (double)pot / winners : 0;
                payoffs[seat] = winnings - Spent[seat];
            }
            return payoffs;
        }
    }

    /// <summary>What all players have seen, as in " r c board 2 c".</summary>
    private string History { get; init; } = "";

    /// <summary>Bit n is set if the player in seat n, counted from 0, has folded.</summary>
    private int FoldedSeats { get; init; }

    /// <summary>The number of raises in this round.</summary>
    private int Raises { get; init; }

    /// <summary>The number of players who have yet to act in this round, unless someone raises.</summary>
    private int PlayersToAct { get; init; }

    private int Players => Spent.Length;

    private int PlayersInHand => Players - int.PopCount(FoldedSeats);

    private bool HasBoard => Cards.Length > Players;

    private IEnumerable<int> RanksLeft => Enumerable.Range(1, Ranks).Where(rank => CardsLeft(rank) > 0);

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "players", "ranks");
        int players = file.Whole("players", fallback: 2, least: 2, most: 10);

        // The deck must have a card for each player and one for the board.
        int fewestRanks = (players / CardsOfRank) + 1;
        int ranks = file.Whole("ranks", fallback: players + 1, least: fewestRanks, most: MostRanks);
        var start = new Leduc(ranks, Cards: [], Spent: [.. Enumerable.Repeat(Ante, players)]);
        return file.Define($"Leduc hold'em, {players} players, {ranks} ranks", players, start);
    }

    public IGameState After(int action)
    {
        if (Player == IGameState.Chance) return AfterDeal(RanksLeft.ElementAt(action));
        return AfterMove(ActionsByRaises[Raises][action][0]);
    }

    private static bool HasSeat(int seats, int seat) => ((seats >> seat) & 1) != 0;

    private Leduc AfterDeal(int rank)
    {
        bool isBoard = Cards.Length == Players;
        bool startsRound = Cards.Length + 1 >= Players;
        return this with
        {
            Player = startsRound ? FirstPlayerFrom(seat: 0, FoldedSeats) : IGameState.Chance,
            Cards = [.. Cards, rank],
            History = isBoard ? $"{History} board {rank}" : History,
            Raises = 0,
            PlayersToAct = PlayersInHand,
        };
    }

    private Leduc AfterMove(char move)
    {
        int seat = Player - 1;
        int[] spent = [.. Spent];
        int foldedSeats = FoldedSeats;
        int raises = Raises;
        int playersToAct = PlayersToAct - 1;

        if (move == Fold)
            foldedSeats |= 1 << seat;
        else
            spent[seat] = Spent.Max();

        if (move == Raise)
        {
            spent[seat] += HasBoard ? SecondRoundRaise : FirstRoundRaise;
            raises++;
            playersToAct = PlayersInHand - 1;
        }

        // No information set follows the end, so no history is written for it.
        int next = PlayerAfter(seat, foldedSeats, playersToAct);
        return this with
        {
            Player = next,
            Spent = spent,
            History = next == IGameState.End ? "" : $"{History} {move}",
            FoldedSeats = foldedSeats,
            Raises = raises,
            PlayersToAct = playersToAct,
        };
    }

    private int PlayerAfter(int seat, int foldedSeats, int playersToAct)
    {
        if (int.PopCount(foldedSeats) == Players - 1) return IGameState.End;
        if (playersToAct > 0) return FirstPlayerFrom((seat + 1) % Players, foldedSeats);
        return HasBoard ? IGameState.End : IGameState.Chance;
    }

    /// <summary>The first player from a seat on who has not folded, counted from 1.</summary>
    private int FirstPlayerFrom(int seat, int foldedSeats)
    {
        while (HasSeat(foldedSeats, seat))
            seat = (seat + 1) % Players;
        return seat + 1;
    }

    private int CardsLeft(int rank) => CardsOfRank - Cards.AsSpan().Count(rank);

    /// <summary>Any pair beats any single card, and any card beats a fold.</summary>
    private int Strength(int seat)
    {
        if (HasSeat(FoldedSeats, seat)) return -1;
        bool pairsBoard = HasBoard && Cards[seat] == Cards[^1];
        return pairsBoard ? Ranks + Cards[seat] : Cards[seat];
    }
}
