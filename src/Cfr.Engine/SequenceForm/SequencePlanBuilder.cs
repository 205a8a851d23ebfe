using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Engine.Simd;
using Cfr.Engine.Trees;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// Compiles a game to a <see cref="SequencePlan"/>. It walks the tree, lays out every player's information sets and
/// operands, and then turns the leaves and the links between the sets into sparse products.
/// </summary>
internal sealed class SequencePlanBuilder
{
    // The scale stays a normal number, however small the payoffs are.
    private const int LeastScaleExponent = -1000;

    private readonly SequenceTree tree;
    private readonly double payoffScale;
    private readonly InfosetLayout[] layouts;
    private readonly PlayerOperands[] playerOperands;

    // For each sequence, the operand that holds its reach, and its row in its player's action values.
    private readonly int[] reachOperandOfSequence;
    private readonly int[] valueRowOfSequence;

    private readonly int operandCount;

    private SequencePlanBuilder(SequenceTree tree)
    {
        this.tree = tree;
        payoffScale = PowerOfTwoNear(tree.LargestPayoff);
        layouts = LayOutInfosets(tree);
        playerOperands = new PlayerOperands[layouts.Length];
        reachOperandOfSequence = new int[tree.SequenceCount];
        valueRowOfSequence = new int[tree.SequenceCount];

        int nextOperand = SequencePlan.EmptySequenceReach + Padding.Width;
        for (int player = 0; player < layouts.Length; player++)
        {
            int firstValue = checked(nextOperand + layouts[player].CellCount);
            int firstProduct = checked(firstValue + layouts[player].LaneCount);
            playerOperands[player] = new PlayerOperands(nextOperand, firstValue, firstProduct);
            nextOperand = checked(firstProduct + Padding.RoundUp(tree.ReachProducts[player].Count));
            LocateSequences(player);
        }
        operandCount = nextOperand + Padding.Width;
    }

    public static SequencePlan Build(Game game)
    {
        var builder = new SequencePlanBuilder(SequenceTree.Of(game));
        var players = new PlayerPlan[game.Players.Count];
        for (int player = 0; player < players.Length; player++)
            players[player] = builder.BuildPlayer(player);
        return new SequencePlan(players, builder.operandCount, builder.payoffScale);
    }

    private static double PowerOfTwoNear(double payoff) =>
        payoff > 0 ? Math.ScaleB(1, Math.Max(Math.ILogB(payoff), LeastScaleExponent)) : 1;

    private static InfosetLayout[] LayOutInfosets(SequenceTree tree)
    {
        int[] infosetOfSequence = new int[tree.SequenceCount];
        foreach (List<SequenceInfoset> infosets in tree.Infosets)
        {
            for (int infoset = 0; infoset < infosets.Count; infoset++)
                Array.Fill(infosetOfSequence, infoset, infosets[infoset].FirstSequence, infosets[infoset].Actions);
        }
        return Array.ConvertAll(tree.Infosets, infosets => new InfosetLayout(infosets, infosetOfSequence));
    }

    private void LocateSequences(int player)
    {
        InfosetLayout layout = layouts[player];
        int[] firstValueRows = new int[layout.Blocks.Count];
        for (int block = 1; block < firstValueRows.Length; block++)
            firstValueRows[block] = firstValueRows[block - 1] + layout.Blocks[block - 1].ValueRows;

        int firstReach = playerOperands[player].FirstReach;
        for (int infoset = 0; infoset < layout.Positions.Length; infoset++)
        {
            (int blockIndex, int lane) = layout.Positions[infoset];
            Block block = layout.Blocks[blockIndex];
            int firstSequence = tree.Infosets[player][infoset].FirstSequence;
            for (int action = 0; action < block.Actions; action++)
            {
                reachOperandOfSequence[firstSequence + action] = firstReach + block.Cell(action, lane);
                valueRowOfSequence[firstSequence + action] = firstValueRows[blockIndex] + block.ValueRow(action, lane);
            }
        }
    }

    private PlayerPlan BuildPlayer(int player)
    {
        InfosetLayout layout = layouts[player];
        SparseProduct actionValues = BuildActionValues(player);
        return new PlayerPlan
        {
            Blocks = [.. layout.Blocks],
            Levels = Level.Of(layout, actionValues),
            CellCount = layout.CellCount,
            InfosetOfIndex = tree.InfosetOfIndex[player],
            Positions = layout.Positions,
            Operands = playerOperands[player],
            ReachProducts = BuildReachProducts(player),
            ActionValues = actionValues,
            ParentReach = BuildParentReach(player),
        };
    }

    private SparseProduct BuildActionValues(int player)
    {
        InfosetLayout layout = layouts[player];
        int rootRow = layout.Blocks.Sum(block => block.ValueRows);
        int RowOf(int sequence) => sequence == PathVisitor.EmptySequence ? rootRow : valueRowOfSequence[sequence];

        // The leaves are most of the memory, so their terms are translated in place and then dropped from the tree.
        List<Term> terms = tree.LeafTerms[player];
        tree.LeafTerms[player] = [];
        foreach (ref Term term in CollectionsMarshal.AsSpan(terms))
            term = new Term(RowOf(term.Row), OperandOf(term.Column, player), term.Coefficient / payoffScale);

        // A set's value adds to that of the sequence that leads to it.
        for (int infoset = 0; infoset < layout.Positions.Length; infoset++)
        {
            int parentRow = RowOf(tree.Infosets[player][infoset].ParentSequence);
            int valueOperand = playerOperands[player].FirstValue + LaneOf(infoset, player);
            terms.Add(new Term(parentRow, valueOperand, Coefficient: 1));
        }

        // The last part is the root's, which is one row with its padding.
        int[] rowsOfParts = [.. layout.Blocks.Select(block => block.ValueRows), Padding.Width];
        return SparseProductBuilder.Build(CollectionsMarshal.AsSpan(terms), rowsOfParts, operandCount);
    }

    private SparseProduct BuildParentReach(int player)
    {
        List<SequenceInfoset> infosets = tree.Infosets[player];
        var terms = new Term[infosets.Count];
        for (int infoset = 0; infoset < terms.Length; infoset++)
        {
            int parentOperand = OperandOf(infosets[infoset].ParentSequence, player);
            terms[infoset] = new Term(LaneOf(infoset, player), parentOperand, Coefficient: 1);
        }

        int[] rowsOfParts = [.. layouts[player].Blocks.Select(block => block.Lanes)];
        return SparseProductBuilder.Build(terms, rowsOfParts, operandCount);
    }

    private ReachProduct[] BuildReachProducts(int player)
    {
        ReachProduct[] products = [.. tree.ReachProducts[player]];
        foreach (ref ReachProduct product in products.AsSpan())
            product = new ReachProduct(OperandOf(product.Left, player), OperandOf(product.Right, player));
        return products;
    }

    /// <summary>The operand that holds a reach, which is named as <see cref="SequenceTree"/> describes.</summary>
    [MethodImpl(Jit.Inline)]
    private int OperandOf(int reach, int player)
    {
        if (reach >= 0) return reachOperandOfSequence[reach];
        if (reach == PathVisitor.EmptySequence) return SequencePlan.EmptySequenceReach;
        return playerOperands[player].FirstProduct + SequenceTree.ProductIndexOf(reach);
    }

    /// <summary>A set's lane among all the player's lanes.</summary>
    private int LaneOf(int infoset, int player)
    {
        InfosetPosition position = layouts[player].Positions[infoset];
        return layouts[player].Blocks[position.Block].FirstLane + position.Lane;
    }
}
