using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

public class PokerNodeTests
{
    [Theory]
    [InlineData("b14", "", "b14")]
    [InlineData("x x 7d x", "x x 7d", "x")]
    [InlineData("b32 c Ac", "b32", "c")]
    public void Equities_are_those_of_every_run_out(string line, string opponentsLastDecision, string actionTaken)
    {
        Game game = Spots.Turn();
        using Solver solver = Solves.Start(game);
        solver.RunTo(3);
        PokerNode node = solver.Node(line);
        (string, double)[] opponents = ReachAfter(solver.Node(opponentsLastDecision), actionTaken);

        foreach (PokerHand hand in node.Hands)
            Assert.Equal(EnumeratedEquity.Of(hand.Cards, node.Board, opponents), hand.Equity.Value, tolerance: 1e-4);
        Assert.Equal(solver.Measure().Values[0], solver.Node("").Value.Value, 1e-5 * game.Facts.PayoffRange);
    }

    [Fact]
    public void A_frequency_is_the_share_of_all_deals_that_get_there_with_the_hand()
    {
        using Solver solver = Solves.Start(Spots.Turn());
        solver.RunTo(3);
        PokerNode node = solver.Node("b14");
        (string Cards, double Reach)[] opponents = ReachAfter(solver.Node(""), "b14");
        double Deals(PokerHand hand) => hand.Reach * opponents
            .Where(other => !EnumeratedEquity.ShareCard(other.Cards, hand.Cards))
            .Sum(other => other.Reach);

        double allDeals = node.Hands.Sum(Deals);
        Assert.All(node.Hands, hand => Assert.Equal(Deals(hand) / allDeals, hand.Frequency, tolerance: 1e-12));
    }

    [Fact]
    public void A_node_keeps_its_figures_when_the_solve_goes_on_and_when_it_ends()
    {
        Solver solver = Solves.Start(Spots.Turn());
        solver.RunTo(2);
        PokerNode early = solver.Node("x");
        double[] figures = Figures(early);

        solver.RunTo(20);
        PokerNode late = solver.Node(early.Line);
        solver.Dispose();

        Assert.Equal(2, early.Iterations);
        Assert.Equal(20, late.Iterations);
        Assert.Equal(figures, Figures(early));
        Assert.NotEqual(figures, Figures(late));
        Assert.Equal("x x 7d", early.Line.After("x 7d").ToString());
        Assert.Throws<ObjectDisposedException>(() => solver.Node("x"));
    }

    [Fact]
    public void A_disposed_solver_refuses_even_a_node_that_needs_no_tables()
    {
        const string Locks = "[[lock]]\nline = \"\"\nplay = { x = 1 }\n[[lock]]\nline = \"a50\"\nplay = { f = 1 }";
        Solver solver = Solves.Start(Spots.Parse(Spots.Text() + Locks));
        solver.Dispose();

        Assert.Throws<ObjectDisposedException>(() => solver.Node("a50"));
    }

    [Fact]
    public void Where_the_opponent_never_arrives_there_are_no_values()
    {
        using Solver solver = Solves.Start(Spots.Parse(Spots.Text() + "[[lock]]\nline = \"\"\nplay = { x = 1 }"));
        PokerNode node = solver.Node("a50");

        Assert.Null(node.Equity);
        Assert.Null(node.Value);
        Assert.Equal([0.5, 0.5], node.Probabilities);
        Assert.All(node.Hands, hand => Assert.Null(hand.ActionValues));
        Assert.All(node.Hands, hand => Assert.Equal(1.0 / 6, hand.Frequency));
    }

    [Fact]
    public void Where_the_player_never_arrives_there_are_no_means()
    {
        string text = Spots.Text(rest: "[river]\nbet = \"a\"\n[[lock]]\nline = \"\"\nplay = { a50 = 1 }");
        using Solver solver = Solves.Start(Spots.Parse(text));
        PokerNode node = solver.Node("x a50");

        Assert.Null(node.Probabilities);
        Assert.Null(node.Value);
        Assert.All(node.Hands, hand => Assert.Equal(0, hand.Frequency));
        Assert.Equal([0, 150], node.FindHand("AsAh").ActionValues, (left, right) => Math.Abs(left - right) < 1e-3);
    }

    [Fact]
    public void A_hand_is_found_by_its_cards_in_any_order()
    {
        using Solver solver = Solves.Start(Spots.Turn());
        PokerNode node = solver.Node("x x Ad");

        Assert.Equal("AsQs", node.FindHand("qs As").Cards);
        Assert.Null(node.FindHand("AdQd"));
        Assert.Null(node.FindHand("3c2d"));
        Assert.StartsWith("hand 'AKs': this is not a hand of 2 cards.", Solves.Refusal(() => node.FindHand("AKs")));
        Assert.StartsWith("hand 'AsAs':", Solves.Refusal(() => node.FindHand("AsAs")));
    }

    /// <summary>Each hand's reach once it has taken an action at a node.</summary>
    internal static (string Cards, double Reach)[] ReachAfter(PokerNode node, string action)
    {
        int taken = node.Actions.ToList().IndexOf(action);
        return [.. node.Hands.Select(hand => (hand.Cards, hand.Reach * hand.Probabilities[taken]))];
    }

    private static double[] Figures(PokerNode node) =>
        [.. node.Hands.SelectMany(hand => hand.Probabilities.Concat(hand.ActionValues))];
}
