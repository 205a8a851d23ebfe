using System.Globalization;
using System.Text.RegularExpressions;
using Cfr.Games.Poker;
using TurnSpot;

namespace Cfr.Games.Tests;

/// <summary>The figures that the sample prints, against a river played out one pair of hands at a time.</summary>
public partial class TurnSpotTests
{
    private const string River = "x b60 c 2c";
    private const string Board = "Jh8h3s6d2c";

    [Fact]
    public void The_sample_prints_the_equities_and_values_of_a_river()
    {
        using var output = new StringWriter();
        Walkthrough.Run(output);
        string printed = output.ToString();
        Assert.StartsWith("Iteration ", printed);
        Assert.Contains($"After {River} the board is {Board} and the pot is 240", printed);

        // Nothing is raked, so the two values add up to the pot.
        Match values = Values().Match(printed);
        Assert.Equal(120, Number(values, "oop") + Number(values, "ip"), tolerance: 0.011);

        // A solve always gives the same bits, so this one has the sample's strategy.
        using var solver = new Solver(Walkthrough.Spot.ToGame());
        solver.Run(new StopRule { TargetPercent = 0.05 }, TestContext.Current.CancellationToken);
        (string, double)[] opponents = PokerNodeTests.ReachAfter(solver.Node("x"), "b60");
        var river = new PlayedRiver(solver, solver.Game.FindDecision(River));

        // The range has 34 combos that the board allows.
        MatchCollection rows = Row().Matches(printed);
        Assert.Equal(34, rows.Count);
        foreach (Match row in rows)
        {
            string hand = row.Groups["hand"].Value;
            Assert.Equal(EnumeratedEquity.Of(hand, Board, opponents), Number(row, "equity"), tolerance: 1e-4);
            Assert.Equal(river.Value(hand, opponents), Number(row, "value"), tolerance: 0.01);
        }
    }

    private static double Number(Match match, string group) =>
        double.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"worth (?<oop>\S+) to oop and (?<ip>\S+) to ip")]
    private static partial Regex Values();

    [GeneratedRegex(@"^(?<hand>(?:[2-9TJQKA][cdhs]){2}) +\S+ +(?<equity>\S+) +(?<value>\S+)", RegexOptions.Multiline)]
    private static partial Regex Row();

    /// <summary>The first player's values on a river, from the nodes' probabilities alone.</summary>
    private sealed class PlayedRiver(Solver solver, PokerLine start)
    {
        private readonly Dictionary<string, PokerNode> nodes = [];

        public double Value(string hand, (string Cards, double Reach)[] opponents)
        {
            double sum = 0;
            double totalReach = 0;
            foreach ((string other, double reach) in opponents)
            {
                if (EnumeratedEquity.ShareCard(other, hand + Board)) continue;
                sum += reach * Value(start, hand, other);
                totalReach += reach;
            }
            return sum / totalReach;
        }

        /// <summary>What oop takes from the pot, less what oop still puts in, with these two hands.</summary>
        private double Value(PokerLine line, string oop, string ip)
        {
            if (line.Kind == PokerLineKind.Showdown) return line.Pot * EnumeratedEquity.Of(oop, Board, [(ip, 1)]);

            bool oopActs = line.Player == 1;
            IReadOnlyList<double> strategy = NodeAt(line).FindHand(oopActs ? oop : ip).Probabilities;
            double value = 0;
            for (int action = 0; action < strategy.Count; action++)
            {
                PokerLine next = line.After(line.Actions[action]);
                double paid = oopActs ? next.Pot - line.Pot : 0;
                double afterFold = oopActs ? 0 : next.Pot;
                double taken = next.Kind == PokerLineKind.Fold ? afterFold : Value(next, oop, ip);
                value += strategy[action] * (taken - paid);
            }
            return value;
        }

        private PokerNode NodeAt(PokerLine line)
        {
            string text = line.ToString();
            if (!nodes.ContainsKey(text)) nodes.Add(text, solver.Node(line));
            return nodes[text];
        }
    }
}
