using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Games.Cards;

/// <summary>A renaming of the suits: what clubs, diamonds, hearts and spades become.</summary>
internal readonly record struct SuitSwap(int Clubs, int Diamonds, int Hearts, int Spades)
{
    private const ulong AllClubs = 0x1111111111111;

    /// <summary>All 24, with the one that changes nothing first.</summary>
    public static SuitSwap[] All { get; } =
        [.. Enumerable.Range(0, 256).Select(code => new SuitSwap(code >> 6, (code >> 4) & 3, (code >> 2) & 3, code & 3)).Where(swap => swap.Apply(15) == 15)];

    [MethodImpl(Jit.Inline)]
    public ulong Apply(ulong cards) => ((cards & AllClubs) << Clubs) | (((cards >> 1) & AllClubs) << Diamonds)
        | (((cards >> 2) & AllClubs) << Hearts) | (((cards >> 3) & AllClubs) << Spades);

    /// <summary>The least set that a group makes of these cards, and how many different sets it makes.</summary>
    [MethodImpl(Jit.Hot)]
    public static (ulong Least, int Alike) Orbit(SuitSwap[] group, ulong cards)
    {
        (ulong least, int unmoved) = (cards, 0);
        foreach (SuitSwap swap in group)
        {
            ulong image = swap.Apply(cards);
            (least, unmoved) = (Math.Min(least, image), unmoved + (image == cards ? 1 : 0));
        }
        return (least, group.Length / unmoved);
    }

    /// <summary>The part of a group that leaves these cards as they are.</summary>
    public static SuitSwap[] Keeping(SuitSwap[] group, ulong cards) => Array.FindAll(group, swap => swap.Apply(cards) == cards);
}
