namespace Cfr.Games.Tests;

/// <summary>
/// Every figure comes from the states of OpenSpiel 2.0.1 (commit 112b7770), with simultaneous moves made turn-based.
/// Sets are told apart by its information state strings, except in two games whose strings lack perfect recall. Dark
/// Hex uses its information state tensors, and Goofspiel with open bids its history up to the present round.
/// </summary>
public class OpenSpielFamilyTests
{
    [Theory]
    [InlineData("goofspiel", "cards = 2, bids = open, prizes = random, payoff = points", 8, 2, 2, 4, 4)]
    [InlineData("goofspiel", "cards = 4", 576, 81, 81, 174, 174)]
    [InlineData("goofspiel", "cards = 4, prizes = random", 13824, 1804, 1804, 3736, 3736)]
    [InlineData("goofspiel", "cards = 4, bids = open", 576, 161, 161, 340, 340)]
    [InlineData("goofspiel", "cards = 4, bids = open, prizes = random", 13824, 3652, 3652, 7504, 7504)]
    [InlineData("goofspiel", "cards = 3, bids = open, prizes = random", 216, 57, 57, 117, 117)]
    [InlineData("goofspiel", "cards = 5, bids = open, payoff = points", 14400, 4026, 4026, 8505, 8505)]
    [InlineData("dark-hex", "rows = 2, columns = 2", 216, 17, 53, 40, 92)]
    [InlineData("dark-hex", "rows = 2, columns = 3", 53920, 697, 1811, 1676, 3438)]
    [InlineData("dark-hex", "rows = 3, columns = 2", 95760, 787, 3393, 1956, 5786)]
    [InlineData("oshi-zumo", "coins = 1, size = 0, min_bid = 1", 1, 1, 1, 1, 1)]
    [InlineData("oshi-zumo", "coins = 4, size = 1, min_bid = 1", 62, 60, 60, 81, 81)]
    [InlineData("oshi-zumo", "coins = 6, size = 2, min_bid = 1", 1018, 1014, 1014, 1397, 1397)]
    [InlineData("oshi-zumo", "coins = 7, size = 0, min_bid = 1", 304, 64, 64, 127, 127)]
    [InlineData("oshi-zumo", "coins = 7, size = 1, min_bid = 2", 163, 153, 153, 203, 203)]
    [InlineData("oshi-zumo", "coins = 10, size = 2, min_bid = 3", 361, 361, 361, 466, 466)]
    [InlineData("oshi-zumo", "coins = 5, size = 3, min_bid = 5", 1, 1, 1, 1, 1)]
    [InlineData("oshi-zumo", "coins = 3, size = 1, min_bid = 0, horizon = 4", 1035, 332, 332, 679, 679)]
    [InlineData("oshi-zumo", "coins = 2, size = 0, min_bid = 0, horizon = 9", 181, 45, 45, 99, 99)]
    [InlineData("oshi-zumo", "coins = 5, size = 2, min_bid = 0, horizon = 1", 36, 1, 1, 6, 6)]
    [InlineData("oshi-zumo", "coins = 6, size = 3, min_bid = 1, horizon = 3", 676, 256, 256, 481, 481)]
    [InlineData("oshi-zumo", "coins = 1, size = 0, min_bid = 0", 3001, 1000, 1000, 2000, 2000)]
    public void A_listed_game_has_the_same_size(
        string family, string keys, int leaves, int firstSets, int secondSets, int firstSequences, int secondSequences)
    {
        GameSize size = FamilyText.Read(family, keys).Size;
        Assert.Equal(leaves, size.Leaves);
        Assert.Equal([firstSets, secondSets], size.Infosets);
        Assert.Equal([firstSequences, secondSequences], size.Sequences);
    }

    [Theory]
    [InlineData("goofspiel", "cards = 2, bids = open, prizes = random, payoff = points", 0, 0.25, 0.25)]
    [InlineData("goofspiel", "cards = 4", 0, 0.7083333333, 0.7083333333)]
    [InlineData("goofspiel", "cards = 4, payoff = points", 0, 1.25, 1.25)]
    [InlineData("goofspiel", "cards = 4, prizes = random", 0, 0.7083333333, 0.7083333333)]
    [InlineData("goofspiel", "cards = 4, prizes = random, payoff = points", 0, 1.25, 1.25)]
    [InlineData("goofspiel", "cards = 4, bids = open", 0, 0.75, 0.75)]
    [InlineData("goofspiel", "cards = 4, bids = open, payoff = points", 0, 1.25, 1.25)]
    [InlineData("goofspiel", "cards = 4, bids = open, prizes = random", 0, 0.7465277778, 0.7465277778)]
    [InlineData("goofspiel", "cards = 4, bids = open, prizes = random, payoff = points", 0, 1.25, 1.25)]
    [InlineData("goofspiel", "cards = 3, bids = open, prizes = random", 0, 0.6666666667, 0.6666666667)]
    [InlineData("goofspiel", "cards = 5, bids = open, payoff = points", 0, 2, 2)]
    [InlineData("dark-hex", "rows = 2, columns = 2", 0, 1, 0.25)]
    [InlineData("dark-hex", "rows = 2, columns = 3", 0.6, 0.4, 0.35)]
    [InlineData("dark-hex", "rows = 3, columns = 2", -0.6, 1.2, 0.4)]
    [InlineData("oshi-zumo", "coins = 1, size = 0, min_bid = 1", 0, 0, 0)]
    [InlineData("oshi-zumo", "coins = 4, size = 1, min_bid = 1", 0, 0.5833333333, 0.5833333333)]
    [InlineData("oshi-zumo", "coins = 6, size = 2, min_bid = 1", 0, 0.8944444444, 0.8944444444)]
    [InlineData("oshi-zumo", "coins = 7, size = 0, min_bid = 1", 0, 0.8571428571, 0.8571428571)]
    [InlineData("oshi-zumo", "coins = 7, size = 1, min_bid = 2", 0, 0.6111111111, 0.6111111111)]
    [InlineData("oshi-zumo", "coins = 10, size = 2, min_bid = 3", 0, 0.7416666667, 0.7416666667)]
    [InlineData("oshi-zumo", "coins = 5, size = 3, min_bid = 5", 0, 0, 0)]
    [InlineData("oshi-zumo", "coins = 3, size = 1, min_bid = 0, horizon = 4", 0, 0.6627604167, 0.6627604167)]
    [InlineData("oshi-zumo", "coins = 2, size = 0, min_bid = 0, horizon = 9", 0, 0.6666666667, 0.6666666667)]
    [InlineData("oshi-zumo", "coins = 5, size = 2, min_bid = 0, horizon = 1", 0, 0.8333333333, 0.8333333333)]
    [InlineData("oshi-zumo", "coins = 6, size = 3, min_bid = 1, horizon = 3", 0, 0.6180555556, 0.6180555556)]
    [InlineData("oshi-zumo", "coins = 1, size = 0, min_bid = 0", 0, 0.5, 0.5)]
    public void Uniform_play_has_the_same_value_and_gains(
        string family, string keys, double value, double firstGain, double secondGain)
    {
        Report uniform = Solver.Score(FamilyText.Read(family, keys));
        Solves.AssertClose([value, -value], uniform.Values, tolerance: 1e-10);
        Solves.AssertClose([firstGain, secondGain], uniform.Gains, tolerance: 1e-10);
    }

    [Theory]
    [InlineData("phantom-ttt", "", 6, 275491, 15408, 1162, 1243)]
    [InlineData("dark-hex", "rows = 3, columns = 3", 6, 275491, 15840, 1162, 1243)]
    [InlineData("dark-hex", "rows = 2, columns = 4", 6, 81505, 18816, 611, 689)]
    public void A_large_game_has_the_same_size_to_a_depth(
        string family, string keys, int depth, int nodes, int leaves, int firstSets, int secondSets)
    {
        HashSet<string>[] sets = [[], []];
        int nodesSeen = 0;
        int leavesSeen = 0;
        void Visit(IGameState state, int movesLeft)
        {
            nodesSeen++;
            if (state.Player == IGameState.End) leavesSeen++;
            if (state.Player == IGameState.End || movesLeft == 0) return;

            sets[state.Player - 1].Add(state.Infoset);
            for (int action = 0; action < state.Actions.Count; action++)
                Visit(state.After(action), movesLeft - 1);
        }

        Visit(FamilyText.Start(family, keys), depth);
        Assert.Equal((nodes, leaves, firstSets, secondSets), (nodesSeen, leavesSeen, sets[0].Count, sets[1].Count));
    }

    // Both programs took each move from one stream of numbers, so a single difference would shift all later plays.
    [Theory]
    [InlineData("phantom-ttt", "", 2000, 21123, 138734, 4461, 3667, 550)]
    [InlineData("dark-hex", "rows = 3, columns = 3", 2000, 21005, 138174, 4376, 3700, 674)]
    [InlineData("dark-hex", "rows = 5, columns = 5", 300, 9334, 160108, 4145, 3934, 52)]
    [InlineData("dark-hex", "rows = 4, columns = 7", 300, 9181, 183699, 4100, 3852, 176)]
    [InlineData("dark-hex", "rows = 11, columns = 11", 10, 1590, 128296, 788, 784, 6)]
    [InlineData("dark-hex", "rows = 8, columns = 16", 10, 1544, 133459, 764, 760, 10)]
    [InlineData("oshi-zumo", "coins = 50, size = 3, min_bid = 0", 1000, 13384, 214327, 5525, 5525, 38)]
    [InlineData("oshi-zumo", "coins = 50, size = 1, min_bid = 4", 1000, 6910, 148371, 2262, 2262, 17)]
    [InlineData("oshi-zumo", "coins = 2, size = 3, min_bid = 0", 1000, 6774, 14867, 323, 323, 3)]
    [InlineData("goofspiel", "cards = 13", 300, 7200, 54000, 2961, 2956, 44)]
    [InlineData("goofspiel", "cards = 13, payoff = points", 300, 7200, 54000, 2961, 2956, 425)]
    [InlineData("goofspiel", "cards = 13, prizes = random", 300, 10800, 81000, 3301, 3297, 23)]
    [InlineData("goofspiel", "cards = 13, prizes = random, payoff = points", 300, 10800, 81000, 3301, 3297, 155.5)]
    [InlineData("goofspiel", "cards = 13, bids = open", 300, 7200, 54000, 3141, 3141, 44)]
    [InlineData("goofspiel", "cards = 13, bids = open, payoff = points", 300, 7200, 54000, 3141, 3141, 425)]
    [InlineData("goofspiel", "cards = 13, bids = open, prizes = random", 300, 10800, 81000, 3311, 3311, 23)]
    [InlineData(
        "goofspiel", "cards = 13, bids = open, prizes = random, payoff = points", 300, 10800, 81000, 3311, 3311, 155.5)]
    [InlineData("goofspiel", "cards = 100, prizes = random, payoff = points", 5, 1485, 75735, 495, 495, 14.5)]
    public void Random_plays_of_a_large_game_go_the_same_way(
        string family, string keys, int plays, int moves, int actions, int firstSets, int secondSets, double winnings)
    {
        IGameState start = FamilyText.Start(family, keys);
        HashSet<string>[] sets = [[], []];
        long random = 1;
        int movesMade = 0;
        int actionsOffered = 0;
        double won = 0;
        for (int play = 0; play < plays; play++)
        {
            IGameState state = start;
            while (state.Player != IGameState.End)
            {
                if (state.Player != IGameState.Chance) sets[state.Player - 1].Add(state.Infoset);
                movesMade++;
                actionsOffered += state.Actions.Count;

                // This is Park and Miller's minimal standard generator.
                random = random * 48271 % int.MaxValue;
                state = state.After((int)(random % state.Actions.Count));
            }
            won += state.Payoffs[0];
        }

        Assert.Equal((moves, actions, winnings), (movesMade, actionsOffered, won));
        Assert.Equal((firstSets, secondSets), (sets[0].Count, sets[1].Count));
    }
}
