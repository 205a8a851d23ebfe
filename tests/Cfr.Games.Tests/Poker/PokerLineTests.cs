using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

public class PokerLineTests
{
    [Theory]
    [InlineData("", PokerLineKind.Decision, 1, 70, 0)]
    [InlineData("b14", PokerLineKind.Decision, 2, 84, 0)]
    [InlineData("b14 c", PokerLineKind.Deal, 0, 98, 1)]
    [InlineData("b14 c 7d", PokerLineKind.Decision, 1, 98, 0)]
    [InlineData("b14 f", PokerLineKind.Fold, 0, 84, 0)]
    [InlineData("a160 c", PokerLineKind.Showdown, 0, 390, 0)]
    [InlineData("x x 7d x x", PokerLineKind.Showdown, 0, 70, 0)]
    public void A_line_says_what_comes_next(string text, PokerLineKind kind, int player, double pot, int cardsToDeal)
    {
        PokerLine line = Spots.Turn().AsPoker().FindLine(text);

        Assert.Equal(kind, line.Kind);
        Assert.Equal(player, line.Player);
        Assert.Equal(pot, line.Pot);
        Assert.Equal(cardsToDeal, line.CardsToDeal);
        Assert.Equal(kind == PokerLineKind.Decision, line.Actions.Count > 0);
        Assert.Equal(text, line.ToString());
    }

    [Theory]
    [InlineData("b20%", "b14")]
    [InlineData("B33%", "b32")]
    [InlineData("b1%", "b14")]
    [InlineData("b1000%", "a160")]
    [InlineData("b45% r50% c", "b32 a160 c")]
    [InlineData("a", "a160")]
    public void A_share_of_the_pot_names_the_nearest_size(string text, string real) =>
        Assert.Equal(real, Spots.Turn().AsPoker().FindLine(text).ToString());

    [Fact]
    public void A_raise_is_a_share_of_the_pot_after_calling_and_the_stack_is_what_a_call_leaves()
    {
        PokerLine start = Spots.Turn().FindDecision("");
        PokerLine facingBet = start.After("b14");

        Assert.Equal([null, 14.0 / 70, 32.0 / 70, 63.0 / 70, 160.0 / 70], start.PotShares);
        Assert.Equal([null, null, (160.0 - 14) / (70 + 14 + 14)], facingBet.PotShares);
        Assert.Equal([160, 146, 146, 0], [start.Stack, facingBet.Stack, After("c").Stack, After("a c").Stack]);
        PokerLine After(string steps) => facingBet.After(steps);
    }

    [Fact]
    public void A_round_of_several_cards_is_dealt_a_card_at_a_time()
    {
        PokerLine deal = Spots.Acpc(holeCards: 1, ranks: 4, suits: 2, boardCards: "0 3").AsPoker().FindLine("c c");
        PokerLine begun = deal.After("Jh");
        PokerLine dealt = begun.After("As").After("Qs");

        Assert.Equal(3, deal.CardsToDeal);
        Assert.Equal(2, begun.CardsToDeal);
        Assert.Equal("c c Jh", begun.ToString());
        Assert.Equal(["Js", "Qh", "Qs", "Kh", "Ks", "Ah", "As"], begun.Deck);
        Assert.Equal(PokerLineKind.Decision, dealt.Kind);
        Assert.Equal("AsQsJh", dealt.Board);
        Assert.Equal("", deal.Board);
    }

    [Fact]
    public void Walking_by_actions_and_cards_meets_every_betting_line()
    {
        PokerTree tree = Spots.Flop().AsPoker();
        static IEnumerable<string> EndsBelow(PokerLine line, string words) => line.Kind switch
        {
            PokerLineKind.Decision => line.Actions.SelectMany(move => EndsBelow(line.After(move), $"{words} {move}")),
            PokerLineKind.Deal => EndsBelow(line.After(line.Deck[0]), $"{words} |"),
            _ => [words.TrimStart()],
        };

        Assert.Equal(tree.BettingLines(), EndsBelow(tree.FindLine(""), words: ""));
    }

    [Theory]
    [InlineData("x x", "card is dealt")]
    [InlineData("x x Ks", "not in the deck")]
    [InlineData("x x x", "is none")]
    [InlineData("a160 c", "nobody")]
    [InlineData("b14 f x", "over")]
    [InlineData("x b33%", "No bet or raise there")]
    [InlineData("33%", "as in b33%")]
    public void A_faulty_line_is_refused(string line, string cause)
    {
        string message = Solves.Refusal(() => Spots.Turn().FindDecision(line));
        Assert.StartsWith($"line '{line}', column ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Only_spots_and_ACPC_games_are_poker()
    {
        PokerTree spot = Spots.Parse(Spots.Text()).AsPoker();
        Assert.Equal(2, spot.HoleCards);
        Assert.Equal([12, 6], spot.HandCounts);

        Game table = GameFile.Parse("NFG 1 R \"\" { \"p\" } { 1 } 0");
        Assert.Null(table.AsPoker());
        Assert.Contains("only poker games have lines", Solves.Refusal(() => table.FindDecision("")));
    }
}
