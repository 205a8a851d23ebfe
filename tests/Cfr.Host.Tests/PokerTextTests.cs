using Cfr.Host.Output;

namespace Cfr.Host.Tests;

public sealed class PokerTextTests : IDisposable
{
    // Queens cannot win a showdown against aces, which always call, so they never bet.
    private const string HopelessBluff = """
        game = "holdem"
        board = "2c2d7h8s3c"
        pot = 100
        stack = 50
        ranges = { oop = "QQ", ip = "AA" }
        river = { oop_bet = "a" }
        """;

    private readonly TemporaryFolder folder = new();

    [Theory]
    [InlineData("x", false)]
    [InlineData("a50", true)]
    public async Task A_report_warns_of_a_line_that_is_hardly_ever_taken(string line, bool isRare)
    {
        string spot = folder.Write("spot.toml", HopelessBluff);
        await Run.Json("solve", spot, "--iterations", "200", "--solution", folder["spot.solution"]);
        Run report = await Run.Of("report", folder["spot.solution"], "--line", line);
        Assert.Contains("Total", report.Out);
        Assert.Equal(isRare, report.Out.Contains("do not trust"));
    }

    [Theory]
    [InlineData(-0.004, "0.00")]
    [InlineData(-0.006, "-0.01")]
    public void A_value_that_rounds_to_zero_has_no_sign(double value, string text) =>
        Assert.Equal(text, new ValueFormat(GameFile.Parse(HopelessBluff)).Write(value));

    public void Dispose() => folder.Dispose();
}
