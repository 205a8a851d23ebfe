using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.PublicTree.Terminals;
using Cfr.Engine.PublicTree.Traversal;
using Cfr.Engine.Simd;
using Cfr.Engine.Tests.Oracles;

namespace Cfr.Engine.Tests;

/// <summary>
/// Holds the kernels that work on batches of nodes to <see cref="ScalarPublicTree"/>, at every width.
/// </summary>
public class PublicTreeKernelTests
{
    private const int Cases = 12;

    // More than two batches at any width.
    private const int MostNodes = 36;

    public static MatrixTheoryData<int, int> WidthsAndHandSizes => new([128, 256, 512], [1, 2, 3]);

    [Theory]
    [MemberData(nameof(WidthsAndHandSizes))]
    public void Folds_and_showdowns_are_worth_the_sum_over_all_pairs_of_hands(int width, int cardsPerHand) =>
        Gen.Int.ForAll(Cases, seed =>
        {
            var random = new Random(seed);
            var board = RandomBoard.First(random, cardsPerHand);
            while (true)
            {
                At(width).CheckTerminals(board, random);
                if (board.IsComplete) break;
                board = board.AfterAnyDeal(random);
            }
        });

    [Theory]
    [MemberData(nameof(WidthsAndHandSizes))]
    public void A_deal_keeps_each_hands_reach_and_gives_it_the_mean_of_its_values(int width, int cardsPerHand) =>
        Gen.Int.ForAll(Cases, seed =>
        {
            var random = new Random(seed);
            var board = RandomBoard.First(random, cardsPerHand);
            while (!board.IsComplete)
            {
                At(width).CheckDeal(board, random);
                board = board.AfterAnyDeal(random);
            }
        });

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Transposes_move_the_chosen_rows_and_no_others(int width) =>
        Gen.Int.ForAll(4 * Cases, seed => At(width).CheckTransposes(new Random(seed)));

    private static IChecks At(int width) => width switch
    {
        128 => new Checks<Lanes128<float>>(),
        256 => new Checks<Lanes256<float>>(),
        _ => new Checks<Lanes512<float>>(),
    };

    /// <summary>
    /// Gives the first lanes of each row numbers from 0 to 1, of which a fifth are 0, and zeroes the rest.
    /// </summary>
    private static void FillRandomly(Rows<float> rows, int usedLanes, Random random)
    {
        rows.All.Clear();
        for (int row = 0; row < rows.Count; row++)
        {
            foreach (ref float number in rows[row][..usedLanes])
                number = random.Next(5) == 0 ? 0 : random.NextSingle();
        }
    }

    private static void AssertPaddingIsZero(Span<float> row, int usedLanes) =>
        Assert.False(row[usedLanes..].ContainsAnyExcept(0));

    /// <summary>A terminal whose payoffs, as for prizes, need not add up to zero or have a tie midway.</summary>
    private static PublicNode.Terminal RandomTerminal(bool isFold, Random random)
    {
        bool splitsMidway = random.Next(4) > 0;
        Payoff Next()
        {
            double win = random.NextDouble();
            double loss = -0.1 - random.NextDouble();
            double tie = splitsMidway ? (win + loss) / 2 : random.NextDouble();
            return isFold ? new Payoff(win + loss, win + loss, win + loss) : new Payoff(win, tie, loss);
        }
        return new PublicNode.Terminal(Next(), Next());
    }

    /// <summary>
    /// Folds and, if the board allows them, showdowns with and without a paired fold. Each takes an even row, and its
    /// paired fold the odd row after that.
    /// </summary>
    private static ScheduledTerminal[] RandomTerminals(bool allowsShowdowns, Random random)
    {
        var terminals = new ScheduledTerminal[random.Next(1, MostNodes + 1)];
        for (int i = 0; i < terminals.Length; i++)
        {
            int row = 2 * i;
            var rows = new NodeRows(row, row, row);
            bool isFold = !allowsShowdowns || random.Next(4) == 0;
            PairedFold fold = null;
            if (!isFold && random.Next(3) > 0)
            {
                int folder = random.Next(2);
                NodeRows foldRows = folder == 0 ? new(row + 1, row, row + 1) : new(row, row + 1, row + 1);
                fold = new PairedFold(folder, RandomTerminal(isFold: true, random), foldRows, SumRow: row);
            }
            terminals[i] = new ScheduledTerminal(RandomTerminal(isFold, random), rows, fold);
        }
        return terminals;
    }

    private interface IChecks
    {
        void CheckTerminals(RandomBoard board, Random random);

        void CheckDeal(RandomBoard parent, Random random);

        void CheckTransposes(Random random);
    }

    private sealed class Checks<TLanes> : IChecks
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        private static int Width => BatchVector<TLanes>.Width;

        public void CheckTerminals(RandomBoard board, Random random)
        {
            ScheduledTerminal[] terminals = RandomTerminals(allowsShowdowns: board.IsComplete, random);
            var batch = new SubtreeBatch(Width);
            batch.Add(new Subtree(Root: 0, Decisions: [], terminals, default, default, default), shift: default);
            int[] lanes = PaddedLanes(board.Board);
            using var sweep = new SweepKernel<TLanes>(board.Game.CardsPerHand, board.Game.BlockerCount, lanes.Max());
            using var transpose = new TransposeKernel<TLanes>(lanes.Max());
            var evaluator = new TerminalEvaluator<TLanes>(sweep, transpose);

            int rowCount = 2 * terminals.Length;
            for (int player = 0; player < 2; player++)
            {
                int opponent = 1 - player;
                using var reachTable = new Table<float>(rowCount * lanes[opponent]);
                using var valueTable = new Table<float>(rowCount * lanes[player]);
                Rows<float> reach = reachTable.Rows(0, rowCount, lanes[opponent]);
                Rows<float> values = valueTable.Rows(0, rowCount, lanes[player]);
                FillRandomly(reach, board.Board.Ranges[opponent].Count, random);
                values.All.Fill(float.NaN);
                float scale = 0.5f + random.NextSingle();

                batch.AssignSweeps(player);
                evaluator.Evaluate(board.Board, player, batch.Terminals(player), reach, [values], scale);

                foreach (ScheduledTerminal terminal in terminals)
                    AssertTerminal(board, player, terminal, reach, values, scale);
            }
        }

        public void CheckDeal(RandomBoard parent, Random random)
        {
            // One decision, each of whose actions leads to a chance node, gives the later street a root for each.
            int nodes = random.Next(2, MostNodes + 1);
            var deal = new PublicNode.Chance(RandomTerminal(isFold: true, random));
            var root = new PublicNode.Decision(Id: 0, Player: random.Next(2), [.. Enumerable.Repeat(deal, nodes)]);
            StreetSchedule[] streets = StreetSchedule.ForTree(root, Width);

            int player = random.Next(2);
            var pass = new TraversalPass(new ValueKind(player, TraversalMode.Evaluate));

            // A pass that adds to the average carries the player's own reach too.
            pass.BeginIteration(new Rule(), iteration: 1, Blend.Of(new Rule(), precision: 32, t: 1));
            var everySubtree = new SubtreeSelection(streets[1], Width);
            int mostLanes = parent.Board.SelfAndDescendants().SelectMany(PaddedLanes).Max();
            using var above = new Workspace(streets[0], mostLanes, Width);
            using var below = new Workspace(streets[1], mostLanes, Width);
            using var transpose = new TransposeKernel<TLanes>(mostLanes);
            using var scratch = new Table<float>(mostLanes * Width);
            var transfer = new ChanceTransfer<TLanes>(transpose, scratch.Rows(0, mostLanes, Width));

            above.SetLanes(pass, PaddedLanes(parent.Board));
            FillRandomly(above.Reach(player), parent.Board.Ranges[player].Count, random);
            transfer.ExportReach(pass, streets[0], everySubtree, above, above.ChanceBuffer);
            Dictionary<Board, (float[][] Reach, float[][] Values)> atRoots = [];
            foreach (Board child in parent.Board.Children)
            {
                int usedLanes = child.Ranges[player].Count;
                below.SetLanes(pass, PaddedLanes(child));
                transfer.GatherReach(pass, child, everySubtree, above.ChanceBuffer, below);
                FillRandomly(below.Values(kind: 0), usedLanes, random);
                transfer.AccumulateValues(pass, child, everySubtree, below, above.ChanceBuffer);

                atRoots[child] = (Copy(below.Reach(player), nodes), Copy(below.Values(kind: 0), nodes));
                Assert.All(atRoots[child].Reach, row => AssertPaddingIsZero(row, usedLanes));
            }
            transfer.ImportValues(pass, streets[0], everySubtree, above.ChanceBuffer, above);

            AssertDeal(parent, player, streets[0], above, atRoots);
        }

        public void CheckTransposes(Random random)
        {
            int hands = 8 * random.Next(1, 6);
            int[] shuffled = [.. Enumerable.Range(0, MostNodes)];
            random.Shuffle(shuffled);
            int[] chosen = shuffled[..random.Next(1, Width + 1)];
            int columns = random.Next(chosen.Length, Width + 1);

            using var transpose = new TransposeKernel<TLanes>(hands);
            using var table = new Table<float>(((2 * MostNodes) + Width) * hands);
            Rows<float> source = table.Rows(0, MostNodes, hands);
            Rows<float> target = table.Rows(MostNodes * hands, MostNodes, hands);
            Rows<float> batch = table.Rows(2 * MostNodes * hands, hands, Width);
            FillRandomly(source, hands, random);
            FillRandomly(batch, Width, random);

            transpose.ToBatch(source, chosen, columns, batch);
            for (int hand = 0; hand < hands; hand++)
            {
                for (int column = 0; column < columns; column++)
                    Assert.Equal(column < chosen.Length ? source[chosen[column]][hand] : 0, batch[hand][column]);
            }

            FillRandomly(batch, Width, random);
            transpose.FromBatch(batch, target, chosen);
            for (int row = 0; row < MostNodes; row++)
            {
                int column = Array.IndexOf(chosen, row);
                for (int hand = 0; hand < hands; hand++)
                    Assert.Equal(column >= 0 ? batch[hand][column] : 0, target[row][hand]);
            }
        }

        private static int[] PaddedLanes(Board board)
        {
            int multiple = Math.Max(8, TLanes.Count);
            return Array.ConvertAll(board.Ranges, range => (range.Count + multiple - 1) / multiple * multiple);
        }

        private static float[][] Copy(Rows<float> rows, int count) =>
            [.. Enumerable.Range(0, count).Select(row => rows[row].ToArray())];

        private static void AssertTerminal(
            RandomBoard board,
            int player,
            ScheduledTerminal terminal,
            Rows<float> reach,
            Rows<float> values,
            float scale)
        {
            RealHand[] hands = board.Hands[player];
            RealHand[] opponents = board.Hands[1 - player];
            double[] Expected(PublicNode.Terminal node, NodeRows rows)
            {
                float[] row = reach[rows.Reach(1 - player)].ToArray();
                double ReachOf(RealHand opponent) => scale * row[opponent.Lane];
                Payoff payoff = node.For(player);
                return Array.ConvertAll(hands, own => ScalarPublicTree.TerminalValue(own, opponents, ReachOf, payoff));
            }
            void AssertRow(double[] expected, int row)
            {
                // The rounding of a running sum grows with the number of hands in it.
                double tolerance = 5e-6 * opponents.Length;
                Solves.AssertClose(expected, hands.Select(own => (double)values[row][own.Lane]), tolerance);
                AssertPaddingIsZero(values[row], board.Board.Ranges[player].Count);
            }

            double[] terminalValues = Expected(terminal.Node, terminal.Rows);
            PairedFold fold = terminal.Fold;
            if (fold is not null && fold.Player != player)
            {
                AssertRow(ScalarRows.Add(terminalValues, Expected(fold.Node, fold.Rows)), fold.SumRow);
                return;
            }
            AssertRow(terminalValues, terminal.Rows.Value);
            if (fold is not null) AssertRow(Expected(fold.Node, fold.Rows), fold.Rows.Value);
        }

        private static void AssertDeal(
            RandomBoard parent,
            int player,
            StreetSchedule street,
            Workspace above,
            Dictionary<Board, (float[][] Reach, float[][] Values)> atRoots)
        {
            // For each real deal and each hand that it does not block, the board and the lane that stand for them.
            Dictionary<(ulong Deal, ulong Hand), (Board Board, int Lane)> places = [];
            foreach (ulong deal in parent.NextDeals())
            {
                RandomBoard child = parent.After(deal);
                foreach (RealHand hand in child.Hands[player])
                    places[(deal, hand.Cards)] = (child.Board, hand.Lane);
            }

            // Every hand is checked, each at one chance node after another.
            for (int i = 0; i < Math.Max(parent.Hands[player].Length, street.ChanceNodeCount); i++)
            {
                RealHand hand = parent.Hands[player][i % parent.Hands[player].Length];
                int node = i % street.ChanceNodeCount;
                float reach = above.Reach(player)[street.ChanceReachRows[player][node]][hand.Lane];
                double ValueAfter(ulong deal)
                {
                    (Board child, int lane) = places[(deal, hand.Cards)];
                    Assert.Equal(reach, atRoots[child].Reach[node][lane]);
                    return atRoots[child].Values[node][lane];
                }

                double expected = ScalarPublicTree.ChanceValue(
                    hand.Cards, parent.Deck, parent.NextDealSize, ValueAfter);
                float actual = above.Values(kind: 0)[street.ChanceValueRows[node]][hand.Lane];
                Assert.Equal(expected, actual, tolerance: 1e-5);
            }
        }
    }
}
