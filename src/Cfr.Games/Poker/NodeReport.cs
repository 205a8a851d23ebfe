using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.PublicTree;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Strategies;
using Cfr.Games.Cards;

namespace Cfr.Games.Poker;

/// <summary>One hand at a node. Its equity and values are null if no hand that the opponent can hold gets there, or with more than two players.</summary>
/// <param name="Cards">The hand.</param>
/// <param name="Reach">Its weight in the range times its own probabilities so far.</param>
/// <param name="Probabilities">One for each action.</param>
internal sealed record HandReport(ulong Cards, double Reach, double[] Probabilities)
{
    /// <summary>In proportion to how often the node is reached with this hand, which allows for the cards that it blocks.</summary>
    public double Frequency { get; init; } = Reach;

    public double? Equity { get; init; }

    /// <summary>Counted from the node on: chips that are already in the pot cost nothing.</summary>
    public double[]? ActionValues { get; init; }

    public double? Value => ActionValues?.Zip(Probabilities, (value, probability) => value * probability).Sum();
}

/// <summary>What the average strategy does at one decision of a poker game, and what each hand is worth there.</summary>
internal sealed record NodeReport(PokerGame Game, PokerLine Line, HandReport[] Hands)
{
    public ulong Board => Line.Dealt.Aggregate(Game.Dealing.Board, (all, cards) => all | cards);

    /// <summary>The cards of the start and then of each deal.</summary>
    public string BoardName => Game.BoardName + string.Concat(Line.Dealt.Select(CardSet.Name));

    public double Pot => (Game.Pot ?? 0) + Game.Amount(Line.Node.Spent.Sum());

    public static PokerLine Find(Game game, string line) => game switch
    {
        PokerGame { Tree.PastLimit: { } limit } => throw new InputException(game.Source, $"this game has {limit}", game.HowToShrink),
        PokerGame poker => PokerLine.Parse(poker.Tree, poker.Dealing, line, anyCard: false,
            (offset, problem, cure) => new InputException($"line {Printable.Quote(line)}, column {offset + 1}", problem, cure)),
        _ => throw new InputException(game.Source, "only poker games have lines", "Ask for the whole strategy"),
    };

    public static NodeReport Of(Solver solver, PokerLine line)
    {
        var game = (PokerGame)solver.Game;
        int player = line.Node.Player;
        double[] reach = Reach(solver, line, player);
        ulong dealt = line.Dealt.Aggregate((all, cards) => all | cards);
        HandReport?[] hands = [.. game.Dealing.Ranges[player].Hands.Select((cards, hand) =>
            (cards & dealt) != 0 ? null : new HandReport(cards, reach[hand], Play(solver, line.Node, line.Dealt, hand)))];
        if (game.Players.Count == 2 && Reach(solver, line, 1 - player) is var opposing && opposing.Max() > 0) AddValues(solver, line, hands, opposing);
        return new NodeReport(game, line, [.. hands.OfType<HandReport>().Reverse()]);
    }

    /// <summary>The mean of a figure over the range as it gets here, or null if it never does.</summary>
    public double? Mean(Func<HandReport, double?> figure) => Hands.Where(hand => figure(hand) is not null).Sum(hand => hand.Frequency) is > 0 and double total
        ? Hands.Sum(hand => hand.Frequency * (figure(hand) ?? 0)) / total
        : null;

    private static double[] Play(Solver solver, BetNode node, ulong[] dealt, int hand)
    {
        var game = (PokerGame)solver.Game;
        if (game.LockAt(node, dealt, game.Dealing.Ranges[node.Player].Hands[hand]) is { } fix) return fix.Play;
        double[] probabilities = new double[node.Children.Length];
        solver.Compiled.GetAverage(node.Player, game.IndexAt(node, game.Dealing.RankOf(dealt.AsSpan(0, node.Round + 1)), hand), probabilities);
        return probabilities;
    }

    private static double[] Reach(Solver solver, PokerLine line, int player)
    {
        HandRange range = ((PokerGame)solver.Game).Dealing.Ranges[player];
        double[] reach = [.. range.Weights.Select((weight, hand) => line.Dealt.Any(cards => (cards & range.Hands[hand]) != 0) ? 0 : weight)];
        foreach (BetNode step in line.Node.Path().Where(step => step.Move is not null && step.Parent!.Player == player))
        {
            int action = Array.IndexOf(step.Parent!.Children, step);
            for (int hand = 0; hand < reach.Length; hand++) reach[hand] *= reach[hand] > 0 ? Play(solver, step.Parent, line.Dealt, hand)[action] : 0;
        }
        return reach;
    }

    private static void AddValues(Solver solver, PokerLine line, HandReport?[] hands, double[] opposing)
    {
        (var game, int player, double most) = ((PokerGame)solver.Game, line.Node.Player, opposing.Max());
        // A solve in sequence form lends its strategy to a public tree.
        using CompiledPublicTree? copy = solver.Compiled is CompiledPublicTree ? null : (CompiledPublicTree)game.Compile(new Setup(new Rule(), 32) { Merges = false });
        foreach ((var set, double[] play) in copy is null ? [] : StrategyWriter.Entries(game, solver.Compiled)) copy!.SetAverage(set.Player, set.Index, play);
        CompiledPublicTree form = copy ?? (CompiledPublicTree)solver.Compiled;

        var tree = (PublicPoker)form.Game;
        ((Board board, int[] lanes), int[] opposingLanes) = (tree.Find(player, line.Dealt), tree.Find(1 - player, line.Dealt).Lanes);
        float[] reach = new float[board.Sides[1 - player].Count];
        for (int hand = 0; hand < opposing.Length; hand++)
        {
            if (opposingLanes[hand] >= 0) reach[opposingLanes[hand]] = (float)(opposing[hand] /= most);
        }
        double[][] values = form.ActionValues(line.Node.Id, board, player, reach, solver.Pool);
        double[] equities = form.Equities(board, player, reach, solver.Pool), meeting = game.Dealing.Ranges[1 - player].Meeting(opposing, game.Dealing.Ranges[player].Hands);
        // Float sums over the whole range say nothing about a hand that blocks all but a trace of it.
        double least = 1e-5 * opposing.Sum(), sunk = game.Amount(line.Node.Spent[player]);
        for (int i = 0; i < hands.Length; i++)
        {
            if (hands[i] is not { } hand) continue;
            (int lane, double met) = (lanes[i], meeting[i]);
            hands[i] = met < least ? hand with { Frequency = 0 } : hand with
            {
                Frequency = hand.Reach * met,
                Equity = Math.Clamp(equities[lane] / met, 0, 1),
                ActionValues = [.. values.Select((row, action) => line.Node.Children[action].Move == "f" ? 0 : (row[lane] / met) + sunk)],
            };
        }
    }
}
