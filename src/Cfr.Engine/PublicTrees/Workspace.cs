using System.Runtime.CompilerServices;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.PublicTrees;

/// <summary>One thread's rows for the board that it is on in one stage.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly Table<float>[] reach, strategy, values;
    private readonly int[] lanes = new int[2];

    /// <param name="forest">The stage.</param>
    /// <param name="mostLanes">The longest row on any of its boards.</param>
    /// <param name="width">The width of a batch.</param>
    public Workspace(Forest forest, int mostLanes, int width)
    {
        Table<float>[] Make(int count, Func<int, int> rows) => [.. Enumerable.Range(0, count).Select(i => new Table<float>((long)rows(i) * mostLanes))];
        (reach, strategy) = (Make(2, player => forest.ReachRows[player]), Make(2, player => forest.ReachRows[player]));
        values = Make(Walk.MostChannels, _ => forest.ValueRows);
        Handover = new Handover(forest, mostLanes, width, Make(2, _ => Handover.Rows(forest, width)));
    }

    /// <summary>For the boards that follow this one.</summary>
    public Handover Handover { get; }

    public void Fit(int firstLanes, int secondLanes) => (lanes[0], lanes[1]) = (firstLanes, secondLanes);

    [MethodImpl(Jit.Inline)]
    public int Lanes(int player) => lanes[player];

    [MethodImpl(Jit.Inline)]
    public Rows<float> Reach(int player, int row, int count = 1) => reach[player].Rows((long)row * lanes[player], count, lanes[player]);

    [MethodImpl(Jit.Inline)]
    public Rows<float> Strategy(in Choice choice) => strategy[choice.Player].Rows((long)choice.FirstReach * lanes[choice.Player], choice.Actions, lanes[choice.Player]);

    [MethodImpl(Jit.Inline)]
    public Rows<float> Values(int channel, int player, int row, int count = 1) => values[channel].Rows((long)row * lanes[player], count, lanes[player]);

    public void Dispose()
    {
        foreach (Table<float> table in reach.Concat(strategy).Concat(values).Concat(Handover.Reach)) table.Dispose();
        Handover.Dispose();
    }
}

/// <summary>What crosses a deal, as batches of exits by hand: each player's reach going down, and each channel's sums coming up.</summary>
internal sealed class Handover(Forest forest, int mostLanes, int width, Table<float>[] reach) : IDisposable
{
    /// <summary>Not owned: the parts of a shared deal all read the same.</summary>
    public Table<float>[] Reach => reach;

    public Table<float>[] Sums { get; } = [.. Enumerable.Range(0, Walk.MostChannels).Select(_ => new Table<float>((long)Rows(forest, width) * mostLanes))];

    /// <summary>The distance between the batches of one exit and those of the exit a width later, divided by that width.</summary>
    public int Stride => mostLanes;

    public static int Rows(Forest forest, int width) => (forest.Exits.Count + width - 1) / width * width;

    /// <summary>Another with the same reach and sums of its own.</summary>
    public Handover Part() => new(forest, mostLanes, width, reach);

    public void Dispose()
    {
        foreach (Table<float> table in Sums) table.Dispose();
    }
}
