using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Families;

/// <summary>
/// Liar's dice for two. Each rolls in secret, and they take turns to bid more of a face, or as many of a higher one, until one
/// calls the other a liar. The top face is wild, and the loser pays 1.
/// </summary>
internal sealed record LiarsDice(LiarsDice.Rules Table, int[] Rolled, int Bid, int Turns, string Bids, bool Called) : IGameState
{
    public int Player => Rolled.Length < 2 ? IGameState.Chance : Called ? IGameState.End : (Turns % 2) + 1;

    public IReadOnlyList<string> Actions => Player == IGameState.Chance ? Table.RollNames : new ArraySegment<string>(Table.Moves, Bid + 1, Table.Moves.Length - (Bid < 0 ? 1 : Bid + 1));

    public string Infoset => $"{Table.RollNames[Rolled[Player - 1]]}:{Bids}";

    public IReadOnlyList<double> Probabilities => Table.RollOdds;

    public IReadOnlyList<double> Payoffs
    {
        get
        {
            (int count, int face) = ((Bid / Table.Faces) + 1, (Bid % Table.Faces) + 1);
            foreach (int roll in Rolled)
            {
                foreach (int die in Table.Rolls[roll]) count -= die == face || die == Table.Faces ? 1 : 0;
            }
            return (count <= 0) == (Turns % 2 == 1) ? [1, -1] : [-1, 1];
        }
    }

    public static Game Read(SourceText source, TomlTable table)
    {
        var file = new FamilyFile(source, table, "faces", "dice");
        (int faces, int dice) = (file.Whole("faces", 6, 1, 100), file.Whole("dice", 1, 1, 20));
        double rolls = FamilyFile.Factorial(faces + dice - 1) / FamilyFile.Factorial(dice) / FamilyFile.Factorial(faces - 1), lines = Math.Pow(2, 2 * dice * faces);
        var start = new LiarsDice(new Rules(faces, dice), [], Bid: -1, Turns: 0, "", Called: false);
        return file.Define($"Liar's dice, {dice} of {faces} faces each", 2, start, (rolls * rolls * (lines - 1), rolls * lines));
    }

    public IGameState After(int action) => Player == IGameState.Chance ? this with { Rolled = [.. Rolled, action] }
        : Bid + 1 + action == Table.Moves.Length - 1 ? this with { Called = true }
        : this with { Bid = Bid + 1 + action, Turns = Turns + 1, Bids = $"{Bids} {Table.Moves[Bid + 1 + action]}" };

    /// <summary>The order of one player's dice does not matter, so a roll is a sorted list. Rolls are listed only once a game is found to fit.</summary>
    internal sealed class Rules(int faces, int dice)
    {
        public int Faces => faces;

        public string[] Moves { get; } = [.. Enumerable.Range(0, 2 * dice * faces).Select(bid => $"{(bid / faces) + 1}x{(bid % faces) + 1}"), "liar"];

        public int[][] Rolls => field ??= [.. Sorted(dice, 1)];

        public string[] RollNames => field ??= Array.ConvertAll(Rolls, roll => $"rolled {string.Join('-', roll)}");

        public double[] RollOdds => field ??= Array.ConvertAll(Rolls, roll =>
            roll.CountBy(die => die).Aggregate(FamilyFile.Factorial(dice), (orders, alike) => orders / FamilyFile.Factorial(alike.Value)) / Math.Pow(faces, dice));

        private IEnumerable<int[]> Sorted(int count, int least) =>
            count == 0 ? [[]] : Enumerable.Range(least, faces - least + 1).SelectMany(die => Sorted(count - 1, die).Select(rest => (int[])[die, .. rest]));
    }
}
