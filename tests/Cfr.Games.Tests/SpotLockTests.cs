using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

public class SpotLockTests
{
    [Theory]
    [InlineData(32)]
    [InlineData(64)]
    public void A_lock_binds_the_solve_and_the_best_response(int precision)
    {
        Game game = Spots.Parse(Spots.Text() + Lock("a50", play: "f = 0.75, c = 0.25"));
        using Solver solver = Solves.Start(game, precision: precision);
        Report report = solver.RunTo(300);

        // Against someone who calls too little every hand bets: aces win 100 + 50/4, and queens 75 − 50/4.
        Assert.Equal(87.5, report.Values[0], tolerance: 1e-3);
        Assert.Equal(87.5, solver.Node("").Value.Value, tolerance: 1e-3);
        Assert.Equal(0, report.Exploitability, tolerance: 1e-3);
    }

    [Fact]
    public void The_narrower_of_two_locks_holds()
    {
        string text = Spots.Text("2c7h8s3d", top: "pot = 1.5\nstack = 2.75")
            + Lock("x x |", play: "x = 1")
            + Lock("x x 9c", play: "a2.75 = 1", hands: "QQ");
        using Solver solver = Solves.Start(Spots.Parse(text));
        double ShareOfHandsThatBet(string line) => solver.Node(line).Hands.Average(hand => hand.Probabilities[1]);

        Assert.Equal(0.5, ShareOfHandsThatBet("x x 9c"));
        Assert.Equal(0.0, ShareOfHandsThatBet("x x 9d"));
    }

    [Fact]
    public void Of_many_locks_the_narrowest_holds()
    {
        static string CheckLock(string line, string hands, double check) =>
            Lock(line, play: $"x = {check}, a50 = {1 - check}", hands);
        string[] kickers = ["4c", "4d", "4h", "5c", "5d", "5h"];
        string locks = CheckLock("x x | x x |", "random", check: 0.5)
            + CheckLock("x x | x x 9c", "random", check: 0.75)
            + string.Concat(kickers.Select(kicker => CheckLock("x x 9d x x |", $"As{kicker}", check: 0.25)))
            + CheckLock("x x 9d x x 9c", "As4c", check: 0);
        using Solver solver = Solves.Start(Spots.Parse(Spots.Text("2c7h8s", oop: "A4,A5") + locks));
        double Check(string line, string hand) => solver.Node(line).FindHand(hand).Probabilities[0];

        Assert.Equal(0.5, Check("x x Td x x Tc", "As4c"));
        Assert.Equal(0.75, Check("x x 9d x x 9c", "Ad4c"));
        Assert.Equal(0.25, Check("x x 9d x x 9c", "As5h"));
        Assert.Equal(0, Check("x x 9d x x 9c", "As4c"));
    }

    private static string Lock(string line, string play, string? hands = null)
    {
        string handsLine = hands is null ? "" : $"hands = \"{hands}\"\n";
        return $"[[lock]]\nline = \"{line}\"\n{handsLine}play = {{ {play} }}\n";
    }
}
