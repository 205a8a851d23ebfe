using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// Leduc hold'em: two cards of each rank, an ante of 1, and two rounds of at most two raises, of 2 and then of 4, with a board
/// card between them. A pair wins, and else the highest card. Suits never matter, so only ranks are dealt.
/// </summary>
/// <param name="Ranks">In the deck.</param>
/// <param name="Cards">Each player's so far, and then the board.</param>
/// <param name="Spent">By each player.</param>
internal sealed record Leduc(int Ranks, int[] Cards, int[] Spent) : IGameState
{
    private static readonly string[] Open = ["call", "raise"], Facing = ["fold", "call", "raise"], Capped = ["fold", "call"];

    public int Player { get; init; } = IGameState.Chance;

    public IReadOnlyList<string> Actions => Player == IGameState.Chance ? [.. Deck.Select(rank => $"rank {rank}")] : Raises == 0 ? Open : Raises == 1 ? Facing : Capped;

    public string Infoset => $"rank {Cards[Player - 1]}:{Moves}";

    public IReadOnlyList<double> Probabilities => [.. Deck.Select(rank => (double)Left(rank) / ((2 * Ranks) - Cards.Length))];

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            (int best, int winners, int pot) = (0, 0, 0);
            for (int seat = 0; seat < Spent.Length; seat++)
            {
                if (Strength(seat) > best) (best, winners) = (Strength(seat), 0);
                (winners, pot) = (winners + (Strength(seat) == best ? 1 : 0), pot + Spent[seat]);
            }
            double[] payoffs = new double[Spent.Length];
            for (int seat = 0; seat < Spent.Length; seat++) payoffs[seat] = (Strength(seat) == best ? (double)pot / winners : 0) - Spent[seat];
            return payoffs;
        }
    }

    private string Moves { get; init; } = "";

    private int Folded { get; init; }

    private int Raises { get; init; }

    /// <summary>The players who have yet to answer in this round.</summary>
    private int Waiting { get; init; }

    private bool HasBoard => Cards.Length > Spent.Length;

    private int Active => Spent.Length - int.PopCount(Folded);

    private IEnumerable<int> Deck => Enumerable.Range(1, Ranks).Where(rank => Left(rank) > 0);

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "players", "ranks");
        int players = file.Whole("players", 2, 2, 10), ranks = file.Whole("ranks", players + 1, (players / 2) + 1, 1000);
        return file.Define($"Leduc hold'em, {players} players, {ranks} ranks", players, new Leduc(ranks, [], [.. Enumerable.Repeat(1, players)]));
    }

    public IGameState After(int action)
    {
        if (Player == IGameState.Chance)
        {
            int rank = Deck.ElementAt(action);
            Leduc dealt = this with { Cards = [.. Cards, rank], Moves = Cards.Length == Spent.Length ? $"{Moves} board {rank}" : Moves, Raises = 0, Waiting = Active };
            return dealt.Cards.Length < Spent.Length ? dealt : dealt with { Player = NextAfter(0, Folded) };
        }
        char move = Actions[action][0];
        int[] spent = [.. Spent];
        if (move != 'f') spent[Player - 1] = Spent.Max() + (move != 'r' ? 0 : HasBoard ? 4 : 2);
        (int folded, int waiting) = (Folded | (move == 'f' ? 1 << (Player - 1) : 0), (move == 'r' ? Active : Waiting) - 1);
        int next = int.PopCount(folded) == Spent.Length - 1 || (waiting == 0 && HasBoard) ? IGameState.End : waiting == 0 ? IGameState.Chance : NextAfter(Player, folded);
        return this with { Spent = spent, Folded = folded, Waiting = waiting, Raises = Raises + (move == 'r' ? 1 : 0), Moves = next == IGameState.End ? "" : $"{Moves} {move}", Player = next };
    }

    private int Left(int rank) => 2 - Cards.AsSpan().Count(rank);

    private int Strength(int seat) => ((Folded >> seat) & 1) != 0 ? -1 : Cards[seat] + (HasBoard && Cards[seat] == Cards[^1] ? Ranks : 0);

    private int NextAfter(int player, int folded) => ((folded >> (player % Spent.Length)) & 1) == 0 ? (player % Spent.Length) + 1 : NextAfter(player + 1, folded);
}
