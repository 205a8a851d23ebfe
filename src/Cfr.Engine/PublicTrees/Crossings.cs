using System.Runtime.CompilerServices;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.PublicTrees;

/// <summary>The steps of a walk that cross between hands, and so work in batches: the ends of play, and both sides of a deal.</summary>
internal sealed unsafe class Crossings<TLanes>(int handSize, int mostLanes, int mostSlots, double[] scales) : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int MostWidth = 16;

    private readonly Sweep<TLanes> sweep = new(handSize, mostSlots);
    private readonly Table<float> input = new((mostLanes + 1) * Width), output = new(mostLanes * Width), zeros = new(mostLanes), waste = new(mostLanes);

    private static int Width { [MethodImpl(Jit.Inline)] get => Batch<TLanes>.Width; }

    /// <summary>Writes the values at a grove's ends into every channel.</summary>
    [MethodImpl(Jit.Hot)]
    public void Settle(Walk walk, Board board, Grove grove, Workspace space)
    {
        float** rows = stackalloc float*[MostWidth];
        float* stakes = stackalloc float[2 * MostWidth];
        for (int player = 0; player < 2; player++)
        {
            for (int first = 0; first < grove.Ends.Length && walk.Values[player]; first += Width)
            {
                int count = Math.Min(Width, grove.Ends.Length - first);
                for (int i = 0; i < Width; i++)
                {
                    Stake stake = i >= count ? default : player == 0 ? grove.Stakes[first + i].First : grove.Stakes[first + i].Second;
                    (stakes[i], stakes[Width + i]) = ((float)(stake.Level * scales[player]), (float)(stake.Swing * scales[player]));
                    rows[i] = i < count ? space.Reach(1 - player, grove.Ends[first + i].Reach(1 - player)).Start : zeros.Start;
                }
                Batch<TLanes>.Pack(rows, count, space.Lanes(1 - player), input.Start);
                sweep.Run(board, player, stakes, stakes[Width] != 0, input.Start, output.Start);
                ClearPadding(board.Sides[player], space.Lanes(player));
                for (int channel = 0; channel < walk.Channels.Length; channel++)
                {
                    if (walk.Channels[channel].Player != player) continue;
                    for (int i = 0; i < Width; i++) rows[i] = i < count ? space.Values(channel, player, grove.Ends[first + i].Value).Start : waste.Start;
                    Batch<TLanes>.Unpack(output.Start, rows, count, space.Lanes(player));
                }
            }
        }
    }

    /// <summary>Hands the reach at a stage's exits to the boards below.</summary>
    [MethodImpl(Jit.Hot)]
    public void HandDown(Walk walk, List<Place> exits, Workspace space)
    {
        float** rows = stackalloc float*[MostWidth];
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
        float** rows = stackalloc float*[MostWidth];
        for (int player = 0; player < 2; player++)
        {
            ushort[] parents = board.Sides[player].Parents;
            for (int first = 0; first < entries && walk.Reaches(player); first += Width)
            {
                float* from = above.Reach[player].Start + ((long)first * above.Stride), to = output.Start;
                for (int hand = 0; hand < parents.Length; hand++, to += Width) Batch<TLanes>.Load(from + ((nint)parents[hand] * Width)).Store(to);
                ClearPadding(board.Sides[player], space.Lanes(player));
                for (int i = 0; i < Width; i++) rows[i] = first + i < entries ? space.Reach(player, first + i).Start : waste.Start;
                Batch<TLanes>.Unpack(output.Start, rows, Math.Min(Width, entries - first), space.Lanes(player));
            }
        }
    }

    /// <summary>Adds the values at a board's entries to the sums of the board above.</summary>
    [MethodImpl(Jit.Hot)]
    public void Leave(Walk walk, Board board, int entries, Handover above, Workspace space)
    {
        float** rows = stackalloc float*[MostWidth];
        float* odds = stackalloc float[Mark.Unit + 1];
        for (int share = 0; share <= Mark.Unit; share++) odds[share] = share * board.Odds;
        for (int channel = 0; channel < walk.Channels.Length; channel++)
        {
            int player = walk.Channels[channel].Player;
            (ushort[] parents, byte[] shares) = (board.Sides[player].Parents, board.Sides[player].Shares);
            for (int first = 0; first < entries; first += Width)
            {
                for (int i = 0; i < Width; i++) rows[i] = first + i < entries ? space.Values(channel, player, first + i).Start : zeros.Start;
                Batch<TLanes>.Pack(rows, Math.Min(Width, entries - first), space.Lanes(player), output.Start);
                float* sums = above.Sums[channel].Start + ((long)first * above.Stride), from = output.Start;
                for (int hand = 0; hand < parents.Length; hand++, from += Width)
                {
                    float* sum = sums + ((nint)parents[hand] * Width);
                    Batch<TLanes>.Load(sum).Plus(Batch<TLanes>.Load(from), odds[shares[hand]]).Store(sum);
                }
            }
        }
    }

    /// <summary>Takes the sums of the boards below as the values at a stage's exits.</summary>
    [MethodImpl(Jit.Hot)]
    public void TakeUp(Walk walk, List<Place> exits, Workspace space)
    {
        float** rows = stackalloc float*[MostWidth];
        for (int channel = 0; channel < walk.Channels.Length; channel++)
        {
            int player = walk.Channels[channel].Player;
            for (int first = 0; first < exits.Count; first += Width)
            {
                for (int i = 0; i < Width; i++) rows[i] = first + i < exits.Count ? space.Values(channel, player, exits[first + i].Value).Start : waste.Start;
                Batch<TLanes>.Unpack(space.Handover.Sums[channel].Start + ((long)first * space.Handover.Stride), rows, Math.Min(Width, exits.Count - first), space.Lanes(player));
            }
        }
    }

    public void Dispose()
    {
        sweep.Dispose();
        foreach (Table<float> table in new[] { input, output, zeros, waste }) table.Dispose();
    }

    private void ClearPadding(Side side, int lanes) => output.Span(side.Count * Width, (lanes - side.Count) * Width).Clear();
}
