using System.Runtime.CompilerServices;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.PublicTrees;

/// <summary>
/// Values a batch of ends for every hand in O(hands). The opponent's reach is added up from the weakest hand to the
/// strongest, in total and for each token. By inclusion and exclusion, those sums give at any moment the reach so far that
/// can meet a given hand. Taken before a hand's own tier, after it and at the end, that is all that wins, ties and losses need.
/// </summary>
internal sealed unsafe class Sweep<TLanes>(int handSize, int mostLanes, int mostSlots) : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly Table<float> sums = new(mostSlots * Mark.SlotSize), batches = new(3L * (mostLanes + 1) * Width);
    private readonly Table<float> weights = new([.. Enumerable.Range(0, (Mark.Unit * Mark.Unit) + 1).Select(units => (float)units / Mark.Unit)]);

    /// <summary>Takes a batch for each of the opponent's hands.</summary>
    public float* Reach => batches.Start;

    /// <summary>Gives a batch for each of the player's hands.</summary>
    public float* Values => batches.Start + ((mostLanes + 1) * Width);

    /// <summary>Takes the reach of the opponent's concessions, or gives the values of the player's own.</summary>
    public float* Conceded => batches.Start + (2 * (mostLanes + 1) * Width);

    /// <summary>Where the sweeps go on prefetching, or null.</summary>
    public byte* Upcoming { get; set; }

    private static int Width { [MethodImpl(Jit.Inline)] get => Batch<TLanes>.Width; }

    [MethodImpl(Jit.Hot)]
    public void Run(Board board, int player, Endings endings, float scale)
    {
        if (handSize == 1) Run<OneToken, Merged>(board, player, endings, scale);
        else if (handSize == 3) Run<ThreeTokens, Merged>(board, player, endings, scale);
        else if (board.IsMerged) Run<TwoTokens, Merged>(board, player, endings, scale);
        else Run<TwoTokens, Single>(board, player, endings, scale);
    }

    public void Dispose()
    {
        sums.Dispose();
        batches.Dispose();
        weights.Dispose();
    }

    [MethodImpl(Jit.Inline)]
    private static int MarksEach<TSize>() => typeof(TSize) == typeof(OneToken) ? 1 : typeof(TSize) == typeof(TwoTokens) ? 2 : 6;

    /// <summary>The reach so far that can meet a hand, but for that of its twin.</summary>
    [MethodImpl(Jit.Inline)]
    private static Batch<TLanes> Meeting<TSize>(Batch<TLanes> total, float* sums, Mark* marks)
    {
        total = total.Minus(sums, marks[0].Slot);
        if (MarksEach<TSize>() > 1) total = total.Minus(sums, marks[1].Slot);
        if (MarksEach<TSize>() <= 2) return total;
        total = total.Minus(sums, marks[2].Slot);
        for (int pair = 3; pair < 6; pair++) total += Batch<TLanes>.Load(sums + marks[pair].Slot);
        return total;
    }

    [MethodImpl(Jit.Inline)]
    private static Batch<TLanes> Add<TSize, TLane>(Batch<TLanes> total, Batch<TLanes> reach, float* sums, Mark* marks, byte* hands, float* weights)
    {
        Add<TLane>(reach, sums, marks, weights);
        if (MarksEach<TSize>() > 1) Add<TLane>(reach, sums, marks + 1, weights);
        for (int mark = 2; mark < MarksEach<TSize>(); mark++) Add<TLane>(reach, sums, marks + mark, weights);
        return typeof(TLane) == typeof(Merged) ? total.Plus(reach, weights[(nint)(*hands) * Mark.Unit]) : total + reach;
    }

    [MethodImpl(Jit.Inline)]
    private static void Add<TLane>(Batch<TLanes> reach, float* sums, Mark* mark, float* weights)
    {
        if (typeof(TLane) == typeof(Merged)) reach.AddTo(sums, mark->Slot, weights[(nuint)mark->Weight]);
        else reach.AddTo(sums, mark->Slot);
    }

    /// <summary>Leaves in each hand's values the reach that meets it before its tier plus that after it.</summary>
    [MethodImpl(Jit.Hot)]
    private void Climb<TSize, TLane>(Mark* own, Mark* other, byte* hands, ushort* ownEnds, ushort* otherEnds, int tiers, float* whole)
        where TSize : struct
        where TLane : struct
    {
        float* sums = this.sums.Start, weights = this.weights.Start, reach = Reach, values = Values;
        Batch<TLanes> total = default;
        Mark* ownStart = own, otherStart = other;
        for (nint tier = 0; tier < 2 * tiers; tier += 2)
        {
            Mark* ownEnd = ownStart + ((nint)ownEnds[tier] * MarksEach<TSize>()), otherEnd = otherStart + ((nint)otherEnds[tier] * MarksEach<TSize>());
            float* first = values;
            for (Mark* marks = own; marks < ownEnd; marks += MarksEach<TSize>(), first += Width) Meeting<TSize>(total, sums, marks).Store(first);
            for (; other < otherEnd; other += MarksEach<TSize>(), reach += Width)
                total = Add<TSize, TLane>(total, Batch<TLanes>.Load(reach), sums, other, typeof(TLane) == typeof(Merged) ? hands++ : null, weights);
            for (; own < ownEnd; own += MarksEach<TSize>(), values += Width) Meeting<TSize>(total, sums, own).AddTo(values, 0);
        }
        total.Store(whole);
    }

    [MethodImpl(Jit.Hot)]
    private void AddAll<TSize, TLane>(float* reach, float* factors, Mark* marks, byte* hands, int count, float* whole)
        where TSize : struct
        where TLane : struct
    {
        float* sums = this.sums.Start, weights = this.weights.Start;
        Batch<TLanes> total = Batch<TLanes>.Load(whole), factor = factors is null ? Batch<TLanes>.All(1) : Batch<TLanes>.Load(factors);
        for (float* end = reach + (count * Width); reach < end; reach += Width, marks += MarksEach<TSize>())
            total = Add<TSize, TLane>(total, factor * Batch<TLanes>.Load(reach), sums, marks, typeof(TLane) == typeof(Merged) ? hands++ : null, weights);
        total.Store(whole);
    }

    /// <summary>
    /// With M all the reach that can meet a hand, wins − losses = before + after − M, and the twin's reach cancels out of that.
    /// The opponent's concessions are in M already, scaled so that the payoff of a loss turns them into their own.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void Finish<TSize, TConceder>(Mark* marks, ushort* twins, int count, float* stakes, float scale, float* whole)
        where TSize : struct
        where TConceder : struct
    {
        float* sums = this.sums.Start, reach = Reach, values = Values, conceded = Conceded;
        Batch<TLanes> total = Batch<TLanes>.Load(whole), unit = Batch<TLanes>.All(scale);
        Batch<TLanes> level = unit * Batch<TLanes>.Load(stakes), swing = unit * Batch<TLanes>.Load(stakes + Width), loss = level - swing;
        Batch<TLanes> concession = unit * Batch<TLanes>.Load(stakes + (2 * Width));
        // With nothing to fetch, it asks for what is already there, which is cheaper than a branch.
        byte* upcoming = Upcoming is null ? (byte*)values : Upcoming;
        nint stride = Upcoming is null ? 0 : 128;
        Upcoming += count * stride;
        for (ushort* end = twins + count; twins < end; twins++, values += Width, marks += MarksEach<TSize>(), upcoming += stride)
        {
            Jit.Prefetch(upcoming);
            Jit.Prefetch(upcoming + 64);
            Batch<TLanes> meeting = Meeting<TSize>(total, sums, marks), value = (swing * Batch<TLanes>.Load(values)).Plus(loss, meeting);
            Batch<TLanes> twin = Twin<TSize>(reach, *twins);
            if (typeof(TConceder) == typeof(OpponentConcedes)) value = value.Plus(concession, Twin<TSize>(conceded, *twins));
            value.Plus(level, twin).Store(values);
            if (typeof(TConceder) != typeof(SelfConcedes)) continue;
            (concession * (meeting + twin)).Store(conceded);
            conceded += Width;
        }
    }

    /// <summary>The last term of inclusion and exclusion. For a single token, the token's own sum has already covered it.</summary>
    [MethodImpl(Jit.Inline)]
    private static Batch<TLanes> Twin<TSize>(float* reach, nint lane) =>
        MarksEach<TSize>() == 2 ? Batch<TLanes>.Load(reach + (lane * Width)) : MarksEach<TSize>() == 1 ? default : default(Batch<TLanes>) - Batch<TLanes>.Load(reach + (lane * Width));

    [MethodImpl(Jit.Hot)]
    private void Run<TSize, TLane>(Board board, int player, Endings endings, float scale)
        where TSize : struct
        where TLane : struct
    {
        Side own = board.Sides[player], other = board.Sides[1 - player];
        float* whole = stackalloc float[Mark.SlotSize];
        for (float* slot = sums.Start, end = slot + (board.Slots * Mark.SlotSize); slot < end; slot += Mark.SlotSize) default(Batch<TLanes>).Store(slot);
        Batch<TLanes>.Clear(whole, 1);
        Batch<TLanes>.Clear(Reach + (other.Count * Width), 1);
        Batch<TLanes>.Clear(Conceded + (other.Count * Width), 1);
        fixed (Mark* ownMarks = own.Marks, otherMarks = other.Marks)
        fixed (byte* hands = other.Hands)
        fixed (ushort* twins = own.Twins)
        fixed (Tier* tiers = board.Tiers)
        fixed (float* stakes = endings.Stakes)
        {
            if (endings.Swings)
            {
                Climb<TSize, TLane>(ownMarks, otherMarks, hands, (ushort*)tiers + player, (ushort*)tiers + 1 - player, board.Tiers.Length, whole);
            }
            else
            {
                Batch<TLanes>.Clear(Values, own.Count);
                AddAll<TSize, TLane>(Reach, null, otherMarks, hands, other.Count, whole);
            }
            if (endings.Conceder == Conceder.Opponent)
            {
                AddAll<TSize, TLane>(Conceded, stakes + (3 * Width), otherMarks, hands, other.Count, whole);
                Finish<TSize, OpponentConcedes>(ownMarks, twins, own.Count, stakes, scale, whole);
            }
            else if (endings.Conceder == Conceder.Self)
            {
                Finish<TSize, SelfConcedes>(ownMarks, twins, own.Count, stakes, scale, whole);
            }
            else
            {
                Finish<TSize, NobodyConcedes>(ownMarks, twins, own.Count, stakes, scale, whole);
            }
        }
    }

    // These only select code when the sweep is compiled.
    private readonly struct OneToken;

    private readonly struct TwoTokens;

    private readonly struct ThreeTokens;

    private readonly struct Merged;

    private readonly struct Single;

    private readonly struct NobodyConcedes;

    private readonly struct SelfConcedes;

    private readonly struct OpponentConcedes;
}
