using System.Runtime.CompilerServices;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.PublicTrees;

/// <summary>Visits the children of a board, and leaves the sums of their values in the handover.</summary>
internal interface IDealer
{
    /// <summary>Gives false if this board is for the walker itself to deal.</summary>
    bool TryDeal(Walk walk, Board board, Handover handover);
}

/// <summary>
/// One thread's walk: on each board reach goes down, the ends and the later boards are valued, and values come up.
/// Chance joins the values on their way up, so the numbers of every stage are of like size.
/// </summary>
internal sealed unsafe class Walker<TLanes>(Forest?[] stages, Tables tables, Crossings<TLanes> crossings, int[] mostLanes) : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly Workspace?[] spaces = new Workspace?[stages.Length];
    private readonly int mostFused = tables.Kernel.MostFused;

    public static void Clear(Walk walk, Handover handover)
    {
        for (int channel = 0; channel < walk.Channels.Length; channel++) handover.Sums[channel].Clear();
    }

    /// <summary>The rows for a board, whose content is stale until it is written.</summary>
    public Workspace SpaceFor(Board board)
    {
        Workspace space = spaces[board.Stage] ??= new Workspace(stages[board.Stage]!, mostLanes[board.Stage], Batch<TLanes>.Width);
        space.Fit(tables.Lanes(board.Sides[0]), tables.Lanes(board.Sides[1]));
        return space;
    }

    /// <summary>Walks a board and all below it.</summary>
    [MethodImpl(Jit.Hot)]
    public void Visit(Walk walk, Board board, Handover above, IDealer? dealer)
    {
        Forest forest = stages[board.Stage]!;
        Workspace space = SpaceFor(board);
        crossings.Enter(walk, board, forest.Entries, above, space);
        foreach (Grove grove in forest.Groves) Play(walk, board, grove, 0, dealer);
        crossings.Leave(walk, board, forest.Entries, above, space);
    }

    /// <summary>Walks a grove from one of its choices on. The reach there must be in place.</summary>
    [MethodImpl(Jit.Hot)]
    public void Play(Walk walk, Board board, Grove grove, int firstChoice, IDealer? dealer)
    {
        Workspace space = spaces[board.Stage]!;
        List<Place> exits = stages[board.Stage]!.Exits;
        for (int i = firstChoice; i < grove.Choices.Length; i++) GoDown(walk, board, grove.Choices[i], space);
        if (exits.Count > 0)
        {
            crossings.HandDown(walk, exits, space);
            Clear(walk, space.Handover);
            if (dealer?.TryDeal(walk, board, space.Handover) != true)
            {
                foreach (Board child in board.Children) Visit(walk, child, space.Handover, dealer);
            }
            crossings.TakeUp(walk, exits, space);
        }
        crossings.Settle(walk, board, grove, space);
        for (int channel = 0; channel < walk.Channels.Length; channel++)
        {
            for (int i = grove.Choices.Length - 1; i >= firstChoice; i--) GoUp(walk, channel, board, grove.Choices[i], space);
        }
    }

    public void Dispose()
    {
        foreach (Workspace? space in spaces) space?.Dispose();
        crossings.Dispose();
    }

    private static void ForcePlay(IEnumerable<LockedHands> locks, Rows<float> strategy)
    {
        foreach ((int[] lanes, float[] play) in locks)
        {
            for (int action = 0; action < play.Length; action++)
            {
                foreach (int lane in lanes) strategy[action][lane] = play[action];
            }
        }
    }

    /// <summary>Gives every action of a locked hand the value of its play, so that neither a learner nor a best response sees a choice.</summary>
    private static void LevelValues(IEnumerable<LockedHands> locks, Rows<float> values)
    {
        foreach ((int[] lanes, float[] play) in locks)
        {
            foreach (int lane in lanes)
            {
                float value = 0;
                for (int action = 0; action < play.Length; action++) value += play[action] * values[action][lane];
                for (int action = 0; action < play.Length; action++) values[action][lane] = value;
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static bool IsLocked(Board board, in Choice choice) => board.Locks?.Contains(choice.Id) == true;

    [MethodImpl(Jit.Inline)]
    private bool IsFused(Walk walk, Board board, in Choice choice) => walk.Learns && choice.Actions <= mostFused && !IsLocked(board, choice);

    [MethodImpl(Jit.Hot)]
    private void GoDown(Walk walk, Board board, in Choice choice, Workspace space)
    {
        Side side = board.Sides[choice.Player];
        bool fused = IsFused(walk, board, choice);
        if (!fused)
        {
            if (walk.Learns) tables.Kernel.Decide(tables.State(side, choice), space.Strategy(choice));
            else tables.Averages.Normalise(tables.Sums(side, choice), space.Strategy(choice));
            if (IsLocked(board, choice)) ForcePlay(board.Locks![choice.Id], space.Strategy(choice));
        }
        if (!walk.Reaches(choice.Player)) return;
        Rows<float> parent = space.Reach(choice.Player, choice.At.Reach(choice.Player)), reach = space.Reach(choice.Player, choice.FirstReach, choice.Actions);
        Rows<byte> sums = walk.Averages ? tables.Sums(side, choice) : default;
        if (walk.Averages && walk.Blend.Keep < 1) tables.Averages.Scale(sums, walk.Blend.Keep);
        if (fused)
        {
            tables.Kernel.Spread(tables.State(side, choice), parent, reach, sums.Start, walk.Blend.Add);
            return;
        }
        RowMath<float, TLanes>.Spread(parent, space.Strategy(choice), reach);
        if (walk.Averages) tables.Averages.Add(sums, reach, walk.Blend.Add);
    }

    [MethodImpl(Jit.Hot)]
    private void GoUp(Walk walk, int channel, Board board, in Choice choice, Workspace space)
    {
        (int player, Conduct conduct) = walk.Channels[channel];
        // The sweep has already added a concession to its neighbour, and with no third action that sum is the result.
        if (choice.Player != player && choice.Concedes && choice.Actions == 2) return;
        Rows<float> values = space.Values(channel, player, choice.FirstValue, choice.Actions), result = space.Values(channel, player, choice.At.Value);
        if (choice.Player != player)
        {
            RowMath<float, TLanes>.Sum(choice.Concedes ? values.Slice(1, choice.Actions - 1) : values, result);
            return;
        }
        if (conduct != Conduct.Follow && IsLocked(board, choice)) LevelValues(board.Locks![choice.Id], values);
        if (IsFused(walk, board, choice)) tables.Kernel.Learn(walk.Round, tables.State(board.Sides[player], choice), values, result);
        else if (conduct == Conduct.Learn) tables.Kernel.Observe(walk.Round, tables.State(board.Sides[player], choice), values, space.Strategy(choice), result);
        else if (conduct == Conduct.Follow) RowMath<float, TLanes>.Expect(values, space.Strategy(choice), result);
        else RowMath<float, TLanes>.Best(values, result);
    }
}
