using Cfr.Games.Families;

namespace Cfr.Games.Tests;

public class FamilyStateTests
{
    [Theory]
    [InlineData("goofspiel", "", "bid 3, bid 2, bid 1, bid 1", "start, 3 won, 1 tied")]
    [InlineData("goofspiel", "bids = open", "bid 3, bid 2, bid 1", "start, 2-3")]
    [InlineData("goofspiel", "prizes = random", "prize 4, bid 3, bid 2, prize 2", "start, 4: 3 won, 2:")]
    [InlineData("dark-hex", "rows = 5, columns = 5", "b2, a1, a1, c3, e5", "start b2 (a1) c3")]
    [InlineData("phantom-ttt", "", "b2, b2, a1", "start b2")]
    [InlineData("oshi-zumo", "", "bid 3, bid 2, bid 0, bid 0, bid 0, bid 0, bid 1, bid 4", "start 3-2 0-0x2 1-4")]
    [InlineData("liars-dice", "faces = 3, dice = 2", "rolled 1-3, rolled 2-2, 1x2", "rolled 2-2: 1x2")]
    public void A_set_is_named_for_what_its_player_knows(string family, string keys, string moves, string name) =>
        Assert.Equal(name, Play(FamilyText.Start(family, keys), moves.Split(", ")).Infoset);

    [Fact]
    public void Oshi_zumo_without_a_bid_is_drawn_after_a_thousand_rounds()
    {
        IGameState lastMove = Play(FamilyText.Start("oshi-zumo", ""), Enumerable.Repeat("bid 0", 1999));
        Assert.Equal("start 0-0x999", lastMove.Infoset);
        Assert.Equal(IGameState.End, lastMove.After(0).Player);
        Assert.Equal([0, 0], lastMove.After(0).Payoffs);
    }

    [Fact]
    public void Oshi_zumo_is_counted_as_a_walk_counts_it() =>
        Gen.Select(Gen.Int[1, 5], Gen.Int[0, 2], Gen.Int[0, 3], Gen.Int[1, 4]).ForAll(count: 40, keys =>
        {
            var rules = new OshiZumoRules(keys.Item1, keys.Item2, Math.Min(keys.Item3, keys.Item1), keys.Item4);
            GameSize walked = Game.Define("walked", players: 2, OshiZumo.Start(rules)).Size;
            var expected = new EstimatedSize((double)walked.Leaves, (double)(walked.Infosets[0] + walked.Infosets[1]));
            Assert.Equal(expected, OshiZumoCounter.SizeOf(rules));
        });

    [Fact]
    public void Dice_that_can_fall_in_very_many_ways_are_rolled_one_at_a_time()
    {
        IGameState start = FamilyText.Start("liars-dice", "faces = 100, dice = 3");
        Assert.Equal(Enumerable.Repeat(0.01, 100), start.Probabilities!);

        int[] faces = [7, 100, 3, 7, 9, 8];
        IGameState rolled = Play(start, faces.Select(face => $"rolled {face}"));
        Assert.Equal("rolled 3-7-100:", rolled.Infoset);

        // There are two sevens and one wild die.
        Assert.Equal([1, -1], Play(rolled, ["3x7", "liar"]).Payoffs);
        Assert.Equal([-1, 1], Play(rolled, ["4x7", "liar"]).Payoffs);
    }

    [Fact]
    public void Battleship_is_played_to_the_last_cell_of_ten_by_ten()
    {
        IGameState start = FamilyText.Start("battleship", "width = 10, height = 10, ships = [2], shots = 50");
        Assert.Equal(2 * 9 * 10, start.Actions.Count);

        IGameState state = Play(start, ["a1-b1", "j9-j10", "j10", "c5"]);
        Assert.Equal("a1-b1, j10 hit, took c5", state.Infoset);
        Assert.Equal(99, state.Actions.Count);
        Assert.Equal([1, -1], Play(state, ["j9"]).Payoffs);
    }

    private static IGameState Play(IGameState start, IEnumerable<string> moves) =>
        moves.Aggregate(start, (state, move) => state.After(state.Actions.ToList().IndexOf(move)));
}
