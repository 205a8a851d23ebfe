using Cfr.Games.Poker;
using Cfr.Host.Jobs;

namespace Cfr.Host.Tests;

public sealed class FirstStreetCopyTests
{
    [Fact]
    public void A_job_that_stands_still_reads_its_flop_from_a_copy_of_the_present_iteration()
    {
        const string Sizes = "[flop]\nbet = \"25%\"\n[turn]\noop_bet = \"a\"";
        using var scratch = new TemporaryFolder();
        using Solver solver = Solves.Start(Spots.Parse(Spots.Text("Qs8s3s", "AA,JTs", "KK,AQs", rest: Sizes)));
        using (var firstStreet = new FirstStreetCopy(solver, scratch.Root))
        {
            solver.RunTo(3);
            Assert.Null(firstStreet.Holding("", isFinished: false));
            AssertAgree(solver, firstStreet.Holding("x", isFinished: false), "x");
            Assert.Null(firstStreet.Holding("x x 2c", isFinished: false));

            solver.RunTo(10);
            Assert.Null(firstStreet.Holding("x", isFinished: false));
            Assert.Empty(Directory.GetFiles(scratch.Root));

            solver.RunTo(20);
            foreach (string line in new[] { "", "b25", "b25 c", "b25 f" })
                AssertAgree(solver, firstStreet.Holding(line, isFinished: true), line);
        }
        Assert.Empty(Directory.GetFiles(scratch.Root));
    }

    [Fact]
    public void Without_a_place_for_the_copy_the_tables_answer()
    {
        using var scratch = new TemporaryFolder();
        using Solver solver = Solves.Start(Spots.Parse(Spots.Text("Qs8s3s", rest: "")));
        using var firstStreet = new FirstStreetCopy(solver, scratch["missing"]);
        Assert.Null(firstStreet.Holding("", isFinished: true));
    }

    private static void AssertAgree(Solver solver, Solution copy, string line)
    {
        IEnumerable<PokerHand> HandsOf(PokerNode node) => node.Ranges.SelectMany(range => range.Hands);
        foreach ((PokerHand exact, PokerHand read) in HandsOf(solver.Node(line)).Zip(HandsOf(copy.Node(line))))
        {
            Assert.Equal(exact.Reach, read.Reach, tolerance: 1e-5);
            Assert.Equal(exact.Value.Value, read.Value.Value, tolerance: 1e-3);
        }
    }
}
