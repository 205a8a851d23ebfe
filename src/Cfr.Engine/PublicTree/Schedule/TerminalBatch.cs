using Cfr.Engine.PublicTree.Model;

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
internal sealed class TerminalBatch
{
    private TerminalBatch(ScheduledTerminal[] terminals, int player, int width)
    {
        int opponent = 1 - player;
        PairedFold[] folds = [.. terminals.Select(terminal => terminal.Fold).OfType<PairedFold>()];
        if (folds.Length > 0)
            FoldingPlayer = folds[0].Player == player ? FoldingPlayer.Self : FoldingPlayer.Opponent;

        ReachRows = Array.ConvertAll(terminals, terminal => terminal.Rows.Reach(opponent));
        if (FoldingPlayer == FoldingPlayer.Opponent)
        {
            ValueRows = Array.ConvertAll(terminals, terminal => terminal.Fold?.SumRow ?? terminal.Rows.Value);
            FoldRows = Array.ConvertAll(folds, fold => fold.Rows.Reach(opponent));
        }
        else
        {
            ValueRows = Array.ConvertAll(terminals, terminal => terminal.Rows.Value);
            FoldRows = Array.ConvertAll(folds, fold => fold.Rows.Value);
        }

        TiePayoffs = new float[width];
        Margins = new float[width];
        FoldPayoffs = new float[width];
        FoldToLossRatios = new float[width];
        for (int column = 0; column < terminals.Length; column++)
        {
            Payoff payoff = terminals[column].Node.For(player);
            double foldPayoff = terminals[column].Fold?.Node.For(player).Tie ?? 0;
            TiePayoffs[column] = (float)payoff.Tie;
            Margins[column] = (float)payoff.Margin;
            FoldPayoffs[column] = (float)foldPayoff;
            FoldToLossRatios[column] = foldPayoff == 0 ? 0 : (float)(foldPayoff / payoff.Loss);
        }
    }

    /// <summary>The number of terminals, without the paired folds.</summary>
    public int Count => ReachRows.Length;

    public FoldingPlayer FoldingPlayer { get; }

    /// <summary>For each terminal, the row of the opponent's reach.</summary>
    public int[] ReachRows { get; }

    /// <summary>For each terminal, the row for the player's values.</summary>
    public int[] ValueRows { get; }

    /// <summary>
    /// For each paired fold, the row for its values if the player folds, and otherwise the row of the opponent's reach.
    /// </summary>
    public int[] FoldRows { get; }

    /// <summary>Each terminal's <see cref="Payoff.Tie"/>.</summary>
    public float[] TiePayoffs { get; }

    /// <summary>Each terminal's <see cref="Payoff.Margin"/>.</summary>
    public float[] Margins { get; }

    /// <summary>What each terminal's paired fold pays the player, or 0.</summary>
    public float[] FoldPayoffs { get; }

    /// <summary>Each of the <see cref="FoldPayoffs"/> divided by its showdown's <see cref="Payoff.Loss"/>.</summary>
    public float[] FoldToLossRatios { get; }

    /// <summary>For each player, the batches that cover these terminals.</summary>
    public static TerminalBatch[][] Cover(IReadOnlyList<ScheduledTerminal> terminals, int width)
    {
        List<ScheduledTerminal[]> groups = Group(terminals, width);
        TerminalBatch[] For(int player) => [.. groups.Select(group => new TerminalBatch(group, player, width))];
        return [For(0), For(1)];
    }

    /// <summary>No group mixes the paired folds of the two players, and unpaired terminals fill the gaps.</summary>
    private static List<ScheduledTerminal[]> Group(IReadOnlyList<ScheduledTerminal> terminals, int width)
    {
        IEnumerable<ScheduledTerminal> paired = terminals.Where(terminal => terminal.Fold is not null);
        var unpaired = new Queue<ScheduledTerminal>(
            terminals.Where(terminal => terminal.Fold is null).OrderBy(terminal => terminal.Node.IsFold));

        List<ScheduledTerminal[]> groups = [];
        foreach (IEnumerable<ScheduledTerminal> ofOnePlayer in paired.GroupBy(terminal => terminal.Fold!.Player))
        {
            foreach (ScheduledTerminal[] chunk in ofOnePlayer.Chunk(width))
            {
                List<ScheduledTerminal> group = [.. chunk];
                while (group.Count < width && unpaired.Count > 0)
                    group.Add(unpaired.Dequeue());
                groups.Add([.. group]);
            }
        }
        groups.AddRange(unpaired.Chunk(width));
        return groups;
    }
}
