using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>Who makes the paired folds of a batch, as seen by the player whose values are wanted.</summary>
internal enum FoldingPlayer
{
    Nobody,
    Self,
    Opponent,
}

/// <summary>
/// The terminals that one sweep values for one player, each in a column of its own. Those with a
/// <see cref="PairedFold"/> come first. The arrays of payoffs are as long as a batch is wide.
/// </summary>
/// <param name="player">Whose values are wanted.</param>
/// <param name="width">The most terminals.</param>
internal sealed class TerminalBatch(int player, int width)
{
    private readonly int[] reachRows = new int[width];
    private readonly int[] valueRows = new int[width];
    private readonly int[] foldRows = new int[width];
    private int foldCount;

    /// <summary>The number of terminals, without the paired folds.</summary>
    public int Count { get; private set; }

    public FoldingPlayer FoldingPlayer { get; private set; }

    /// <summary>For each terminal, the row of the opponent's reach.</summary>
    public ReadOnlySpan<int> ReachRows => reachRows.AsSpan(0, Count);

    /// <summary>For each terminal, the row for the player's values.</summary>
    public ReadOnlySpan<int> ValueRows => valueRows.AsSpan(0, Count);

    /// <summary>
    /// For each paired fold, the row for its values if the player folds, and otherwise the row of the opponent's reach.
    /// </summary>
    public ReadOnlySpan<int> FoldRows => foldRows.AsSpan(0, foldCount);

    /// <summary>Each terminal's <see cref="Payoff.Midpoint"/>.</summary>
    public float[] Midpoints { get; } = new float[width];

    /// <summary>Each terminal's <see cref="Payoff.Margin"/>.</summary>
    public float[] Margins { get; } = new float[width];

    /// <summary>Each terminal's <see cref="Payoff.TieExcess"/>.</summary>
    public float[] TieExcesses { get; } = new float[width];

    /// <summary>Whether any of the <see cref="TieExcesses"/> is not 0.</summary>
    public bool HasTieExcess { get; private set; }

    /// <summary>What each terminal's paired fold pays the player, or 0.</summary>
    public float[] FoldPayoffs { get; } = new float[width];

    /// <summary>Each of the <see cref="FoldPayoffs"/> divided by its showdown's <see cref="Payoff.Loss"/>.</summary>
    public float[] FoldToLossRatios { get; } = new float[width];

    public void Clear()
    {
        Count = 0;
        foldCount = 0;
        FoldingPlayer = FoldingPlayer.Nobody;
        if (HasTieExcess) Array.Clear(TieExcesses);
        HasTieExcess = false;
        Array.Clear(Midpoints);
        Array.Clear(Margins);
        Array.Clear(FoldPayoffs);
        Array.Clear(FoldToLossRatios);
    }

    /// <summary>Gives a terminal the next column. All paired folds of a batch must be one player's.</summary>
    [MethodImpl(Jit.Hot)]
    public void Add(ScheduledTerminal terminal, in RowShift shift)
    {
        int column = Count;
        int opponent = 1 - player;
        Payoff payoff = terminal.Node.For(player);
        reachRows[column] = shift.OfReach(opponent, terminal.Rows.Reach(opponent));
        valueRows[column] = shift.OfValue(terminal.Rows.Value);
        Midpoints[column] = (float)payoff.Midpoint;
        Margins[column] = (float)payoff.Margin;
        TieExcesses[column] = (float)payoff.TieExcess;
        HasTieExcess |= TieExcesses[column] != 0;
        Count++;
        if (terminal.Fold is not { } fold) return;

        double foldPayoff = fold.Node.For(player).Tie;
        FoldPayoffs[column] = (float)foldPayoff;
        FoldToLossRatios[column] = (float)(foldPayoff / payoff.Loss);
        foldCount++;
        if (fold.Player == player)
        {
            FoldingPlayer = FoldingPlayer.Self;
            foldRows[column] = shift.OfValue(fold.Rows.Value);
        }
        else
        {
            FoldingPlayer = FoldingPlayer.Opponent;
            foldRows[column] = shift.OfReach(opponent, fold.Rows.Reach(opponent));
            valueRows[column] = shift.OfValue(fold.SumRow);
        }
    }
}
