using System.Runtime.CompilerServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Terminals;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Traversal;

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
internal sealed unsafe class Walker<TLanes>(StreetSchedule?[] stages, Tables tables, Crossings<TLanes> crossings, int[] mostLanes) : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly Workspace?[] spaces = new Workspace?[stages.Length];

    public static void Clear(Walk walk, Handover handover)
    {
        for (int channel = 0; channel < walk.Channels.Length; channel++) handover.Sums[channel].Clear();
    }

    /// <summary>The rows for a board, whose content is stale until it is written.</summary>
    [MethodImpl(Jit.Hot)]
    public Workspace SpaceFor(Walk walk, Board board)
    {
        Workspace space = spaces[board.Stage] ??= new Workspace(stages[board.Stage]!, mostLanes[board.Stage], Batch<TLanes>.Width);
        space.Fit(walk, [board.Sides[0].Lanes, board.Sides[1].Lanes]);
        return space;
    }

    /// <summary>Walks boards of one stage and all below them.</summary>
    [MethodImpl(Jit.Hot)]
    public void Visit(Walk walk, Board[] boards, Handover above, IDealer? dealer)
    {
        for (int i = 0; i < boards.Length; i++)
        {
            Board board = boards[i];
            StreetSchedule forest = stages[board.Stage]!;
            Workspace space = SpaceFor(walk, board);
            crossings.Enter(walk, board, forest.Entries, above, space);
            foreach (SubtreeBatch grove in forest.Groves) Play(walk, board, grove, 0, dealer);
            if (i + 1 < boards.Length) boards[i + 1].Prefetch(walk);
            crossings.Leave(walk, board, forest.Entries, above, space);
        }
    }

    /// <summary>Walks a grove from one of its choices on. The reach there must be in place.</summary>
    [MethodImpl(Jit.Hot)]
    public void Play(Walk walk, Board board, SubtreeBatch grove, int firstChoice, IDealer? dealer)
    {
        Workspace space = spaces[board.Stage]!;
        List<Place> exits = stages[board.Stage]!.Exits;
        GoDown(walk, board, grove.Choices.AsSpan(firstChoice), space);
        if (exits.Count > 0)
        {
            crossings.HandDown(walk, exits, space);
            Clear(walk, space.Handover);
            if (dealer?.TryDeal(walk, board, space.Handover) != true) Visit(walk, board.Children, space.Handover, dealer);
            crossings.TakeUp(walk, exits, space);
        }
        crossings.Settle(walk, board, grove, space, Unread(walk, board, grove));
        for (int channel = 0; channel < walk.Channels.Length; channel++) GoUp(walk, channel, board, grove.Choices.AsSpan(firstChoice), space);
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

    [MethodImpl(Jit.Hot)]
    private static void Observe(in Round round, Side side, in Choice choice, Rows<float> values, Rows<float> strategy, Rows<float> result)
    {
        if (side.Weights is null)
        {
            side.Kernel.Observe(round, Tables.State(side, choice), values, strategy, result);
            return;
        }
        // The learner sees values times its hand's own weight, and the node above gets them without.
        RowMath<float, TLanes>.Expect(values, strategy, result);
        fixed (float* weights = side.Weights) RowMath<float, TLanes>.Spread(new Rows<float>(weights, 1, side.Lanes), values, values);
        side.Kernel.Observe(round, Tables.State(side, choice), values, strategy, values.Slice(0, 1));
    }

    /// <summary>The start of the state that the way up will need and the way down has not read.</summary>
    [MethodImpl(Jit.Inline)]
    private static byte* Unread(Walk walk, Board board, SubtreeBatch grove)
    {
        Side learner = board.Sides[walk.Channels[0].Player];
        return walk.Learns && !walk.Averages ? learner.States + learner.StateOffsets[grove.FirstRanks[walk.Channels[0].Player]] : null;
    }

    [MethodImpl(Jit.Hot)]
    private void GoDown(Walk walk, Board board, ReadOnlySpan<Choice> choices, Workspace space)
    {
        (int fusedUpTo, bool averages, Blend blend) = (walk.Learns ? board.Sides[0].Kernel.MostFused : 0, walk.Averages, walk.Blend);
        ReadOnlySpan<bool> reaches = [walk.Reaches(0), walk.Reaches(1)];
        foreach (ref readonly Choice choice in choices)
        {
            int player = choice.Player;
            bool fused = choice.Actions <= fusedUpTo && !IsLocked(board, choice);
            if (!fused) Decide(walk, board, choice, space.Strategy(choice));
            if (!reaches[player]) continue;
            Side side = board.Sides[player];
            Rows<float> parent = space.Reach(player, choice.At.Reach(player)), reach = space.Reach(player, choice.FirstReach, choice.Actions);
            Rows<byte> sums = averages ? tables.Sums(side, choice) : default;
            if (averages && blend.Keep < 1) tables.Averages.Scale(sums, blend.Keep);
            if (fused) side.Kernel.Spread(Tables.State(side, choice), parent, reach, sums.Start, blend.Add);
            else RowMath<float, TLanes>.Spread(parent, space.Strategy(choice), reach);
            if (!fused && averages) tables.Averages.Add(sums, reach, blend.Add);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Decide(Walk walk, Board board, in Choice choice, Rows<float> strategy)
    {
        if (walk.Current) board.Sides[choice.Player].Kernel.Decide(Tables.State(board.Sides[choice.Player], choice), strategy);
        else tables.Averages.Normalise(tables.Sums(board.Sides[choice.Player], choice), strategy);
        if (IsLocked(board, choice)) ForcePlay(board.Locks![choice.Id], strategy);
    }

    [MethodImpl(Jit.Hot)]
    private static void GoUp(Walk walk, int channel, Board board, ReadOnlySpan<Choice> choices, Workspace space)
    {
        (int player, TraversalMode conduct) = walk.Channels[channel];
        (Side side, Round round, int mostFused) = (board.Sides[player], walk.Round, board.Sides[player].Kernel.MostFused);
        float* weights = side.Weights is [_, ..] pinned ? (float*)Unsafe.AsPointer(ref pinned[0]) : null;
        for (int i = choices.Length - 1; i >= 0; i--)
        {
            ref readonly Choice choice = ref choices[i];
            Rows<float> values = space.Values(channel, choice.FirstValue, choice.Actions), result = space.Values(channel, choice.At.Value);
            if (choice.Player != player)
            {
                // The sweep has already added a concession to its neighbour, and with no third action that sum is the result.
                if (choice.Concedes) values = values.Slice(1, choice.Actions - 1);
                if (values.Count > 1) RowMath<float, TLanes>.Sum(values, result);
                continue;
            }
            bool locked = conduct != TraversalMode.Follow && IsLocked(board, choice);
            if (locked) LevelValues(board.Locks![choice.Id], values);
            if (conduct == TraversalMode.Learn && choice.Actions <= mostFused && !locked) side.Kernel.Learn(round, Tables.State(side, choice), values, result, weights);
            else if (conduct == TraversalMode.Learn) Observe(round, side, choice, values, space.Strategy(choice), result);
            else if (conduct == TraversalMode.Follow) RowMath<float, TLanes>.Expect(values, space.Strategy(choice), result);
            else RowMath<float, TLanes>.Best(values, result);
        }
    }
}
