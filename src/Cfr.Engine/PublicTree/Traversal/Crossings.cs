using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Terminals;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>The steps of a walk that cross between hands, and so work in batches: the ends of play, and both sides of a deal.</summary>
internal sealed unsafe class Crossings<TLanes>(int handSize, int mostLanes, int mostSlots, double[] scales) : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly Sweep<TLanes> sweep = new(handSize, mostLanes, mostSlots);
    private readonly Table<float> zeros = new(mostLanes), waste = new(mostLanes);

    private static int Width { [MethodImpl(Jit.Inline)] get => Batch<TLanes>.Width; }

    /// <summary>Writes the values at a grove's ends into every channel. That needs no memory, so it meanwhile fetches from <paramref name="upcoming"/> on.</summary>
    [MethodImpl(Jit.Hot)]
    public void Settle(Walk walk, Board board, SubtreeBatch grove, Workspace space, byte* upcoming)
    {
        sweep.Upcoming = upcoming;
        float** rows = stackalloc float*[Batch.MostWidth];
        for (int player = 0; player < 2; player++)
        {
            if (!walk.Values[player]) continue;
            Rows<float> reach = space.Reach(1 - player, 0);
            foreach (TerminalBatch endings in grove.Sweeps[player])
            {
                Batch<TLanes>.Pack(Point(rows, reach, endings.Reach, zeros.Start), endings.Reach.Length, reach.Lanes, sweep.Reach);
                if (endings.Conceder == Conceder.Opponent) Batch<TLanes>.Pack(Point(rows, reach, endings.Conceded, zeros.Start), endings.Reach.Length, reach.Lanes, sweep.Conceded);
                sweep.Run(board, player, endings, (float)scales[player]);
                ClearPadding(sweep.Values, board.Sides[player], space.Lanes(player));
                ClearPadding(sweep.Conceded, board.Sides[player], space.Lanes(player));
                for (int channel = 0; channel < walk.Channels.Length; channel++)
                {
                    if (walk.Channels[channel].Player != player) continue;
                    Rows<float> values = space.Values(channel, 0);
                    Batch<TLanes>.Unpack(sweep.Values, Point(rows, values, endings.Values, waste.Start), endings.Values.Length, values.Lanes);
                    if (endings.Conceder == Conceder.Self) Batch<TLanes>.Unpack(sweep.Conceded, Point(rows, values, endings.Conceded, waste.Start), endings.Conceded.Length, values.Lanes);
                }
            }
        }
    }

    /// <summary>Hands the reach at a stage's exits to the boards below.</summary>
    [MethodImpl(Jit.Hot)]
    public void HandDown(Walk walk, List<Place> exits, Workspace space)
    {
        float** rows = stackalloc float*[Batch.MostWidth];
        for (int player = 0; player < 2; player++)
        {
            for (int first = 0; first < exits.Count && walk.Reaches(player); first += Width)
            {
                for (int i = 0; i < Width; i++) rows[i] = first + i < exits.Count ? space.Reach(player, exits[first + i].Reach(player)).Start : zeros.Start;
                Batch<TLanes>.Pack(rows, Width, space.Lanes(player), space.Handover.Reach[player].Start + ((long)first * space.Handover.Stride));
            }
        }
    }

    /// <summary>Fills the reach at a board's entries from the board above.</summary>
    [MethodImpl(Jit.Hot)]
    public void Enter(Walk walk, Board board, int entries, Handover above, Workspace space)
    {
        float** rows = stackalloc float*[Batch.MostWidth];
        for (int player = 0; player < 2; player++)
        {
            ushort[] parents = board.Sides[player].Parents;
            for (int first = 0; first < entries && walk.Reaches(player); first += Width)
            {
                float* from = above.Reach[player].Start + ((long)first * above.Stride), to = sweep.Values;
                for (int hand = 0; hand < parents.Length; hand++, to += Width) Batch<TLanes>.Load(from + ((nint)parents[hand] * Width)).Store(to);
                ClearPadding(sweep.Values, board.Sides[player], space.Lanes(player));
                Rows<float> reach = space.Reach(player, first, Math.Min(Width, entries - first));
                Batch<TLanes>.Unpack(sweep.Values, Point(rows, reach, waste.Start), reach.Count, reach.Lanes);
            }
        }
    }

    /// <summary>Adds the values at a board's entries to the sums of the board above.</summary>
    [MethodImpl(Jit.Hot)]
    public void Leave(Walk walk, Board board, int entries, Handover above, Workspace space)
    {
        float** rows = stackalloc float*[Batch.MostWidth];
        float* odds = stackalloc float[Mark.Unit + 1];
        for (int share = 0; share <= Mark.Unit; share++) odds[share] = share * board.Odds;
        for (int channel = 0; channel < walk.Channels.Length; channel++)
        {
            int player = walk.Channels[channel].Player;
            (ushort[] parents, byte[] shares) = (board.Sides[player].Parents, board.Sides[player].Shares);
            for (int first = 0; first < entries; first += Width)
            {
                Rows<float> values = space.Values(channel, first, Math.Min(Width, entries - first));
                Batch<TLanes>.Pack(Point(rows, values, zeros.Start), values.Count, values.Lanes, sweep.Values);
                float* sums = above.Sums[channel].Start + ((long)first * above.Stride), from = sweep.Values;
                for (int hand = 0; hand < parents.Length; hand++, from += Width) Batch<TLanes>.Load(from).AddTo(sums, (nuint)parents[hand] * (nuint)Width, odds[shares[hand]]);
            }
        }
    }

    /// <summary>Takes the sums of the boards below as the values at a stage's exits.</summary>
    [MethodImpl(Jit.Hot)]
    public void TakeUp(Walk walk, List<Place> exits, Workspace space)
    {
        float** rows = stackalloc float*[Batch.MostWidth];
        for (int channel = 0; channel < walk.Channels.Length; channel++)
        {
            int player = walk.Channels[channel].Player;
            for (int first = 0; first < exits.Count; first += Width)
            {
                for (int i = 0; i < Width; i++) rows[i] = first + i < exits.Count ? space.Values(channel, exits[first + i].Value).Start : waste.Start;
                Batch<TLanes>.Unpack(space.Handover.Sums[channel].Start + ((long)first * space.Handover.Stride), rows, Math.Min(Width, exits.Count - first), space.Lanes(player));
            }
        }
    }

    public void Dispose()
    {
        sweep.Dispose();
        foreach (Table<float> table in new[] { zeros, waste }) table.Dispose();
    }

    [MethodImpl(Jit.Inline)]
    private static void ClearPadding(float* batches, Side side, int lanes) => Batch<TLanes>.Clear(batches + (side.Count * Width), lanes - side.Count);

    /// <summary>Fills a batch's worth of pointers with the chosen rows, counted from a first one, and then with a spare row.</summary>
    [MethodImpl(Jit.Inline)]
    private static float** Point(float** pointers, Rows<float> first, int[] chosen, float* spare)
    {
        for (int i = 0; i < Width; i++) pointers[i] = i < chosen.Length ? first.Start + ((long)chosen[i] * first.Lanes) : spare;
        return pointers;
    }

    [MethodImpl(Jit.Inline)]
    private static float** Point(float** pointers, Rows<float> rows, float* spare)
    {
        for (int i = 0; i < Width; i++) pointers[i] = i < rows.Count ? rows.Start + ((long)i * rows.Lanes) : spare;
        return pointers;
    }
}
