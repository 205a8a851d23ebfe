using System.CommandLine;
using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Host.Output;

namespace Cfr.Host.Cli;

internal static class ShowCommand
{
    // Columns are aligned a page at a time, so that a strategy of any size streams.
    private const int PageRows = 2000;

    public static Command Create(Terminal terminal)
    {
        var flags = new Flags();
        var solution = new Argument<string>("SOLUTION") { Description = "A checkpoint or a strategy file" };
        Option<string> lineFlag = Flags.Text("--line", "LINE", "Show one poker node, such as \"x b120 c 7s\". Default for a spot: its first");
        Command command = flags.WithSolveOptions(
            new Command("show", "Print a strategy, or one node of a poker game") { flags.Game, solution, lineFlag, flags.Json }, "precision", "threads", "current");
        command.SetAction(parsed =>
        {
            (SolverOptions options, bool asJson) = (flags.Settings(parsed).Options, parsed.GetValue(flags.Json));
            Game game = terminal.Load(parsed.GetRequiredValue(flags.Game));
            PokerLine? line = (parsed.GetValue(lineFlag) ?? (game.Pot is null ? null : "")) is { } text ? game.FindDecision(text) : null;
            using Solver solver = Solver.Open(game, parsed.GetRequiredValue(solution), options);
            if (line is not null) Print(terminal, game, solver.Node(line), asJson);
            else if (asJson) solver.WriteStrategy(terminal.OpenOut(), StrategyFormat.Json);
            else terminal.Print(Table(solver).Prepend(game.Title));
        });
        return command;
    }

    private static void Print(Terminal terminal, Game game, PokerNode node, bool asJson)
    {
        if (asJson)
        {
            terminal.PrintJson(NodeBody.Of(node));
            return;
        }
        // The long table comes first, so that the grid and the summary stay on the screen.
        terminal.Print(NodeText.Table(node).Append(""));
        if (terminal.ShowsColour && game.AsPoker()?.HoleCards == 2) terminal.Out.WriteLine(string.Join(terminal.Out.NewLine, NodeGrid.Draw(node)));
        terminal.Print(NodeText.Summary(game, node));
    }

    private static IEnumerable<string> Table(Solver solver) => solver.Game.Infosets().Select(set => (Infoset: set, Probabilities: solver.Strategy(set.PlayerNumber, set.Number)))
        .Select(entry => new[]
        {
            ReportText.PlayerName(solver.Game, entry.Infoset.PlayerNumber - 1),
            $"{entry.Infoset.Number}",
            entry.Infoset.Name,
            string.Join("  ", entry.Infoset.Actions.Select((action, i) => $"{(action.Length > 0 ? action : $"#{i + 1}")} {entry.Probabilities[i]:0.0000}")),
        })
        .Prepend(["Player", "Set", "Name", "Strategy"])
        .Chunk(PageRows)
        .SelectMany(Columns.Align);
}
