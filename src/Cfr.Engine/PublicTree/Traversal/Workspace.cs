using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

/// <summary>One thread's rows for the board that it is on in one stage.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly Table<float>[] reach, strategy, values;
    private readonly int reachRows, valueRows;
    private Areas reachAreas, strategyAreas, valueAreas;

    /// <param name="forest">The stage.</param>
    /// <param name="mostLanes">The longest row on any of its boards.</param>
    /// <param name="width">The width of a batch.</param>
    public Workspace(StreetSchedule forest, int mostLanes, int width)
    {
        Table<float>[] Make(int count, int rows) => [.. Enumerable.Range(0, count).Select(_ => new Table<float>((long)rows * mostLanes))];
        (reachRows, valueRows) = (forest.ReachRows.Max(), forest.ValueRows);
        (reach, strategy, values) = (Make(2, reachRows), Make(2, reachRows), Make(Walk.MostChannels, valueRows));
        Handover = new Handover(forest, mostLanes, width, Make(2, Handover.Rows(forest, width)));
    }

    /// <summary>For the boards that follow this one.</summary>
    public Handover Handover { get; }

    /// <summary>Cuts the rows to a board's lanes.</summary>
    [MethodImpl(Jit.Hot)]
    public void Fit(Walk walk, ReadOnlySpan<int> lanes)
    {
        for (int player = 0; player < 2; player++)
            (reachAreas[player], strategyAreas[player]) = (reach[player].Rows(0, reachRows, lanes[player]), strategy[player].Rows(0, reachRows, lanes[player]));
        for (int channel = 0; channel < walk.Channels.Length; channel++) valueAreas[channel] = values[channel].Rows(0, valueRows, lanes[walk.Channels[channel].Player]);
    }

    [MethodImpl(Jit.Inline)]
    public int Lanes(int player) => reachAreas[player].Lanes;

    [MethodImpl(Jit.Inline)]
    public Rows<float> Reach(int player, int row, int count = 1) => reachAreas[player].Slice(row, count);

    [MethodImpl(Jit.Inline)]
    public Rows<float> Strategy(in Choice choice) => strategyAreas[choice.Player].Slice(choice.FirstReach, choice.Actions);

    [MethodImpl(Jit.Inline)]
    public Rows<float> Values(int channel, int row, int count = 1) => valueAreas[channel].Slice(row, count);

    public void Dispose()
    {
        foreach (Table<float> table in reach.Concat(strategy).Concat(values).Concat(Handover.Reach)) table.Dispose();
        Handover.Dispose();
    }

    [InlineArray(Walk.MostChannels)]
    private struct Areas
    {
        private Rows<float> first;
    }
}

/// <summary>What crosses a deal, as batches of exits by hand: each player's reach going down, and each channel's sums coming up.</summary>
internal sealed class Handover(StreetSchedule forest, int mostLanes, int width, Table<float>[] reach) : IDisposable
{
    /// <summary>Not owned: the parts of a shared deal all read the same.</summary>
    public Table<float>[] Reach => reach;

    public Table<float>[] Sums { get; } = [.. Enumerable.Range(0, Walk.MostChannels).Select(_ => new Table<float>((long)Rows(forest, width) * mostLanes))];

    /// <summary>The distance between the batches of one exit and those of the exit a width later, divided by that width.</summary>
    public int Stride => mostLanes;

    public static int Rows(StreetSchedule forest, int width) => (forest.Exits.Count + width - 1) / width * width;

    public Rows<float> AllSums(int channel) => Sums[channel].Rows(0, Rows(forest, width), mostLanes);

    /// <summary>Another with the same reach and sums of its own.</summary>
    public Handover Part() => new(forest, mostLanes, width, reach);

    public void Dispose()
    {
        foreach (Table<float> table in Sums) table.Dispose();
    }
}
