using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Tests;

/// <summary>Spots and subgames that are written as files and read again.</summary>
public class SpotWriterTests
{
    private static readonly Gen<Spot> AnySpot = RandomSpots.From("Ks9h5h", "Ks9h5h2s", "Ks9h5h2s8h");

    [Fact]
    public void A_written_spot_reads_back_as_the_same_game()
    {
        AnySpot.ForAll(count: 60, spot =>
        {
            var game = (SpotGame)spot.ToGame();
            Game again = Spots.Parse(game.ToText());
            Assert.Equal((game.Fingerprint, game.Unit), (again.Fingerprint, again.Unit));
        });
    }

    [Fact]
    public void A_subgame_has_the_tree_and_the_locks_below_its_line()
    {
        AnySpot.ForAll(count: 30, spot =>
        {
            Game game = spot.ToGame();
            IEnumerable<PokerLine> streetStarts = RandomSpots.Decisions(game.FindDecision(""))
                .Select(decision => decision.Line)
                .Where(line => line.End.Node.Move is null);
            foreach (PokerLine start in streetStarts)
            {
                Game subgame = Spots.Parse(Write(start, WeightsOf(start.Game)));
                Assert.Equal(game.Unit, subgame.Unit);
                AssertAlike(start, subgame.FindDecision(""));
            }
        });
    }

    [Fact]
    public void A_subgame_has_each_reach_relative_to_the_largest_and_the_rake()
    {
        string text = Spots.Text("2c7h8s3d", "AsAh, AcAd, QsQh, JsJh", top: "pot = 100\nstack = 50\nrake = 0.05");
        PokerLine start = Spots.Parse(text).FindDecision("x x Ad");
        double[][] reach = WeightsOf(start.Game);

        // From the lowest hand up. The river blocks the third.
        reach[0] = [0, 1e-12 / 3, 0.9, 0.25];
        Game subgame = Spots.Parse(Write(start, reach));

        using Solver solver = Solves.Start(subgame, precision: 64);
        IEnumerable<(string, double)> hands = solver.Node("").Hands.Select(hand => (hand.Cards, hand.Reach));
        Assert.Equal([("AsAh", 1), ("QsQh", 4e-12 / 3)], hands);
        Assert.Equal(100 - (0.05 * 125), Solver.Score(subgame).Values.Sum(), tolerance: 1e-4);
    }

    [Theory]
    [InlineData("x x", "no card is dealt")]
    [InlineData("x x 7d x", "Shorten the line to 'x x 7d'")]
    [InlineData("a160 c", "betting is over")]
    public void A_subgame_starts_only_where_a_street_does(string text, string cause)
    {
        PokerLine line = Spots.Turn().AsPoker().FindLine(text);
        Assert.Contains(cause, Solves.Refusal(() => Write(line, WeightsOf(line.Game))));
    }

    [Fact]
    public void A_subgame_that_a_player_never_enters_is_refused()
    {
        PokerLine line = Spots.Turn().FindDecision("x x 7d");
        double[][] reach = WeightsOf(line.Game);
        Array.Clear(reach[1]);
        Assert.Contains("the range of ip is empty", Solves.Refusal(() => Write(line, reach)));
    }

    private static string Write(PokerLine start, double[][] reach) =>
        SubgameWriter.Write((SpotGame)start.Game, start.End, reach);

    private static double[][] WeightsOf(PokerGame game) =>
        Array.ConvertAll(game.Dealing.Ranges, range => range.Weights.ToArray());

    /// <summary>Deals both the card that random locks name, which is the highest, and another.</summary>
    private static void AssertAlike(PokerLine whole, PokerLine part)
    {
        Assert.Equal((whole.Kind, whole.Board, whole.Stack), (part.Kind, part.Board, part.Stack));
        Assert.Equal(whole.Pot, part.Pot, tolerance: 1e-9);
        Assert.Equal(whole.Actions, part.Actions);
        if (whole.Kind == PokerLineKind.Decision)
            Solves.AssertClose(LockedPlay(whole), LockedPlay(part), tolerance: 1e-12);

        IEnumerable<string> steps = whole.Kind == PokerLineKind.Deal ? [whole.Deck[^1], whole.Deck[0]] : whole.Actions;
        foreach (string step in steps)
            AssertAlike(whole.After(step), part.After(step));
    }

    /// <summary>The probabilities of each live hand in turn, with -1 for a hand that is free.</summary>
    private static IEnumerable<double> LockedPlay(PokerLine decision) =>
        decision.Game.Dealing.Ranges[decision.Player - 1].Hands
            .Where(hand => (hand & decision.End.DealtCards) == 0)
            .SelectMany(hand => decision.Game.LockAt(decision.End.Node, decision.End.Dealt, hand)?.Play ?? [-1]);
}
