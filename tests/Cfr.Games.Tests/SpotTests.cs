using Cfr.Games.Cards;
using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

public class SpotTests
{
    private const string Deep = "pot = 100\nstack = 1300";

    [Theory]
    [InlineData(Deep, "bet = \"33%, 12.5%, 40c, a\"", "", "x b13 b33 b40 a1300")]
    [InlineData(Deep, "bet = \"e, 2e, 1e150%\"", "", "x b100 b150 b210")]
    [InlineData(Deep, "bet = \"50%\"\nraise = \"2.5x, 50%, 1c\"", "b50", "f c r100 r125 r150")]
    [InlineData(Deep, "bet = \"40c\"\nraise = \"40c2r\"", "b40 r80 r120", "f c")]
    [InlineData(Deep, "bet = \"50%\"\nip_bet = [\"20%\", \"30%\"]", "x", "x b20 b30")]
    [InlineData(Deep, "bet = \"50%\"\n[turn]\nbet = \"50%\"\ndonk = \"10%\"", "x b50 c As", "x b20")]
    [InlineData(Deep, "bet = \"50%\"\n[turn]\nbet = \"50%\"\ndonk = \"10%\"", "b50 c As", "x b100")]
    [InlineData(Deep + "\nmerge_threshold = 0.1", "bet = \"50%, 55%, 70%\"", "", "x b50 b70")]
    [InlineData("pot = 100\nstack = 150\nall_in_threshold = 1.5", "", "", "x a150")]
    [InlineData("pot = 100\nstack = 150\nforce_all_in_threshold = 0.2", "bet = \"50%, 100%\"", "", "x b50 a150")]
    [InlineData("pot = 5.5\nstack = 97.5", "bet = \"33%, 3c\"", "", "x b1.82 b3")]
    public void Sizes_and_thresholds_give_the_documented_actions(string top, string sizes, string line, string actions) =>
        Assert.Equal(actions, string.Join(' ', Spots.Parse(Spots.Text("2c7h8s", top: top, rest: $"[flop]\n{sizes}")).FindDecision(line).Actions));

    [Fact]
    public void A_polarised_river_has_its_textbook_solution()
    {
        using Solver solver = Solves.Start(Spots.Parse(Spots.Text()));
        Solves.AssertClose([200.0 / 3, 100.0 / 3], solver.RunTo(500).Values, 0.01);
        PokerNode root = solver.Node(""), facing = solver.Node("A50");
        Solves.AssertClose([0.5, 2.0 / 3, 2.0 / 3], [root.Equity.Value, root.Probabilities[1], facing.Probabilities[1]], 0.002);
        Assert.Equal((150, "2c2d7h8s3c"), (facing.Pot, facing.Board));
        Assert.All(facing.Hands, hand => Solves.AssertClose([0.25, 0, 0], [hand.Equity.Value, .. hand.ActionValues], 0.1));
    }

    [Theory]
    [InlineData(32)]
    [InlineData(64)]
    public void A_lock_binds_the_solve_and_the_best_response(int precision)
    {
        // Against someone who calls too little every hand bets: aces win 100 + 50/4, and queens 75 − 50/4.
        using Solver solver = Solves.Start(Spots.Parse(Spots.Text() + "[[lock]]\nline = \"a50\"\nplay = { f = 0.75, c = 0.25 }"), precision: precision);
        Report report = solver.RunTo(100);
        Solves.AssertClose([87.5, 0, 87.5], [report.Values[0], report.Exploitability, solver.Node("").Value.Value], 1e-3);
    }

    [Fact]
    public void The_narrower_of_two_locks_holds()
    {
        using Solver solver = Solves.Start(Spots.Parse(Spots.Text("2c7h8s3d", top: "pot = 1.5\nstack = 2.75")
            + "[[lock]]\nline = \"x x |\"\nplay = { x = 1 }\n[[lock]]\nline = \"x x 9c\"\nhands = \"QQ\"\nplay = { a2.75 = 1 }"));
        Assert.Equal((0.5, 0.0), (solver.Node("x x 9c").Hands.Average(hand => hand.Probabilities[1]), solver.Node("x x 9d").Hands.Average(hand => hand.Probabilities[1])));
    }

    [Fact]
    public void Rake_is_taken_from_the_called_pot_up_to_its_cap() => Solves.AssertClose(
        [100 - ((0.75 * 10) + (0.25 * 15))], [Solver.Score(Spots.Parse(Spots.Text(top: "pot = 100\nstack = 50\nrake = 0.1\nrake_cap = 15"))).Values.Sum()], 1e-4);

    [Theory]
    [InlineData("b14")]
    [InlineData("x x 7d x")]
    [InlineData("b32 c Ac")]
    public void Equities_are_those_of_every_run_out(string line)
    {
        using Solver solver = Solves.Start(Spots.Turn());
        solver.RunTo(3);
        PokerNode node = solver.Node(line), before = solver.Node("");
        PokerGame game = node.Line.Game;
        // The last decision of the opponent gives its reach here.
        PokerNode other = line == "b32 c Ac" ? solver.Node("b32") : line == "b14" ? before : solver.Node("x x 7d");
        int taken = Array.FindIndex(other.Line.End.Node.Children, node.Line.End.Node.Path().Contains);
        foreach (PokerHand hand in node.Hands)
        {
            var showdowns = other.Hands.Where(rival => (Bits(rival.Cards) & (Bits(hand.Cards) | Bits(node.Board))) == 0).SelectMany(rival =>
                CardSet.Subsets(CardSet.FullDeck & ~(Bits(node.Board) | Bits(hand.Cards) | Bits(rival.Cards)), 5 - CardSet.Count(Bits(node.Board))).Select(rest =>
                    (Weight: rival.Reach * rival.Probabilities[taken],
                    Sign: HandEvaluator.Strength(Bits(node.Board) | rest | Bits(hand.Cards)).CompareTo(HandEvaluator.Strength(Bits(node.Board) | rest | Bits(rival.Cards)))))).ToList();
            Assert.Equal(showdowns.Sum(end => end.Weight * (end.Sign + 1) / 2) / showdowns.Sum(end => end.Weight), hand.Equity.Value, 1e-4);
        }
        Assert.Equal(solver.Measure().Values[0], before.Value.Value, 1e-5 * game.Facts.PayoffRange);
    }

    [Theory]
    [InlineData("board = \"2c2d7h8s3c\"", "board = \"2c2d7h8s2C\"", "2:18", "twice")]
    [InlineData("board = \"2c2d7h8s3c\"", "board = \"2c 2d\"", "2:10", "2 cards")]
    [InlineData("pot = 100", "pot = \"lots\"", "3:", "pot")]
    [InlineData("pot = 100", "pot = 1.005", "3:7", "decimals")]
    [InlineData("pot = 100", "pot = 100 100", "3:", "two numbers")]
    [InlineData("pot = 100", "pto = 100", "3:1", "pot")]
    [InlineData("pot = 100", "pot = 100\nPot = 5", "4:1", "twice")]
    [InlineData("\"holdem\"", "\"holdme\"", "1:9", "holdem")]
    [InlineData("\"a\"", "\"50%, 3x\"", "9:17", "raise")]
    [InlineData("\"a\"", "\"half\"", "9:12", "60%")]
    [InlineData("pot = 100", "pot 100", "3:", "TOML")]
    [InlineData("\"a\"", "\"a\"\nrake = 0.05", "10:1", "Move it above")]
    [InlineData("\"a\"", "\"a\"\n[[lock]]\nline = \"b50\"\nplay = { f = 1 }", "11:9", "a50")]
    [InlineData("\"a\"", "\"a\"\n[[lock]]\nline = \"\"\nplay = { x = 0.5 }", "12:8", "0.5")]
    public void A_faulty_spot_is_refused_with_its_place(string sound, string faulty, string place, string cause)
    {
        string message = Solves.Refusal(() => Spots.Parse(Spots.Text().Replace(sound, faulty)));
        Assert.StartsWith($"s.toml:{place}", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("x x", "card is dealt")]
    [InlineData("x x Ks", "not in the deck")]
    [InlineData("x x x", "is none")]
    [InlineData("a160 c", "nobody")]
    [InlineData("b14 f x", "over")]
    public void A_faulty_line_is_refused(string line, string cause) => Assert.Contains(cause, Solves.Refusal(() => Spots.Turn().FindDecision(line)));

    [Fact]
    public void A_tree_that_cannot_fit_is_refused_with_its_size()
    {
        string sizes = "bet = \"25%, 50%, 100%\"\nraise = \"50%, 100%\"\n";
        Game game = Spots.Parse(Spots.Text("Kd7s2c", "random", "random", "pot = 50\nstack = 5000", $"[flop]\n{sizes}[turn]\n{sizes}[river]\n{sizes}"));
        Assert.Matches("needs .* [GT]B .* fewer bet", Solves.Refusal(() => new Solver(game)));
    }

    private static ulong Bits(string cards) => CardText.Read(cards).Aggregate(0UL, (all, piece) => all | piece.Card);
}
