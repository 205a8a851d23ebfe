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

    [Theory]
    [InlineData("Top Pair", "x x 2d", "KcQd KhQh")]
    [InlineData("top pair", "x x Ad", "AhQh")]
    [InlineData("two-pair; flush, 7c6d", "x x 2h", "7c6d AhQh KhQh")]
    [InlineData("set, nothing", "x x Qs", "7c6d 8d8c")]
    public void A_lock_by_class_binds_the_hands_of_that_class_on_each_board(string hands, string line, string bound)
    {
        string text = Spots.Text("Ks8h3h5c", "KcQd, KhQh, AhQh, 8c8d, 7c6d", "JJ");
        using Solver solver = Solves.Start(Spots.Parse(text + Lock("x x |", "a50 = 1", hands)));
        PokerHand[] locked = [.. solver.Node(line).Hands.Where(hand => hand.IsLocked)];

        Assert.Equal(bound, string.Join(' ', locked.Select(hand => hand.Cards).Order(StringComparer.Ordinal)));
        Assert.All(locked, hand => Assert.Equal([0, 1], hand.Probabilities));
    }

    [Theory]
    [InlineData("top pair", "flush draw", 0, true)]
    [InlineData("flush draw", "top pair", 0, true)]
    [InlineData("top pair", "KQs", 0, false)]
    [InlineData(null, "top pair", 0, false)]
    [InlineData("top pair", "flush draw", 1, false)]
    [InlineData("KhQh", null, 1, false)]
    [InlineData("top pair", "top pair", -1, true)]
    public void Named_hands_come_before_classes_and_priority_before_both(
        string? first, string? second, int priorityOfSecond, bool firstHolds)
    {
        string text = Spots.Text("Ks8h3h5c", "KQ", "JJ", rest: "[turn]\noop_bet = 'a'")
            + Lock("", "x = 1", first)
            + Lock("", "a50 = 1", second)
            + $"priority = {priorityOfSecond}";
        using Solver solver = Solves.Start(Spots.Parse(text));
        Assert.Equal(firstHolds ? 1 : 0, solver.Node("").FindHand("KhQh").Probabilities[0]);
    }

    [Fact]
    public void A_leak_of_one_class_has_its_textbook_value()
    {
        // Kings are an overpair. If they always fold, every hand bets and wins the pot.
        Game game = Spots.Parse(Spots.Text() + Lock("a", "f = 1", "overpair"));
        using Solver solver = Solves.Start(game);
        Assert.Equal(100, solver.RunTo(300).Values[0], tolerance: 1e-2);
    }

    [Theory]
    [InlineData("AA, top pear", "12:14", "top pair")]
    [InlineData("ace high flush", "12:10", "commas")]
    [InlineData("top pair:0.5", "12:10", "classes")]
    public void A_word_that_is_no_class_is_refused_with_its_place(string hands, string place, string cause)
    {
        string message = Solves.Refusal(() => Spots.Parse(Spots.Text() + Lock("", "x = 1", hands)));
        Assert.StartsWith($"s.toml:{place}:", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Two_strategies_for_one_class_are_refused()
    {
        string text = Spots.Text() + Lock("", "x = 1", "set, overpair") + Lock("", "a50 = 1", "overpair");
        Assert.Contains("two strategies", Solves.Refusal(() => Spots.Parse(text)));
    }

    [Fact]
    public void A_lock_on_a_draw_on_the_river_gets_a_warning()
    {
        Game game = Spots.Parse(Spots.Text() + Lock("", "x = 1", "gutshot"));
        Assert.Contains("no hand has that draw on the river", Assert.Single(game.Warnings));
    }

    private static string Lock(string line, string play, string? hands = null)
    {
        string handsLine = hands is null ? "" : $"hands = \"{hands}\"\n";
        return $"[[lock]]\nline = \"{line}\"\n{handsLine}play = {{ {play} }}\n";
    }
}
