using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

public class AcpcTests
{
    private const string OneCard = "numRounds = 1\nnumSuits = 1\nnumRanks = 4\nnumHoleCards = 1\nnumBoardCards = 0\n";

    // The counts are OpenSpiel's.
    [Theory]
    [InlineData("kuhn.game", 6, 12, 30)]
    [InlineData("leduc.game", 468, 1092, 5520)]
    [InlineData("kuhn3.game", 16, 32, 312)]
    public void Sizes_are_the_known_ones(string name, int sets, int sequences, int leaves)
    {
        var facts = Samples.Game(name).Facts;
        Assert.All(facts.Infosets, count => Assert.Equal(sets, count));
        Assert.All(facts.Sequences, count => Assert.Equal(sequences, count));
        Assert.Equal(leaves, facts.Leaves);
    }

    [Fact]
    public void No_limit_raises_run_from_the_minimum_to_all_in()
    {
        PokerGame game = Poker("nolimit\nnumPlayers = 2\nstack = 5 5\nblind = 2 1\nfirstPlayer = 2\n");
        string[] expected =
        [
            "f",
            "c c", "c r4 f", "c r4 c", "c r4 r5 f", "c r4 r5 c", "c r5 f", "c r5 c",
            "r4 f", "r4 c", "r4 r5 f", "r4 r5 c",
            "r5 f", "r5 c",
        ];
        Assert.Equal(expected, game.Tree.Lines());
    }

    [Theory]
    [InlineData(new[] { 3, 2, 1 }, new[] { 4.0, 1, -5 })]
    [InlineData(new[] { 1, 2, 3 }, new[] { -2.0, -5, 7 })]
    [InlineData(new[] { 3, 1, 3 }, new[] { 1.0, -5, 4 })]
    public void Side_pots_go_to_the_best_hand_that_paid_into_them(int[] strengths, double[] expected)
    {
        PokerGame game = Poker("nolimit\nnumPlayers = 3\nstack = 2 5 6\nblind = 1 1 1\n");
        var allIn = new BetNode { Spent = [2, 5, 6] };
        double[] payoffs = new double[3];
        game.Settle(allIn, strengths, payoffs);
        Assert.Equal(expected, payoffs);
    }

    [Fact]
    public void Indents_commas_and_letter_case_are_accepted()
    {
        PokerGame plain = Poker("nolimit\nnumPlayers = 2\nstack = 4 4\nblind = 1 1\n");
        PokerGame typed = Poker("  betting = NoLimit\n\tNUMPLAYERS 2 # heads-up\nstack=4,4\nblind = 1, 1\n");
        Assert.Equal(plain.Facts.Fingerprint, typed.Facts.Fingerprint);
    }

    [Theory]
    [InlineData("limit\nnumPlayers = 2\nblind = 1 1\nraiseSise = 1\n", "g:4:1:", "raiseSize")]
    [InlineData("limit\nnumPlayers = 11\nblind = 1 1\nraiseSize = 1\n", "g:2:", "10")]
    [InlineData("limit\nnumPlayers = 2\nblind = 1\nraiseSize = 1\n", "g:3:", "blind")]
    [InlineData("limit\nnumPlayers = 5\nblind = 1 1 1 1 1\nraiseSize = 1\n", "g:", "cards")]
    public void A_faulty_definition_is_refused_with_its_place(string rules, string place, string cause)
    {
        string message = Solves.Refusal(() => Poker(rules));
        Assert.StartsWith(place, message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Limit_holdem_is_counted_and_refused()
    {
        Game game = GameFile.Parse(Samples.LimitHoldem);

        // Johanson, "Measuring the size of large no-limit poker games" (2013), gives 3.19e14.
        double infosets = (double)(game.Facts.Infosets[0] + game.Facts.Infosets[1]);
        Assert.Equal(3.19e14, infosets, tolerance: 0.005e14);
        Assert.Contains("too large", Solves.Refusal(() => new Solver(game)));
    }

    [Fact]
    public void A_game_with_too_many_betting_states_to_list_is_refused()
    {
        PokerGame game = Poker("nolimit\nnumPlayers = 2\nblind = 2 1\n");
        Assert.Contains("too large", Solves.Refusal(() => new Solver(game)));
        Assert.Contains("betting states", Solves.Refusal(() => game.AsPoker().FindLine("")));
    }

    private static PokerGame Poker(string betting) => (PokerGame)GameFile.Parse(betting + OneCard, "g");
}
