using OwnGame;

namespace Cfr.Games.Tests;

public class OwnGameTests
{
    // A bet of the pot takes one bluff for two aces, so a sixth of the deuces bet, and the caller then gains nothing
    // by calling.
    [Fact]
    public void The_sample_has_its_textbook_solution()
    {
        using Solver solver = Solves.Start(Game.Define("Bluff", players: 2, new Bluff()));
        double value = solver.RunTo(500).Values[0];
        double bluffs = solver.Strategy(player: 1, "deuce")[1];
        Assert.Equal(-0.25, value, tolerance: 1e-7);
        Assert.Equal(1.0 / 6, bluffs, tolerance: 1e-7);
    }

    [Fact]
    public void The_manual_shows_the_samples_code()
    {
        string page = File.ReadAllText(Path.Combine(Samples.Repository, "docs", "library.md"));
        string[] files = Directory.GetFiles(Path.Combine(Samples.Repository, "samples", "OwnGame"), "*.cs");
        Assert.All(files, file => Assert.Contains(File.ReadAllText(file), page));
    }

    [Theory]
    [InlineData("forgets", "perfect recall: player 1 reaches information set 'second'")]
    [InlineData("varies", "after b, information set 'second' of player 2 has the actions")]
    [InlineData("odds", "at the start, chance has the probabilities")]
    [InlineData("payoffs", "after a, a, the payoffs are")]
    [InlineData("endless", "every line ends")]
    public void A_faulty_game_is_refused_with_where_it_goes_wrong(string fault, string message)
    {
        var start = new FaultyGame(fault, Depth: 0, LastAction: 0);
        Assert.Contains(message, Solves.Refusal(() => Game.Define("g", players: 2, start)));
    }

    /// <summary>Each player moves once, unseen, except as the fault changes that.</summary>
    private sealed record FaultyGame(string Fault, int Depth, int LastAction) : IGameState
    {
        public int Player
        {
            get
            {
                if (Depth == 2 && Fault != "endless") return IGameState.End;
                if (Fault == "odds") return IGameState.Chance;
                return Depth == 0 || Fault == "forgets" ? 1 : 2;
            }
        }

        public IReadOnlyList<string> Actions => Fault == "varies" && LastAction == 1 ? ["b", "a"] : ["a", "b"];

        public string Infoset => Depth == 0 ? "first" : "second";

        public IReadOnlyList<double> Probabilities => [0.5, 0.6];

        public IReadOnlyList<double> Payoffs => [1, Fault == "payoffs" ? double.NaN : -1];

        public IGameState After(int action) => this with { Depth = Depth + 1, LastAction = action };
    }
}
