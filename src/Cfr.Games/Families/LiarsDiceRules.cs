namespace Cfr.Games.Families;

/// <summary>One player's dice. Their order does not matter, so the faces are sorted.</summary>
internal sealed class Dice(int[] faces)
{
    public static Dice None { get; } = new([]);

    public int[] Faces => faces;

    public string Name => field ??= $"rolled {string.Join('-', faces)}";

    public Dice With(Dice more) => faces.Length == 0 ? more : new Dice([.. faces.Concat(more.Faces).Order()]);
}

/// <summary>
/// The rolls and moves of <see cref="LiarsDice"/>, by their numbers.
/// <para>
/// Bids count from 0 in rising order, as bid = (quantity - 1) × faces + (face - 1). The call follows the last bid.
/// </para>
/// <para>
/// A roll is one move of chance, and rolls count from 0 in lexicographic order. A player rolls all its dice at once,
/// or one at a time where they can fall in very many ways.
/// </para>
/// </summary>
internal sealed class LiarsDiceRules
{
    // Every game that is small enough to list has fewer.
    private const int MostRolls = 1000;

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

        int dicePerRoll = Combinatorics.Multisets(faces, dice) <= MostRolls ? dice : 1;
        Rolls = [.. SortedRolls(dicePerRoll, leastFace: 1).Select(roll => new Dice(roll))];
        RollNames = Array.ConvertAll(Rolls, roll => roll.Name);
        RollProbabilities = Array.ConvertAll(Rolls, roll => ProbabilityOf(roll.Faces));
    }

    /// <summary>The number of bids. A bid may count the dice of both players.</summary>
    public int Bids { get; }

    /// <summary>The move that calls the last bidder a liar.</summary>
    public int Call => Bids;

    public string[] MoveNames { get; }

    public Dice[] Rolls { get; }

    public string[] RollNames { get; }

    public double[] RollProbabilities { get; }

    public bool AreAllRolled(Dice rolled) => rolled.Faces.Length == dice;

    public int QuantityOf(int bid) => (bid / faces) + 1;

    public int FaceOf(int bid) => (bid % faces) + 1;

    /// <summary>How many of these dice show a face or the wild top face.</summary>
    public int DiceShowing(Dice rolled, int face)
    {
        int count = 0;
        foreach (int die in rolled.Faces)
            count += die == face || die == faces ? 1 : 0;
        return count;
    }

    /// <summary>dice! / (n1! × n2! × …) / faces^dice, where n1, n2, … count the dice that show each face.</summary>
    private double ProbabilityOf(int[] roll)
    {
        double orders = Combinatorics.Factorial(roll.Length);
        foreach ((_, int diceWithFace) in roll.CountBy(face => face))
            orders /= Combinatorics.Factorial(diceWithFace);
        return orders / Math.Pow(faces, roll.Length);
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
