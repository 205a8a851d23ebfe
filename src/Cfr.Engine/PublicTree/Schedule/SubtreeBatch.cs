using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>
/// Subtrees that are traversed together: enough to fill the columns of a sweep, and few enough to stay in the cache.
/// A batch can be cleared and filled again, which allocates nothing once it has been as large.
/// </summary>
/// <param name="width">The terminals in a sweep.</param>
internal sealed class SubtreeBatch(int width)
{
    private const int Unpaired = 2;

    private readonly List<ScheduledDecision> decisions = [];

    // Those with a paired fold of the first player, those with one of the second, and the others.
    private readonly List<(ScheduledTerminal Terminal, RowShift Shift)>[] terminals = [[], [], []];

    // By player. Only the first few may be in use.
    private readonly List<TerminalBatch>[] sweeps = [[], []];
    private int sweepCount;

    /// <summary>Both players' decisions, parents first.</summary>
    public ReadOnlySpan<ScheduledDecision> Decisions => CollectionsMarshal.AsSpan(decisions);

    /// <summary>The batches in which a player values the terminals, after <see cref="AssignSweeps"/>.</summary>
    public ReadOnlySpan<TerminalBatch> Terminals(int player) => CollectionsMarshal.AsSpan(sweeps[player])[..sweepCount];

    public void Clear()
    {
        decisions.Clear();
        foreach (var ofOneKind in terminals)
            ofOneKind.Clear();
    }

    [MethodImpl(Jit.Hot)]
    public void Add(Subtree subtree, RowShift shift)
    {
        foreach (ref readonly ScheduledDecision decision in subtree.Decisions.AsSpan())
            decisions.Add(shift.Of(decision));
        foreach (ScheduledTerminal terminal in subtree.Terminals)
            terminals[terminal.Fold?.Player ?? Unpaired].Add((terminal, shift));
    }

    /// <summary>
    /// Puts the terminals in a player's sweeps. None mixes the paired folds of the two players, and unpaired terminals
    /// fill the gaps.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void AssignSweeps(int player)
    {
        sweepCount = 0;
        int unpairedTaken = 0;
        for (int kind = 0; kind < Unpaired; kind++)
        {
            for (int taken = 0; taken < terminals[kind].Count;)
            {
                TerminalBatch sweep = NextSweep(player);
                taken = Fill(sweep, kind, taken);
                unpairedTaken = Fill(sweep, Unpaired, unpairedTaken);
            }
        }
        while (unpairedTaken < terminals[Unpaired].Count)
            unpairedTaken = Fill(NextSweep(player), Unpaired, unpairedTaken);
    }

    private TerminalBatch NextSweep(int player)
    {
        if (sweepCount == sweeps[player].Count) sweeps[player].Add(new TerminalBatch(player, width));
        TerminalBatch sweep = sweeps[player][sweepCount];
        sweepCount++;
        sweep.Clear();
        return sweep;
    }

    /// <summary>Adds terminals of one kind while there is room, and gives how many are now taken.</summary>
    [MethodImpl(Jit.Hot)]
    private int Fill(TerminalBatch sweep, int kind, int taken)
    {
        for (; taken < terminals[kind].Count && sweep.Count < width; taken++)
        {
            (ScheduledTerminal terminal, RowShift shift) = terminals[kind][taken];
            sweep.Add(terminal, shift);
        }
        return taken;
    }
}
