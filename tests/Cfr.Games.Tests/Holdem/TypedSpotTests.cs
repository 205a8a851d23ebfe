namespace Cfr.Games.Tests;

/// <summary>
/// Spots as people type and paste them: each is read as it was meant, or gets a warning or a refusal.
/// </summary>
public class TypedSpotTests
{
    private const string Plain = """
        game = "holdem"
        board = "Kc8d3h2s7c"
        pot = 1000
        stack = 9000
        rake = 0.05
        merge_threshold = 0.1
        [ranges]
        oop = '''AA,99:0.5'''
        ip = "JJ,AQs"
        [river]
        bet = "33%, 75%"
        raise = "2.5x"
        [[lock]]
        line = "x"
        play = { x = 0.25, b330 = 0.75 }
        """;

    [Theory]
    [InlineData("\"Kc8d3h2s7c\"", "“Kc8d3h2s7c”")]
    [InlineData("\"holdem\"", "„holdem“")]
    [InlineData("\"holdem\"", "holdem")]
    [InlineData("'''", "’’’")]
    [InlineData(" = ", "\u00a0=\u202f")]
    [InlineData("pot = 1000", "\u200bpot = １０００")]
    [InlineData("pot = 1000", "pot = \"1000\"")]
    [InlineData("pot = 1000", "pot = 1,000")]
    [InlineData("pot = 1000", "pot = 1\u202f000")]
    [InlineData("0.05", "\"5%\"")]
    [InlineData("0.05", "5 % # of the pot")]
    [InlineData("0.05", ".05")]
    [InlineData("0.1\n", "\"10%\"\n")]
    [InlineData("0.25", "\"25%\"")]
    [InlineData("33%, 75%", "33, 75")]
    [InlineData("33%, 75%", "33,75")]
    [InlineData("\"33%, 75%\"", "[33, 75]")]
    [InlineData("\"33%, 75%\"", "33%, 75%")]
    [InlineData("2.5x", "2.5×")]
    [InlineData("Kc8d", "K♣\ufe0e8♦\ufe0e")]
    public void A_typed_spot_is_the_plain_one(string plain, string typed) =>
        Assert.Equal(Fingerprint(Plain), Fingerprint(Plain.Replace(plain, typed)));

    [Theory]
    [InlineData("AA@1,99", "AA:0.01,99")]
    [InlineData("AA@50,99@1", "AA:0.5,99:0.01")]
    [InlineData("AA@1,99:0.5", "AA:0.01,99:0.5")]
    [InlineData("AQs\t75", "AQs:0.75")]
    [InlineData("AQs\t75\nQJs\t99\nAA\t100", "AQs:0.75,QJs:0.99,AA")]
    [InlineData("AQs\t0,75\r\nQJs\t1", "AQs:0.75,QJs")]
    [InlineData("AQs\t75%, QJs 0.5", "AQs:0.75,QJs:0.5")]
    [InlineData("AA\t99", "AA,99")]
    [InlineData("AA\tQQ\t75", "AA,QQ,75")]
    [InlineData("AA,QQ:1.004,99:0.5", "AA,QQ,99:0.5")]
    [InlineData("AA:100.2,99:50", "AA,99:0.5")]
    [InlineData("Ax", "A2+")]
    [InlineData("Axs, qXo:0.5", "A2s+,Q2o+:0.5")]
    [InlineData("Kx+", "K2+,A2+")]
    [InlineData("QQ\u201199", "QQ-99")]
    public void A_pasted_range_is_the_plain_one(string pasted, string plain)
    {
        static string WithRange(string range) => Plain.Replace("AA,99:0.5", range);
        Assert.Equal(Fingerprint(WithRange(plain)), Fingerprint(WithRange(pasted)));
    }

    [Theory]
    [InlineData("pot = 1000", "pot = 12,5", "3:7", "12.5")]
    [InlineData("pot = 1000", "pot = \"1.000,5\"", "3:8", "decimal comma")]
    [InlineData("pot = 1000", "pot = \"50%\"", "3:8", "pot")]
    [InlineData("0.05", "0,05", "5:8", "decimal comma")]
    [InlineData("0.05", "5", "5:8", "5%")]
    [InlineData("0.25", "0,25", "15:14", "decimal comma")]
    [InlineData("33%, 75%", "12,5%", "11:8", "decimal comma")]
    [InlineData("33%, 75%", "33,33%", "11:8", "decimal comma")]
    [InlineData("33%, 75%", "0.5", "11:8", "50%")]
    [InlineData("2.5x", "2.5", "12:10", "2.5x")]
    [InlineData("2.5x", "2,5x", "12:10", "decimal comma")]
    public void What_is_ambiguous_is_refused_with_its_cause(string plain, string typed, string place, string cause)
    {
        string message = Solves.Refusal(() => Spots.Parse(Plain.Replace(plain, typed)));
        Assert.StartsWith($"s.toml:{place}:", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("pot = 100\nstack = 900\nforce_all_in_threshold = 20", "AA", "50%", "\"20%\"")]
    [InlineData("pot = 100\nstack = 900\nmerge_threshold = 10", "AA", "50%", "\"10%\"")]
    [InlineData("pot = 100\nstack = 900\nall_in_threshold = 150", "AA", "50%", "\"150%\"")]
    [InlineData("pot = 100\nstack = 900\nrake = 1", "AA", "50%", "\"1%\"")]
    [InlineData("pot = 1.000\nstack = 900", "AA", "50%", "decimal point")]
    [InlineData("pot = 1.125\nstack = 900\nthousandths = true", "AA", "50%", "makes it 1.125.")]
    [InlineData("pot = 6\nstack = 900", "AA", "33%, 40%", "become one size")]
    [InlineData("pot = 6\nstack = 900", "AA", "25%", "33% of the pot")]
    [InlineData("pot = 100\nstack = 900", "QQ+, AA:0.5", "50%", "postflop-solver")]
    [InlineData("pot = 100\nstack = 900", "AA, QQ:1.004", "50%", "rounded")]
    [InlineData("pot = 100\nstack = 900", "AA@0.5", "50%", "not as a percentage")]
    [InlineData("pot = 100\nstack = 900", "AA\t99", "50%", "a pair")]
    public void A_likely_mistake_gets_one_warning(string top, string range, string sizes, string words) =>
        Assert.Contains(words, Assert.Single(RiverSpot(top, range, sizes).Warnings));

    [Theory]
    [InlineData("pot = 100\nstack = 900\nall_in_threshold = \"15000%\"", "AA:0.5, QQ+", "33%, 75%")]
    [InlineData("pot = 6.0\nstack = 900\nforce_all_in_threshold = 0.2", "QQ+, AA", "25%, 33%, 40%")]
    public void What_is_plainly_meant_gets_no_warning(string top, string range, string sizes) =>
        Assert.Empty(RiverSpot(top, range, sizes).Warnings);

    [Theory]
    [InlineData("pot = 300\nstack = 900\nrake = 0.05\nrake_cap = 1.5", "chips")]
    [InlineData("pot = 5.5\nstack = 97.5", "big blinds")]
    [InlineData("pot = 5.5\nstack = 97.5\nunit = \"euros\"", "euros")]
    public void Amounts_have_the_unit_that_the_spot_names_or_implies(string top, string unit) =>
        Assert.Equal(unit, RiverSpot(top, "AA", "50%").Unit);

    private static string Fingerprint(string text) => Spots.Parse(text).Fingerprint;

    private static Game RiverSpot(string top, string range, string sizes) =>
        Spots.Parse(Spots.Text(oop: range, top: top, rest: $"[river]\nbet = \"{sizes}\""));
}
