using Cfr.Games.Poker;
using static Cfr.Tests.PioTrees;

namespace Cfr.Games.Tests;

/// <summary>The expected actions are worked out by hand from the rules in docs/piosolver.md.</summary>
public class PioHeaderTests
{
    private const string Bet = "RiverConfig.BetSize#";
    private const string Raise = "RiverConfig.RaiseSize#";
    private const string IpBet = "RiverConfigIP.BetSize#";
    private const string IpRaise = "RiverConfigIP.RaiseSize#";
    private const string Raises = $"{Bet}20c; {IpBet}20c; {Raise}2x; {IpRaise}2x";
    private const string AddAllIn = "RiverConfig.AddAllin#True; AddAllinOnlyIfLessThanThisTimesThePot#";

    [Theory]
    [InlineData($"{Bet}30,60 75%, 20c ai", "", "x b20 b30 b60 b75 a1000")]
    [InlineData($"{Bet}12.5 13.5 0.1", "", "x b1 b12 b14")]
    [InlineData($"{Bet}e 2e 2e50", "", "x b50 b179 a1000")]
    [InlineData($"{Bet}50", "x", "x")]
    [InlineData($"{Bet}50; {IpRaise}100 1 70c 2e", "b50", "f c r100 r120 r250 r274")]
    [InlineData($"{Bet}96c; {IpRaise}2.5x; {Raise}2.5x", "b96 r240", "f c r456")]
    [InlineData($"{Bet}670 671; AllinThreshold#67", "", "x b670 a1000")]
    [InlineData($"{Bet}50; {AddAllIn}1001", "", "x b50 a1000")]
    [InlineData($"{Bet}50; {AddAllIn}1000", "", "x b50")]
    [InlineData($"{IpBet}50; {AddAllIn}1001", "", "x")]
    [InlineData($"{IpBet}50; {Raise}2x; {AddAllIn}476", "x b50", "f c r100 a1000")]
    [InlineData($"{Bet}50 52 55 60 100; MergeSimilarBets#True; MergeSimilarBetsThreshold#5", "", "x b52 b60 b100")]
    [InlineData($"{Bet}50 52; MergeSimilarBets#False; MergeSimilarBetsThreshold#5", "", "x b50 b52")]
    [InlineData($@"{Raises}; CapEnabled#True; CapPerStreet#0\n0\n3", "b20 r40", "f c a1000")]
    [InlineData($@"{Raises}; CapEnabled#True; CapPerStreet#3\n3\n0", "b20 r40", "f c r60")]
    [InlineData($@"{Raises}; CapPerStreet#3\n3\n3", "b20 r40", "f c r60")]
    [InlineData($"{Raises}; RiverConfigIP.Dont3bet#True", "b20", "f c r40")]
    [InlineData($"{Raises}; RiverConfigIP.Dont3bet#True", "x b20 r40", "f c")]
    [InlineData($"{Raises}; UseUnifiedRaiseAfterRaise#True; UnifiedRaiseAfterRaise#100", "b20", "f c r40")]
    [InlineData($"{Raises}; UseUnifiedRaiseAfterRaise#True; UnifiedRaiseAfterRaise#100", "b20 r40", "f c r220")]
    public void A_rivers_settings_give_these_actions(string settings, string line, string actions) =>
        Assert.Equal(actions, ActionsAt(Header(settings), line));

    [Theory]
    [InlineData("FlopConfigIP.BetSize#50; TurnConfig.BetSize#50; TurnConfig.AddAllin#True", "x b50 c 2s", "x")]
    [InlineData("FlopConfigIP.BetSize#50; TurnConfig.BetSize#50; TurnConfig.DonkBetSize#10", "x b50 c 2s", "x b20")]
    [InlineData("FlopConfigIP.BetSize#50; RiverConfig.BetSize#50", "x b50 c 2s x x 2c", "x b100")]
    [InlineData("FlopConfig.BetSize#50; TurnConfig.BetSize#50; TurnConfig.DonkBetSize#10", "b50 c 2s", "x b100")]
    [InlineData("FlopConfig.BetSize#e", "", "x b88")]
    [InlineData("FlopConfig.BetSize#25c; TurnConfig.BetSize#15", "b25 c 2s", "x b23")]
    [InlineData("FlopConfig.BetSize#600; TurnConfig.BetSize#71c; AllinThreshold#67", "b600 c 2s", "x a400")]
    [InlineData("FlopConfig.BetSize#50; ForceOOPBet#True", "", "b50")]
    [InlineData("FlopConfigIP.BetSize#50; ForceIPBet#True", "x", "b50")]
    [InlineData(
        "FlopConfig.BetSize#10; FlopConfigIP.RaiseSize#2x; TurnConfigIP.BetSize#10c; "
        + "UseUnifiedRaiseAfterRaise#True; UnifiedRaiseAfterRaise#5x",
        "b10 r20 c 2s x b10",
        "f c r50")]
    public void A_flops_settings_give_these_actions(string settings, string line, string actions) =>
        Assert.Equal(actions, ActionsAt(Header(settings, Flop), line));

    [Fact]
    public void The_defaults_of_the_first_version_change_nothing()
    {
        const string Defaults = "MinimumBetsize#0; UseUnifiedBetAfterRaise#False; UnifiedBetAfterRaise#70; Cap#0; "
            + "CapEnabled#False; CapMode#NoLimit; RemovedLines#; Rake.Cap#3; Rake.Fraction#0.05; Rake.Enabled#False; "
            + @"ICM.ICMFormat#Pio ICM structure; ICM.Stacks#10\n20";
        string first = Header($"{Raises}; {Defaults}").Replace("#Type#NoLimit", "#TreeBuilding#V2");
        Assert.Equal(GameFile.Parse(Header(Raises)).Fingerprint, GameFile.Parse(first).Fingerprint);
    }

    [Theory]
    [InlineData("ICM.Enabled#True", "7:2", "ICM")]
    [InlineData("MinimumBetsize#20", "7:2", "MinimumBetsize")]
    [InlineData("RemovedLines_2#Check, Bet 50", "7:2", "RemovedLines_2")]
    [InlineData("UseUnifiedBetAfterRaise#True", "7:2", "UseUnifiedBetAfterRaise")]
    [InlineData("RiverConfig.Dont3bet#True", "7:2", "RiverConfig.Dont3bet")]
    [InlineData("CapEnabled#True; Cap#3", "8:6", "Cap cannot")]
    [InlineData("CapEnabled#True; CapMode#Limit", "8:10", "CapMode")]
    [InlineData("CapEnabled#True; CapPerStreet#3", "8:15", "CapPerStreet")]
    [InlineData("CapEnabled#yes", "7:13", "True or False")]
    [InlineData("MergeSimilarBets#True", "7:2", "threshold")]
    [InlineData("ForceOOPBet#True", "7:2", "has no bet")]
    [InlineData($"{Bet}50, 3x", "7:26", "only size a raise")]
    [InlineData($"{Bet}half", "7:22", "not a size")]
    [InlineData("Rake.Enabled#True; Rake.Fraction#5", "8:16", "from 0 to 1")]
    [InlineData("Pot#200", "7:2", "line 5")]
    [InlineData($"{Bet}1c; {Raise}1c; {IpRaise}1c", "1:1", "too large")]
    public void A_setting_that_cannot_be_honoured_is_refused_by_name(string settings, string place, string cause)
    {
        string message = Solves.Refusal(() => GameFile.Parse(Header(settings, Flop), "t.txt"));
        Assert.StartsWith($"t.txt:{place}:", message);
        Assert.Contains(cause, message);
    }

    private static string ActionsAt(string text, string line) =>
        string.Join(' ', GameFile.Parse(text).FindDecision(line).Actions);
}
