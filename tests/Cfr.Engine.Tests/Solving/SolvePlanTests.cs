namespace Cfr.Engine.Tests;

public class SolvePlanTests
{
    [Theory]
    [InlineData("leduc.game", null, null, GameForm.Sequence, 64)]
    [InlineData("leduc.game", GameForm.PublicTree, null, GameForm.PublicTree, 32)]
    [InlineData("leduc.game", null, 16, GameForm.PublicTree, 16)]
    [InlineData("river_bluff.toml", null, null, GameForm.PublicTree, 32)]
    [InlineData("river_bluff.toml", GameForm.Sequence, null, GameForm.Sequence, 64)]
    [InlineData("river_bluff.toml", null, 64, GameForm.Sequence, 64)]
    public void The_form_and_the_precision_each_fill_in_the_other(
        string name, GameForm? form, int? precision, GameForm expectedForm, int expectedPrecision)
    {
        var plan = new SolvePlan(Samples.Game(name), new SolverOptions { Form = form, Precision = precision });
        Assert.Equal((expectedForm, expectedPrecision), (plan.Form, plan.Precision));
    }

    [Theory]
    [InlineData("leduc.game", GameForm.PublicTree, 64, null, "Give 32 or 16")]
    [InlineData("leduc.game", GameForm.Sequence, 16, null, "Give 64")]
    [InlineData("leduc.game", GameForm.PublicTree, null, Concept.Cce, "Use the sequence form")]
    [InlineData("kuhn3.game", GameForm.PublicTree, null, null, "two-player poker only")]
    [InlineData("used_car.efg", GameForm.PublicTree, null, null, "two-player poker only")]
    [InlineData("used_car.efg", null, 32, null, "Use precision 64")]
    public void A_form_that_does_not_suit_is_refused_with_its_cure(
        string name, GameForm? form, int? precision, Concept? concept, string words)
    {
        var options = new SolverOptions { Form = form, Precision = precision, Concept = concept };
        Assert.Contains(words, Solves.Refusal(() => new SolvePlan(Samples.Game(name), options)));
    }

    [Fact]
    public void A_percent_target_is_of_a_spots_pot_and_the_looser_of_two_targets_holds()
    {
        Game spot = Samples.Game("river_bluff.toml");
        var plan = new SolvePlan(spot);
        Assert.Equal(spot.Pot.Value / 1000, plan.Resolve(null).Target.Value, 1e-12);
        Assert.Equal(spot.Pot / 2, plan.Resolve(new StopRule { TargetPercent = 50, Target = 1e-9 }).Target);
        Assert.Equal(1e9, plan.Resolve(new StopRule { TargetPercent = 50, Target = 1e9 }).Target);
    }

    [Fact]
    public void A_game_that_is_too_large_has_a_plan_but_no_solver()
    {
        Game holdem = GameFile.Parse(Samples.LimitHoldem);
        var plan = new SolvePlan(holdem);
        Assert.True(plan.MemoryBytes > 1_000_000_000_000);
        Assert.Contains("too large", Assert.Throws<InputException>(plan.RequireFit).Message);
        Assert.Contains("too large", Solves.Refusal(() => new Solver(holdem)));
    }

    [Fact]
    public void Only_a_public_tree_can_be_split()
    {
        var flop = new SolvePlan(Samples.Game("flop_four_bet.toml"));
        Assert.Equal(flop.MemoryBytes, flop.MemoryBytesPerShard(1));
        Assert.InRange(flop.MemoryBytesPerShard(4), flop.MemoryBytes / 4, flop.MemoryBytes / 3);
        var tree = new SolvePlan(Samples.Game("used_car.efg"));
        Assert.Contains("shards", Solves.Refusal(() => tree.MemoryBytesPerShard(2)));
    }
}
