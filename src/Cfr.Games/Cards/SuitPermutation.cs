using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

/// <summary>A permutation of the suits: the suit that clubs, diamonds, hearts and spades each become.</summary>
internal readonly record struct SuitPermutation(int Clubs, int Diamonds, int Hearts, int Spades)
{
    /// <summary>All 24 in lexicographic order, so the identity is first.</summary>
    public static SuitPermutation[] All { get; } = ListAll();

    /// <summary>
    /// The least of the sets that a group of permutations makes of these cards, and how many different sets it makes.
    /// That number is the size of the group over the number of its members that leave the cards as they are.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static (ulong Least, int Alike) Orbit(SuitPermutation[] group, ulong cards)
    {
        ulong least = cards;
        int stabilizerSize = 0;
        foreach (SuitPermutation swap in group)
        {
            ulong image = swap.Apply(cards);
            least = Math.Min(least, image);
            stabilizerSize += image == cards ? 1 : 0;
        }
        return (least, group.Length / stabilizerSize);
    }

    /// <summary>The different sets that all permutations make of these cards, which themselves come first.</summary>
    public static ulong[] InAllSuits(ulong cards) => [.. All.Select(swap => swap.Apply(cards)).Distinct()];

    /// <summary>The members of a group that leave these cards as they are.</summary>
    public static SuitPermutation[] Stabilizer(SuitPermutation[] group, ulong cards) =>
        Array.FindAll(group, swap => swap.Apply(cards) == cards);

    [MethodImpl(Jit.Inline)]
    public ulong Apply(ulong cards)
    {
        // Each suit is first shifted to the bits of the clubs.
        ulong clubs = cards & CardSet.AllClubs;
        ulong diamonds = (cards >> 1) & CardSet.AllClubs;
        ulong hearts = (cards >> 2) & CardSet.AllClubs;
        ulong spades = (cards >> 3) & CardSet.AllClubs;
        return (clubs << Clubs) | (diamonds << Diamonds) | (hearts << Hearts) | (spades << Spades);
    }

    private static SuitPermutation[] ListAll()
    {
        const int SumOfSuits = 0 + 1 + 2 + 3;
        List<SuitPermutation> all = [];
        for (int clubs = 0; clubs < CardSet.SuitCount; clubs++)
        {
            for (int diamonds = 0; diamonds < CardSet.SuitCount; diamonds++)
            {
                for (int hearts = 0; hearts < CardSet.SuitCount; hearts++)
                {
                    if (clubs == diamonds || clubs == hearts || diamonds == hearts) continue;
                    int spades = SumOfSuits - clubs - diamonds - hearts;
                    all.Add(new SuitPermutation(clubs, diamonds, hearts, spades));
                }
            }
        }
        return [.. all];
    }
}
