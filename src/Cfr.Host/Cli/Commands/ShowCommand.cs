using System.CommandLine;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Host.Output;

namespace Cfr.Host.Cli;

internal sealed class ShowCommand(Terminal terminal)
{
    // Columns are aligned a page at a time, so that a strategy of any size streams.
    private const int RowsInPage = 2000;

    private readonly Flags flags = new();
    private readonly SolutionArguments files = new(terminal);

    private readonly Option<string> lineFlag = Flags.Text(
        "--line", "LINE", "Show one poker node, such as \"x b120 c 7s\". Default for a spot: its first");

    public static Command Create(Terminal terminal)
    {
        var show = new ShowCommand(terminal);
        Flags flags = show.flags;
        var command = new Command("show", "Print a strategy, or one node of a poker game")
        {
            show.files.First, show.files.Second, show.lineFlag, flags.Json,
        };
        flags.WithSolveOptions(command, "form", "precision", "threads", "current").SetAction(show.Run);
        return command;
    }

    private static IEnumerable<string[]> StrategyRows(Solver solver)
    {
        yield return ["Player", "Set", "Name", "Strategy"];
        foreach (Infoset infoset in solver.Infosets())
        {
            IReadOnlyList<double> probabilities = solver.Strategy(infoset.Player, infoset.Number);
            IEnumerable<string> actions = probabilities.Select(
                (probability, action) => $"{ActionName(infoset, action)} {probability:0.0000}");
            string player = ReportText.PlayerName(solver.Game, infoset.Player);
            yield return [player, $"{infoset.Number}", infoset.Name, string.Join("  ", actions)];
        }
    }

    private static string ActionName(Infoset infoset, int action) =>
        infoset.Actions[action].Length > 0 ? infoset.Actions[action] : $"#{action + 1}";

    private void Run(ParseResult parsed)
    {
        SolverOptions options = flags.Settings(parsed).Options;
        bool asJson = parsed.GetValue(flags.Json);
        string? LineOf(Game game) => parsed.GetValue(lineFlag) ?? (game.Pot is null ? null : "");
        void CheckLine(Game game)
        {
            if (LineOf(game) is { } text) game.RequirePoker().FindLine(text);
        }

        using Solution solution = files.Open(parsed, options, CheckLine);
        if (LineOf(solution.Game) is { } line) PrintNode(solution.Game, solution.Node(line), asJson);
        else PrintStrategy(solution.Expand(), asJson);
    }

    private void PrintStrategy(Solver solver, bool asJson)
    {
        if (asJson)
        {
            solver.WriteStrategy(terminal.OpenOut(), StrategyFormat.Json);
            return;
        }
        IEnumerable<string> table = StrategyRows(solver).Chunk(RowsInPage).SelectMany(Columns.Align);
        terminal.Print(table.Prepend(solver.Game.Title));
    }

    private void PrintNode(Game game, PokerNode node, bool asJson)
    {
        if (asJson)
        {
            terminal.PrintJson(NodeBody.Of(node));
            return;
        }

        // The long table comes first, so that the grid and the summary stay on the screen.
        terminal.Print(NodeText.Table(game, node).Append(""));
        if (terminal.ShowsColour && node.Player > 0 && game.AsPoker()?.HoleCards == 2)
            terminal.Out.WriteLine(string.Join(terminal.Out.NewLine, NodeGrid.Draw(node)));
        terminal.Print(NodeText.Summary(game, node));
    }
}
