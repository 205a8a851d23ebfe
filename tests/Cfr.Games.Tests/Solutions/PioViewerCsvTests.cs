using static Cfr.Tests.PioTrees;

namespace Cfr.Games.Tests;

public class PioViewerCsvTests
{
    private const string Figures = "Global %,OOP Equity,OOP EV,OOP EQR,IP Equity,IP EV,IP EQR";

    // Everyone plays at random. After a bet of 50, oop wins the 150 against a fold, and half of 200 against a call, so
    // its value is 125 and that of ip is 25. The equities are 50%, of pots of 150 and of 100 without the bet to call.
    [Fact]
    public void The_columns_have_the_names_units_and_digits_of_PioViewer()
    {
        string[] expected =
        [
            $"Flop,Turn,River,{Figures},CALL freq,FOLD freq",
            "9c 7d 4h,2s,2c,50,50.00,125,166.667,50.00,25,50,50.00,50.00",
            "  ,,,50,50.00,125,166.667,50.00,25,50,50.00,50.00",
        ];
        Assert.Equal(expected, Csv(Header("RiverConfig.BetSize#50"), "b50", AggregateBy.Flop));
    }

    [Theory]
    [InlineData("", "BET 1000 freq,BET 50 freq,CHECK freq")]
    [InlineData("b50", "RAISE 1000 freq,RAISE 150 freq,CALL freq,FOLD freq")]
    public void Actions_go_from_the_largest_bet_down(string line, string actions)
    {
        string tree = Header("RiverConfig.BetSize#50 a; RiverConfigIP.RaiseSize#3x a");
        Assert.Equal($"Hand,{Figures},{actions}", Csv(tree, line, AggregateBy.Hand)[0]);
    }

    [Fact]
    public void Cards_go_by_suit_after_the_total_of_their_board()
    {
        string[] rows = Csv(Header(board: Turn), "x x", AggregateBy.Card);
        IEnumerable<string> labels = rows.Select(row => string.Join(',', row.Split(',')[..3]));
        Assert.Equal(["Flop,Turn,River", "9c 7d 4h,2s,", "9c 7d 4h,2s,2c", "9c 7d 4h,2s,3c"], labels.Take(4));
        Assert.Equal(["9c 7d 4h,2s,As", "  ,,"], labels.Skip(49));
    }

    // Everyone checks. An ace is in 3 of oop's 12 combos, a king in 3 of ip's 6, and each pair holds 4 of 48 cards.
    [Theory]
    [InlineData("9c 7d 4h,2s,2c,100,")]
    [InlineData("9c 7d 4h,2s,As,75,")]
    [InlineData("9c 7d 4h,2s,Ks,50,")]
    [InlineData("9c 7d 4h,2s,,91.6667,")]
    [InlineData("  ,,,91.6667,")]
    public void A_card_is_reached_only_by_the_hands_that_do_not_hold_it(string start) => Assert.Contains(
        Csv(Header(board: Turn), "x x", AggregateBy.Card), row => row.StartsWith(start, StringComparison.Ordinal));

    [Fact]
    public void Other_games_are_refused()
    {
        string kuhn = File.ReadAllText(Samples.GamePath("kuhn.game"));
        Assert.Contains("hold'em", Solves.Refusal(() => Csv(kuhn, "", AggregateBy.Flop)));
    }

    private static string[] Csv(string text, string line, AggregateBy by)
    {
        using var uniform = Solution.Open(GameFile.Parse(text), path: null);
        using var writer = new StringWriter();
        uniform.Aggregate(line, by).WritePioViewerCsv(writer);
        return writer.ToString().TrimEnd('\n').Split('\n');
    }
}
