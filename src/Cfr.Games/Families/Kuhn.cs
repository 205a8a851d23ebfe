using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// Kuhn poker. The deck has one more card than there are players, and each antes 1 and gets a card. They pass in turn
/// until one bets 1, which each of the others then calls or not. The highest card among those who paid most wins.
/// </summary>
/// <param name="Players">How many there are.</param>
/// <param name="Cards">Those dealt so far, by seat. They count from 0, and their names from 1.</param>
/// <param name="Moves">A p for each pass, and a b for each bet or call.</param>
internal sealed record Kuhn(int Players, int[] Cards, string Moves) : IGameState
{
    private const int MostPlayers = 100;
    private const int Ante = 1;
    private const int BetSize = 1;
    private const char Pass = 'p';
    private const char Bet = 'b';

    private static readonly string[] PassOrBet = ["pass", "bet"];
    private static readonly ActionNames CardNames = new(MostPlayers + 1, card => $"card {card + 1}");

    public int Player
    {
        get
        {
            if (IsDealing) return IGameState.Chance;
            if (IsOver) return IGameState.End;
            return Seat + 1;
        }
    }

    public IReadOnlyList<string> Actions => IsDealing ? CardNames.Of(Deck) : PassOrBet;

    public string Infoset => Moves.Length == 0 ? CardNames[Cards[Seat]] : $"{CardNames[Cards[Seat]]}: {Moves}";

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            int[] spent = SpentBySeat();
            int mostSpent = spent.Max();
            int bestCard = Cards.Where((_, seat) => spent[seat] == mostSpent).Max();

            double[] payoffs = new double[Players];
            for (int seat = 0; seat < Players; seat++)
            {
                int winnings = Cards[seat] == bestCard ? spent.Sum() : 0;
                payoffs[seat] = winnings - spent[seat];
            }
            return payoffs;
        }
    }

    private bool IsDealing => Cards.Length < Players;

    /// <summary>The hand ends when everyone has moved once, counting from the bet if there is one.</summary>
    private bool IsOver
    {
        get
        {
            int passesBeforeBet = Math.Max(0, Moves.IndexOf(Bet, StringComparison.Ordinal));
            return Moves.Length == passesBeforeBet + Players;
        }
    }

    /// <summary>The player to move, counted from 0.</summary>
    private int Seat => Moves.Length % Players;

    private UInt128 Deck
    {
        get
        {
            UInt128 deck = Bits.First(Players + 1);
            foreach (int card in Cards)
                deck &= ~Bits.Of(card);
            return deck;
        }
    }

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "players");
        int players = file.Whole("players", fallback: 2, least: 2, most: MostPlayers);

        // Either all pass, or one of the players bets and each of the others calls or not.
        double deals = Combinatorics.Factorial(players + 1);
        double lines = (players * Math.Pow(2, players - 1)) + 1;
        var start = new Kuhn(players, Cards: [], Moves: "");
        return file.Define($"Kuhn poker, {players} players", players, start, new EstimatedSize(deals * lines));
    }

    public IGameState After(int action)
    {
        if (IsDealing) return this with { Cards = [.. Cards, Bits.At(Deck, action)] };
        char move = action == 0 ? Pass : Bet;
        return this with { Moves = Moves + move };
    }

    private int[] SpentBySeat()
    {
        int[] spent = new int[Players];
        Array.Fill(spent, Ante);
        for (int turn = 0; turn < Moves.Length; turn++)
        {
            if (Moves[turn] == Bet)
                spent[turn % Players] += BetSize;
        }
        return spent;
    }
}
