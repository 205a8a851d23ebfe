using OwnGame;

namespace Cfr.Games.Tests;

public class OwnGameTests
{
    // A bet of the pot takes one bluff for two aces, so a sixth of the deuces bet, and the caller then gains nothing by calling.
    [Fact]
    public void The_sample_has_its_textbook_solution()
    {
        using Solver solver = Solves.Start(Game.Define("Bluff", 2, new Bluff()));
        Solves.AssertClose([-0.25, 1.0 / 6], [solver.RunTo(500).Values[0], solver.Strategy(1, "deuce")[1]], 1e-7);
    }

    [Fact]
    public void The_manual_shows_the_samples_code()
    {
        string page = File.ReadAllText(Path.Combine(Samples.Repository, "docs", "own-game.md"));
        Assert.All(Directory.GetFiles(Path.Combine(Samples.Repository, "samples", "OwnGame"), "*.cs"), file => Assert.Contains(File.ReadAllText(file), page));
    }

    [Theory]
    [InlineData("forgets", "perfect recall: player 1 reaches information set 'second'")]
    [InlineData("varies", "after b, information set 'second' of player 2 has the actions")]
    [InlineData("odds", "at the start, chance has the probabilities")]
    [InlineData("payoffs", "after a, a, the payoffs are")]
    [InlineData("endless", "every line ends")]
    public void A_faulty_game_is_refused_with_where_it_goes_wrong(string fault, string message) => Assert.Contains(message, Solves.Refusal(() => Game.Define("g", 2, new Faulty(fault, 0, 0))));

    private sealed record Faulty(string Fault, int Depth, int Last) : IGameState
    {
        public int Player => Depth == 2 && Fault != "endless" ? IGameState.End : Fault == "odds" ? IGameState.Chance : Depth == 0 || Fault == "forgets" ? 1 : 2;

        public IReadOnlyList<string> Actions => Fault == "varies" && Last == 1 ? ["b", "a"] : ["a", "b"];

        public string Infoset => Depth == 0 ? "first" : "second";

        public IReadOnlyList<double> Probabilities => [0.5, 0.6];

        public IReadOnlyList<double> Payoffs => [1, Fault == "payoffs" ? double.NaN : -1];

        public IGameState After(int action) => this with { Depth = Depth + 1, Last = action };
    }
}
