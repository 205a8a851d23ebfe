using System.Runtime.CompilerServices;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.PublicTrees;

/// <summary>
/// Values a batch of ends for every hand in O(hands). The opponent's reach is added up from the weakest hand to the
/// strongest, in total and for each token. By inclusion and exclusion, those sums give at any moment the reach so far that
/// can meet a given hand. Taken before a hand's own tier, after it and at the end, that is all that wins, ties and losses need.
/// </summary>
internal sealed unsafe class Sweep<TLanes>(int handSize, int mostSlots) : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly Table<float> sums = new(mostSlots * Width);
    private readonly Table<float> weights = new([.. Enumerable.Range(0, (Mark.Unit * Mark.Unit) + 1).Select(units => (float)units / Mark.Unit)]);

    private static int Width { [MethodImpl(Jit.Inline)] get => Batch<TLanes>.Width; }

    /// <summary>Writes a batch of values for each of the player's hands.</summary>
    /// <param name="board">Gives the hands.</param>
    /// <param name="player">Whose values are wanted.</param>
    /// <param name="stakes">A batch of levels and then one of swings.</param>
    /// <param name="swings">Whether any swing is not zero.</param>
    /// <param name="reach">A batch for each of the opponent's hands, and room for one more.</param>
    /// <param name="values">Where the values go.</param>
    public void Run(Board board, int player, float* stakes, bool swings, float* reach, float* values)
    {
        if (handSize == 1) Run<OneToken, Merged>(board, player, stakes, swings, reach, values);
        else if (handSize == 3) Run<ThreeTokens, Merged>(board, player, stakes, swings, reach, values);
        else if (board.IsMerged) Run<TwoTokens, Merged>(board, player, stakes, swings, reach, values);
        else Run<TwoTokens, Single>(board, player, stakes, swings, reach, values);
    }

    public void Dispose()
    {
        sums.Dispose();
        weights.Dispose();
    }

    [MethodImpl(Jit.Inline)]
    private static int MarksEach<TSize>() => typeof(TSize) == typeof(OneToken) ? 1 : typeof(TSize) == typeof(TwoTokens) ? 2 : 6;

    /// <summary>The reach so far that can meet a hand, but for that of the very same hand.</summary>
    [MethodImpl(Jit.Inline)]
    private static Batch<TLanes> Meeting<TSize>(Batch<TLanes> total, float* sums, Mark* marks)
    {
        total -= Batch<TLanes>.Load(Slot(sums, marks));
        if (MarksEach<TSize>() > 1) total -= Batch<TLanes>.Load(Slot(sums, marks + 1));
        if (MarksEach<TSize>() <= 2) return total;
        total -= Batch<TLanes>.Load(Slot(sums, marks + 2));
        for (int pair = 3; pair < 6; pair++) total += Batch<TLanes>.Load(Slot(sums, marks + pair));
        return total;
    }

    [MethodImpl(Jit.Inline)]
    private static float* Slot(float* sums, Mark* mark) => sums + ((nint)mark->Slot * Width);

    [MethodImpl(Jit.Inline)]
    private static void Add<TLane>(Batch<TLanes> reach, float* sums, Mark* mark, float* weights)
    {
        float* slot = Slot(sums, mark);
        if (typeof(TLane) == typeof(Merged)) Batch<TLanes>.Load(slot).Plus(reach, weights[mark->Weight]).Store(slot);
        else (reach + Batch<TLanes>.Load(slot)).Store(slot);
    }

    [MethodImpl(Jit.Hot)]
    private void Run<TSize, TLane>(Board board, int player, float* stakes, bool swings, float* reach, float* values)
        where TSize : struct
        where TLane : struct
    {
        Side own = board.Sides[player], other = board.Sides[1 - player];
        this.sums.Span(0, board.Slots * Width).Clear();
        new Span<float>(values, own.Count * Width).Clear();
        default(Batch<TLanes>).Store(reach + (other.Count * Width));
        float* sums = this.sums.Start, weights = this.weights.Start;
        Batch<TLanes> total = default;
        var whole = new Tier((ushort)board.Sides[0].Count, (ushort)board.Sides[1].Count);
        fixed (Mark* ownMarks = own.Marks, otherMarks = other.Marks)
        fixed (byte* hands = other.Hands)
        fixed (ushort* twins = own.Twins)
        fixed (Tier* ranked = board.Tiers)
        {
            // Each tier is two ushorts, of which the player's comes first or second.
            ushort* tier = (ushort*)(swings ? ranked : &whole), last = tier + (2 * (swings ? board.Tiers.Length : 1));
            for (nint from = 0, middle = 0, added = 0; ; tier += 2)
            {
                // The sums now stand after the last tier and before this one, so both take them.
                nint end = tier < last ? tier[player] : middle;
                for (nint i = from; swings && i < end; i++)
                    (Batch<TLanes>.Load(values + (i * Width)) + Meeting<TSize>(total, sums, ownMarks + (i * MarksEach<TSize>()))).Store(values + (i * Width));
                if (tier == last) break;
                (from, middle) = (middle, end);
                for (end = tier[1 - player]; added < end; added++)
                {
                    var more = Batch<TLanes>.Load(reach + (added * Width));
                    Mark* marks = otherMarks + (added * MarksEach<TSize>());
                    total = typeof(TLane) == typeof(Merged) ? total.Plus(more, weights[hands[added] * Mark.Unit]) : total + more;
                    Add<TLane>(more, sums, marks, weights);
                    if (MarksEach<TSize>() > 1) Add<TLane>(more, sums, marks + 1, weights);
                    for (int mark = 2; mark < MarksEach<TSize>(); mark++) Add<TLane>(more, sums, marks + mark, weights);
                }
            }
            // With M the reach that can meet the hand, wins − losses = before + after − M, and the twin's reach cancels out of that.
            Batch<TLanes> level = Batch<TLanes>.Load(stakes), swing = Batch<TLanes>.Load(stakes + Width), rest = level - swing;
            if (MarksEach<TSize>() > 2) level = default(Batch<TLanes>) - level;
            for (nint i = 0, count = own.Count; i < count; i++)
            {
                Batch<TLanes> value = default(Batch<TLanes>).Plus(swing, Batch<TLanes>.Load(values + (i * Width)));
                if (MarksEach<TSize>() > 1) value = value.Plus(level, Batch<TLanes>.Load(reach + ((nint)twins[i] * Width)));
                value.Plus(rest, Meeting<TSize>(total, sums, ownMarks + (i * MarksEach<TSize>()))).Store(values + (i * Width));
            }
        }
    }

    private readonly struct OneToken;

    private readonly struct TwoTokens;

    private readonly struct ThreeTokens;

    private readonly struct Merged;

    private readonly struct Single;
}
