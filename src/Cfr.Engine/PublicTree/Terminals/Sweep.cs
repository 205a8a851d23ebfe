using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Terminals;

/// <summary>
/// Values a batch of ends for every hand in O(hands). The opponent's reach is added up from the weakest hand to the
/// strongest, in total and for each token, and every running sum is kept. By inclusion and exclusion, those below a hand's
/// strength, those up to it and the last ones give all that its wins, ties and losses need. No loop branches on the cards or
/// reads what it has written, which in the solve benchmark cost more than the arithmetic.
/// </summary>
internal sealed unsafe class Sweep<TLanes>(int handSize, int mostLanes, int mostSlots) : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly Table<float> slots = new((mostSlots + 1) * Width), batches = new(3L * (mostLanes + 1) * Width);
    private readonly Table<float> sums = new((Mark.Each(handSize) + 3L) * (mostLanes + 1) * Width);

    // For each value of a term's factors: what multiplies its reach, and what multiplies the sum so far.
    private readonly Table<float> factors = new([.. Enumerable.Range(0, 2 * ((Mark.Unit * Mark.Unit) + 1)).SelectMany(code => new[] { (float)(code / 2) / Mark.Unit, code % 2 })]);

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
    public void Run(Board board, int player, TerminalBatch endings, float scale)
    {
        if (endings.Conceder == Conceder.Opponent) Run<OpponentConcedes>(board.Sides[player], board.Sides[1 - player], endings, scale);
        else if (endings.Conceder == Conceder.Self) Run<SelfConcedes>(board.Sides[player], board.Sides[1 - player], endings, scale);
        else Run<NobodyConcedes>(board.Sides[player], board.Sides[1 - player], endings, scale);
    }

    public void Dispose()
    {
        foreach (Table<float> table in new[] { slots, batches, sums, factors }) table.Dispose();
    }

    [MethodImpl(Jit.Inline)]
    private static int MarksEach<TSize>() => typeof(TSize) == typeof(OneToken) ? 1 : typeof(TSize) == typeof(TwoTokens) ? 2 : 6;

    /// <summary>The batch of a table that one of a lane's lookups names.</summary>
    [MethodImpl(Jit.Inline)]
    private static Batch<TLanes> Look<TSize>(float* table, ushort* lookups, int place) =>
        Batch<TLanes>.Load(table + ((MarksEach<TSize>() > 2 ? ((uint*)lookups)[place] : (nuint)lookups[place]) * (nuint)Width));

    /// <summary>The reach below a hand's strength plus that up to it: in all for triple 0, and else within one of its marks.</summary>
    [MethodImpl(Jit.Inline)]
    private static Batch<TLanes> Weaker<TSize>(float* sums, ushort* lookups, int triple) => Look<TSize>(sums, lookups, (3 * triple) + 1) + Look<TSize>(sums, lookups, (3 * triple) + 2);

    /// <summary>The last term of inclusion and exclusion. For a single token, the token's own sum has already covered it.</summary>
    [MethodImpl(Jit.Inline)]
    private static Batch<TLanes> Twin<TSize>(float* reach, ushort* lookups) =>
        MarksEach<TSize>() == 2 ? Look<TSize>(reach, lookups, 0) : MarksEach<TSize>() == 1 ? default : default(Batch<TLanes>) - Look<TSize>(reach, lookups, 0);

    [MethodImpl(Jit.Hot)]
    private void Run<TConceder>(Side own, Side other, TerminalBatch endings, float scale)
        where TConceder : struct
    {
        float* whole = stackalloc float[Batch.MostWidth];
        Batch<TLanes>.Clear(Reach + (other.Count * Width), 1);
        Batch<TLanes>.Clear(Conceded + (other.Count * Width), 1);
        fixed (byte* hands = other.Hands)
        fixed (SweepPlan.Term* terms = own.Plan.Terms)
        fixed (ushort* lookups = own.Plan.Lookups)
        fixed (float* stakes = endings.Stakes)
        {
            AddAll<TConceder>(hands, other.Count, stakes + (3 * Width), whole);
            AddBySlot<TConceder>(terms, own.Plan.Terms.Length, sums.Start + ((1 + other.Count) * Width), stakes + (3 * Width));
            if (handSize == 2) Value<TwoTokens, TConceder>(lookups, own.Count, stakes, scale, whole);
            else if (handSize == 1) Value<OneToken, TConceder>(lookups, own.Count, stakes, scale, whole);
            else Value<ThreeTokens, TConceder>(lookups, own.Count, stakes, scale, whole);
        }
    }

    /// <summary>The opponent's concessions join the last sums, scaled by <paramref name="ratio"/> so that the payoff of a loss turns them into their own.</summary>
    [MethodImpl(Jit.Hot)]
    private void AddAll<TConceder>(byte* hands, int count, float* ratio, float* whole)
        where TConceder : struct
    {
        float* reach = Reach, conceded = Conceded, sum = sums.Start + Width, factors = this.factors.Start;
        Batch<TLanes> total = default, given = default;
        for (nint lane = 0, at = 0; lane < count; lane++, at += Width)
        {
            var weight = Batch<TLanes>.All(factors[(nuint)hands[lane] * (4 * Mark.Unit)]);
            // Multiplied apart, since each sum waits for the one before, and a plain addition takes half as long.
            (total += weight * Batch<TLanes>.Load(reach + at)).Store(sum + at);
            if (typeof(TConceder) == typeof(OpponentConcedes)) given += weight * Batch<TLanes>.Load(conceded + at);
        }
        total.Plus(given, Batch<TLanes>.Load(ratio)).Store(whole);
    }

    [MethodImpl(Jit.Hot)]
    private void AddBySlot<TConceder>(SweepPlan.Term* terms, int count, float* sum, float* ratios)
        where TConceder : struct
    {
        float* reach = Reach, conceded = Conceded, slots = this.slots.Start, factors = this.factors.Start;
        Batch<TLanes> even = default, odd = default, evenGiven = default, oddGiven = default, ratio = Batch<TLanes>.Load(ratios);
        for (SweepPlan.Term* end = terms + count; terms < end; terms += 2, sum += 2 * Width)
        {
            Add<TConceder>(terms, ref even, ref evenGiven, ratio, reach, conceded, factors, sum, slots);
            Add<TConceder>(terms + 1, ref odd, ref oddGiven, ratio, reach, conceded, factors, sum + Width, slots);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Add<TConceder>(
        SweepPlan.Term* term, ref Batch<TLanes> total, ref Batch<TLanes> given, Batch<TLanes> ratio, float* reach, float* conceded, float* factors, float* sum, float* slots)
    {
        nuint lane = term->Lane * (nuint)Width, code = term->Factors * (nuint)2;
        Batch<TLanes> weight = Batch<TLanes>.All(factors[code]), kept = Batch<TLanes>.All(factors[code + 1]);
        (total = (weight * Batch<TLanes>.Load(reach + lane)).Plus(total, kept)).Store(sum);
        if (typeof(TConceder) == typeof(OpponentConcedes)) given = (weight * Batch<TLanes>.Load(conceded + lane)).Plus(given, kept);
        (typeof(TConceder) == typeof(OpponentConcedes) ? total.Plus(given, ratio) : total).Store(slots + (term->Slot * (nuint)Width));
    }

    /// <summary>With M all the reach that can meet a hand, wins − losses = below + up to − M, and the twin's reach cancels out of that.</summary>
    [MethodImpl(Jit.Hot)]
    private void Value<TSize, TConceder>(ushort* lookups, int count, float* stakes, float scale, float* whole)
        where TSize : struct
        where TConceder : struct
    {
        float* sums = this.sums.Start, slots = this.slots.Start, reach = Reach, values = Values, conceded = Conceded;
        Batch<TLanes> total = Batch<TLanes>.Load(whole), unit = Batch<TLanes>.All(scale);
        Batch<TLanes> level = unit * Batch<TLanes>.Load(stakes), swing = unit * Batch<TLanes>.Load(stakes + Width), loss = level - swing;
        Batch<TLanes> concession = unit * Batch<TLanes>.Load(stakes + (2 * Width));
        // With nothing to fetch, it asks for what is already there, which is cheaper than a branch.
        byte* upcoming = Upcoming is null ? (byte*)values : Upcoming;
        nint stride = Upcoming is null ? 0 : 128;
        Upcoming += count * stride;
        for (float* end = values + (count * Width); values < end; values += Width, lookups += 3 * (1 + MarksEach<TSize>()) * (MarksEach<TSize>() > 2 ? 2 : 1), upcoming += stride)
        {
            Jit.Prefetch(upcoming);
            Jit.Prefetch(upcoming + 64);
            Batch<TLanes> weaker = Weaker<TSize>(sums, lookups, 0) - Weaker<TSize>(sums, lookups, 1), meeting = total - Look<TSize>(slots, lookups, 3);
            if (MarksEach<TSize>() > 1)
            {
                weaker -= Weaker<TSize>(sums, lookups, 2);
                meeting -= Look<TSize>(slots, lookups, 6);
            }
            for (int triple = 3; triple <= MarksEach<TSize>(); triple++)
            {
                // The third token is taken out like the others, and the pairs come back in.
                weaker = weaker.Plus(Weaker<TSize>(sums, lookups, triple), triple == 3 ? -1 : 1);
                meeting = meeting.Plus(Look<TSize>(slots, lookups, 3 * triple), triple == 3 ? -1 : 1);
            }
            Batch<TLanes> twin = Twin<TSize>(reach, lookups), value = (swing * weaker).Plus(loss, meeting);
            if (typeof(TConceder) == typeof(OpponentConcedes)) value = value.Plus(concession, Twin<TSize>(conceded, lookups));
            value.Plus(level, twin).Store(values);
            if (typeof(TConceder) != typeof(SelfConcedes)) continue;
            (concession * (meeting + twin)).Store(conceded);
            conceded += Width;
        }
    }

    // These only select code when the sweep is compiled.
    private readonly struct OneToken;

    private readonly struct TwoTokens;

    private readonly struct ThreeTokens;

    private readonly struct NobodyConcedes;

    private readonly struct SelfConcedes;

    private readonly struct OpponentConcedes;
}
