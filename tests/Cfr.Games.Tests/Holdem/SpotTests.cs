using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>What a spot file means: its tree and its payoffs, and what is refused.</summary>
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
    public void Sizes_and_thresholds_give_the_documented_actions(string top, string sizes, string line, string actions)
    {
        Game game = Spots.Parse(Spots.Text("2c7h8s", top: top, rest: $"[flop]\n{sizes}"));
        Assert.Equal(actions, string.Join(' ', game.FindDecision(line).Actions));
    }

    [Fact]
    public void A_polarised_river_has_its_textbook_solution()
    {
        // Aces or queens may bet half the pot into kings. All aces and a third of the queens do, and kings call 2/3.
        using Solver solver = Solves.Start(Spots.Parse(Spots.Text()));
        Solves.AssertClose([200.0 / 3, 100.0 / 3], solver.RunTo(500).Values, tolerance: 0.01);

        PokerNode root = solver.Node("");
        Assert.Equal(0.5, root.Equity.Value, tolerance: 0.002);
        Assert.Equal(2.0 / 3, root.Probabilities[1], tolerance: 0.002);

        PokerNode facingBet = solver.Node("A50");
        Assert.Equal(2.0 / 3, facingBet.Probabilities[1], tolerance: 0.002);
        Assert.Equal(150, facingBet.Pot);
        Assert.Equal("2c2d7h8s3c", facingBet.Board);
        foreach (PokerHand kings in facingBet.Hands)
        {
            Assert.Equal(0.25, kings.Equity.Value, tolerance: 0.1);
            Solves.AssertClose([0, 0], kings.ActionValues, tolerance: 0.1);
        }
    }

    [Fact]
    public void Rake_is_taken_from_the_called_pot_up_to_its_cap()
    {
        // With uniform play a quarter of the hands end in a called bet, where a tenth of the pot would pass the cap.
        Game game = Spots.Parse(Spots.Text(top: "pot = 100\nstack = 50\nrake = 0.1\nrake_cap = 15"));
        double meanRake = (0.75 * 10) + (0.25 * 15);
        Assert.Equal(100 - meanRake, Solver.Score(game).Values.Sum(), tolerance: 1e-4);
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
    [InlineData("\"a\"", "\"a\"\nRake = 0.05", "10:1", "Move it above")]
    [InlineData("\"a\"", "\"a\"\n[[lock]]\nline = \"b50\"\nplay = { f = 1 }", "11:9", "a50")]
    [InlineData("\"a\"", "\"a\"\n[[lock]]\nline = \"\"\nplay = { x = 0.5 }", "12:8", "0.5")]
    public void A_faulty_spot_is_refused_with_its_place(string sound, string faulty, string place, string cause)
    {
        string message = Solves.Refusal(() => Spots.Parse(Spots.Text().Replace(sound, faulty)));
        Assert.StartsWith($"s.toml:{place}", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_tree_that_cannot_fit_is_refused_with_its_size()
    {
        const string Sizes = "bet = \"25%, 50%, 100%\"\nraise = \"50%, 100%\"\n";
        string text = Spots.Text(
            board: "Kd7s2c",
            oop: "random",
            ip: "random",
            top: "pot = 50\nstack = 5000",
            rest: $"[flop]\n{Sizes}[turn]\n{Sizes}[river]\n{Sizes}");
        Game game = Spots.Parse(text);
        Assert.Matches("needs .* [GT]B .* fewer bet", Solves.Refusal(() => new Solver(game)));
    }
}
