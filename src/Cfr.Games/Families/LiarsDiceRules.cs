namespace Cfr.Games.Families;

/// <summary>
/// The rolls and moves of <see cref="LiarsDice"/>, by their numbers.
/// <para>
/// Bids count from 0 in rising order, as bid = (quantity - 1) × faces + (face - 1). The call follows the last bid.
/// </para>
/// <para>
/// The order of one player's dice does not matter, so a roll is a sorted list of faces. Rolls count from 0 in
/// lexicographic order. There may be very many, so they are listed only once a game is found to fit.
/// </para>
/// </summary>
internal sealed class LiarsDiceRules
{
    private readonly int faces;
    private readonly int dice;

    public LiarsDiceRules(int faces, int dice)
    {
        this.faces = faces;
        this.dice = dice;
        Bids = 2 * dice * faces;
        MoveNames = new string[Bids + 1];
        for (int bid = 0; bid < Bids; bid++)
            MoveNames[bid] = $"{QuantityOf(bid)}x{FaceOf(bid)}";
        MoveNames[Call] = "liar";
    }

    /// <summary>The number of bids. A bid may count the dice of both players.</summary>
    public int Bids { get; }

    /// <summary>The move that calls the last bidder a liar.</summary>
    public int Call => Bids;

    public string[] MoveNames { get; }

    public string[] RollNames => field ??= Array.ConvertAll(Rolls, roll => $"rolled {string.Join('-', roll)}");

    public double[] RollProbabilities => field ??= Array.ConvertAll(Rolls, ProbabilityOf);

    private int[][] Rolls => field ??= [.. SortedRolls(dice, leastFace: 1)];

    public int QuantityOf(int bid) => (bid / faces) + 1;

    public int FaceOf(int bid) => (bid % faces) + 1;

    /// <summary>How many dice of a roll show a face or the wild top face.</summary>
    public int DiceShowing(int roll, int face)
    {
        int count = 0;
        foreach (int die in Rolls[roll])
            count += die == face || die == faces ? 1 : 0;
        return count;
    }

    /// <summary>dice! / (n1! × n2! × …) / faces^dice, where n1, n2, … count the dice that show each face.</summary>
    private double ProbabilityOf(int[] roll)
    {
        double orders = Combinatorics.Factorial(dice);
        foreach ((_, int diceWithFace) in roll.CountBy(face => face))
            orders /= Combinatorics.Factorial(diceWithFace);
        return orders / Math.Pow(faces, dice);
    }

    private IEnumerable<int[]> SortedRolls(int count, int leastFace)
    {
        if (count == 0)
        {
            yield return [];
            yield break;
        }
        for (int face = leastFace; face <= faces; face++)
        {
            foreach (int[] rest in SortedRolls(count - 1, face))
                yield return [face, .. rest];
        }
    }
}
