using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Model;

/// <summary>
/// One player's lanes on a board as a game describes them, from the weakest up. It is needed only to make a
/// <see cref="SweepPlan"/>, so one instance may be filled again for each board.
/// </summary>
internal sealed class SortedRange(int mostLanes, int cardsPerHand)
{
    /// <summary>The lanes in use.</summary>
    public int Count { get; set; }

    public int CardsPerHand => cardsPerHand;

    /// <summary>Whether the board has isomorphic cards. If not, every count of hands and every weight is 1.</summary>
    public bool MergesSuits { get; set; }

    /// <summary>For each lane, how many hands it stands for.</summary>
    public byte[] HandCounts { get; } = new byte[mostLanes];

    public long[] Strengths { get; } = new long[mostLanes];

    /// <summary>For each lane, the opponent's lane with the same hands, or else the opponent's count.</summary>
    public int[] SameHandLanes { get; } = new int[mostLanes];

    /// <summary>Lane by lane, the single cards of one of its hands, and then its pairs of cards.</summary>
    public Blocker[] Blockers { get; } = new Blocker[mostLanes * Blocker.PerHand(cardsPerHand)];
}

/// <summary>A part of a hand that other hands may share: a card or, in a hand of three, a pair of cards.</summary>
/// <param name="Id">Its number, which isomorphic blockers share.</param>
/// <param name="Weight">
/// The hands in the lane divided by the blockers that share the id, in units of 1/<see cref="WeightUnit"/>. Over the
/// lane's blockers with one id, this adds up to the number of its hands that hold a given one of them.
/// </param>
internal readonly record struct Blocker(ushort Id, ushort Weight)
{
    /// <summary>A multiple of the size of every class of isomorphic blockers, so that weights are whole.</summary>
    public const int WeightUnit = 24;

    /// <summary>A hand of three has three cards and three pairs. The whole hand is not counted as a pair.</summary>
    [MethodImpl(Jit.Inline)]
    public static int PerHand(int cardsPerHand) => cardsPerHand == 3 ? 6 : cardsPerHand;
}
