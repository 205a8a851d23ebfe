using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>Kuhn poker: one more card than players, an ante of 1, and at most one bet of 1, which everyone else then calls or not.</summary>
/// <param name="Players">How many there are.</param>
/// <param name="Cards">Those dealt so far.</param>
/// <param name="Moves">A p for each pass, and a b for each bet or call.</param>
internal sealed record Kuhn(int Players, int[] Cards, string Moves) : IGameState
{
    private static readonly string[] PassOrBet = ["pass", "bet"];

    public int Player => Cards.Length < Players ? IGameState.Chance
        : Moves.Length == Players + Math.Max(0, Moves.IndexOf('b', StringComparison.Ordinal)) ? IGameState.End
        : (Moves.Length % Players) + 1;

    public IReadOnlyList<string> Actions => Player == IGameState.Chance ? [.. Deck.Select(card => $"card {card}")] : PassOrBet;

    public string Infoset => $"card {Cards[Player - 1]}{(Moves.Length > 0 ? ": " : "")}{Moves}";

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            int[] spent = [.. Cards.Select((_, seat) => 1 + Moves.Where((move, turn) => move == 'b' && turn % Players == seat).Count())];
            int best = Cards.Where((_, seat) => spent[seat] == spent.Max()).Max();
            return [.. Cards.Select((card, seat) => (double)(card == best ? spent.Sum() : 0) - spent[seat])];
        }
    }

    private IEnumerable<int> Deck => Enumerable.Range(1, Players + 1).Except(Cards);

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "players");
        int players = file.Whole("players", 2, 2, 100);
        return file.Define($"Kuhn poker, {players} players", players, new Kuhn(players, [], ""), (FamilyFile.Factorial(players + 1) * ((players * Math.Pow(2, players - 1)) + 1), 0));
    }

    public IGameState After(int action) => Player == IGameState.Chance ? this with { Cards = [.. Cards, Deck.ElementAt(action)] } : this with { Moves = Moves + "pb"[action] };
}
