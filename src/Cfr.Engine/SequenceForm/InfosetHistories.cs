using Cfr.Engine.Simd;
using Cfr.Engine.Trees;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// For each information set with a choice, the histories in it, each as chance's reach and every player's last
/// sequence. A plan has only the leaves, so this takes another walk of the game.
/// </summary>
internal sealed class InfosetHistories : PathVisitor
{
    private const int None = -1;

    private readonly SequencePlan plan;

    // By player and set: the sequence of its first action, and the last history that was found in it.
    private readonly int[][] firstSequences;
    private readonly int[][] lastHistories;

    private readonly List<int> operandOfSequence = [];
    private readonly List<History> histories = [];

    // For each history, the operand that holds each player's reach there.
    private readonly List<int> reachOperands = [];

    private InfosetHistories(SequencePlan plan)
        : base(plan.Players.Length)
    {
        this.plan = plan;
        firstSequences = Array.ConvertAll(plan.Players, player => new int[player.Positions.Length]);
        lastHistories = [.. plan.Players.Select(player => Enumerable.Repeat(None, player.Positions.Length).ToArray())];
    }

    public static InfosetHistories Of(Game game, SequencePlan plan)
    {
        var histories = new InfosetHistories(plan);
        game.Walk(histories);
        return histories;
    }

    /// <summary>A player's own reach at one of its sets, and that of chance and the others.</summary>
    public (double Own, double Others) ReachAt(int player, int infoset, Table<double> operands)
    {
        int players = plan.Players.Length;
        double own = 0;
        double others = 0;
        for (int history = lastHistories[player][infoset]; history != None; history = histories[history].Previous)
        {
            double reach = histories[history].ChanceReach;
            for (int other = 0; other < players; other++)
            {
                if (other != player) reach *= operands[reachOperands[(history * players) + other]];
            }
            others += reach;

            // With perfect recall, this is the same in every history.
            own = operands[reachOperands[(history * players) + player]];
        }
        return (own, others);
    }

    protected override int VisitDecision(int player, long index, int actions)
    {
        if (actions == 1) return LastSequence[player];

        int infoset = plan.Players[player].InfosetOfIndex[index];
        ref int lastHistory = ref lastHistories[player][infoset];
        if (lastHistory == None) AddSequences(player, infoset);

        histories.Add(new History(ChanceReach, lastHistory));
        lastHistory = histories.Count - 1;
        foreach (int last in LastSequence)
            reachOperands.Add(last == EmptySequence ? SequencePlan.EmptySequenceReach : operandOfSequence[last]);
        return firstSequences[player][infoset];
    }

    protected override void VisitLeaf(ReadOnlySpan<double> payoffs)
    {
    }

    private void AddSequences(int player, int infoset)
    {
        PlayerPlan playerPlan = plan.Players[player];
        (Block block, int lane) = playerPlan.Locate(infoset);
        firstSequences[player][infoset] = operandOfSequence.Count;
        for (int action = 0; action < block.Actions; action++)
            operandOfSequence.Add(playerPlan.Operands.FirstReach + block.Cell(action, lane));
    }

    /// <param name="ChanceReach">The product of chance's probabilities on the way.</param>
    /// <param name="Previous">The history of the same set that was found before it.</param>
    private readonly record struct History(double ChanceReach, int Previous);
}
