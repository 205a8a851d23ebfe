using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

public class StudyTests
{
    private static readonly Spot WithoutBoard = new()
    {
        Pot = 100,
        Stack = 200,
        OopRange = "AA, 99, AQs:0.5",
        IpRange = "KK, 76s",
        Flop = new StreetSizes { Bet = "50%" },
        AddLines = ["x x | b20"],
        RemoveLines = ["b50"],
        Locks = [RandomSpots.Lock("x b50", "top pair, set", "c")],
    };

    [Fact]
    public void Each_flop_is_the_spot_with_that_board()
    {
        Study study = WithoutBoard.ToStudy("As9s6h:2.5, KsKh4h, Qc8c2c");
        foreach (StudyFlop flop in study.Flops)
        {
            Game game = study.GameOf(flop);
            Game spot = (WithoutBoard with { Board = flop.Name }).ToGame();
            Assert.Equal(flop.Name, game.Title);
            Assert.Equal(spot.Fingerprint, game.Fingerprint);
            Assert.Equal(Solver.Score(spot).Values, Solver.Score(game).Values);
        }
    }

    [Fact]
    public void A_lock_that_names_a_card_of_the_flop_is_left_out()
    {
        Spot unlocked = WithoutBoard with { Locks = [] };
        Spot locked = unlocked with { Locks = [RandomSpots.Lock("x x As", hands: null, "x")] };
        Study study = locked.ToStudy("As9s6h, Ks5h4h");

        Assert.Equal((unlocked with { Board = "As9s6h" }).ToGame().Fingerprint, FingerprintOn("As9s6h"));
        Assert.Equal((locked with { Board = "Ks5h4h" }).ToGame().Fingerprint, FingerprintOn("Ks5h4h"));
        string FingerprintOn(string flop) => study.GameOf(study.FindFlop(flop)).Fingerprint;
    }

    [Fact]
    public void The_fingerprint_follows_the_flops_and_their_weights_but_not_their_order()
    {
        Study study = WithoutBoard.ToStudy("As9s6h:2, Ks5h4h");
        Study reweighted = WithoutBoard.ToStudy("As9s6h:3, Ks5h4h");

        Assert.Equal(study.Game.Fingerprint, WithoutBoard.ToStudy("4h5hKs, As9s6h:2").Game.Fingerprint);
        Assert.NotEqual(study.Game.Fingerprint, reweighted.Game.Fingerprint);
        Assert.Equal(study.TreeFingerprint, reweighted.TreeFingerprint);
        Assert.NotEqual(study.TreeFingerprint, (WithoutBoard with { Locks = [] }).ToStudy("As9s6h").TreeFingerprint);
    }

    [Theory]
    [InlineData("all")]
    [InlineData("As9s6h:0.1234567890123456, Ks5h4h:1e-7")]
    public void A_study_is_written_as_a_file_that_reads_back_alike(string flops)
    {
        Study study = WithoutBoard.ToStudy(flops);
        Assert.Equal(study.Game.Fingerprint, Spots.Parse(study.ToText()).Fingerprint);
    }

    [Fact]
    public void A_study_has_the_memory_of_its_largest_flop_but_is_no_game_to_solve()
    {
        Study study = WithoutBoard.ToStudy("Qc8c2c, Js5h3d, As9s6h");
        var largest = study.Flops.Max(flop => new SolvePlan(study.GameOf(flop)).MemoryBytes);

        Assert.Equal(largest, new SolvePlan(study.Game).MemoryBytes);
        Assert.Contains("a study of 3 flops", Solves.Refusal(() => new Solver(study.Game)));
        Assert.Null(study.GameOf(study.Flops[0]).AsStudy());
    }

    [Fact]
    public void The_lines_of_a_study_may_deal_any_card()
    {
        PokerTree tree = WithoutBoard.ToStudy("As9s6h").Game.AsPoker();
        Assert.Equal(["x", "b20"], tree.FindLine("x x As").Actions);
        Assert.Equal([6 + 6 + 4, 6 + 4], tree.HandCounts);
    }

    [Theory]
    [InlineData("Ah9h6c", "Ask for As9s6h")]
    [InlineData("Ah9d6c", "does not have")]
    [InlineData("As9s", "2 cards")]
    public void A_flop_that_the_study_lacks_is_refused(string cards, string cause) =>
        Assert.Contains(cause, Solves.Refusal(() => WithoutBoard.ToStudy("As9s6h").FindFlop(cards)));
}
