using System.CommandLine;
using Cfr.Engine;
using Cfr.Engine.Strategies;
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
        Command command = flags.WithSolveOptions(new Command("show", "Print a strategy as a table") { flags.Game, solution, flags.Json }, "precision", "threads");
        command.SetAction(parsed =>
        {
            SolverOptions options = flags.Settings(parsed).Options;
            Game game = terminal.Load(parsed.GetRequiredValue(flags.Game));
            using Solver solver = Solver.Open(game, parsed.GetRequiredValue(solution), options);
            if (parsed.GetValue(flags.Json)) StrategyWriter.Write(game, solver.Form, terminal.OpenOut(), csv: false);
            else terminal.Print(Table(solver).Prepend(game.Title));
        });
        return command;
    }

    private static IEnumerable<string> Table(Solver solver) => StrategyWriter.Entries(solver.Game, solver.Form)
        .Select(entry => new[]
        {
            ReportText.PlayerName(solver.Game, entry.Infoset.Player),
            $"{entry.Infoset.Number}",
            entry.Infoset.Name,
            string.Join("  ", entry.Infoset.Actions.Select((action, i) => $"{(action.Length > 0 ? action : $"#{i + 1}")} {entry.Probabilities[i]:0.0000}")),
        })
        .Prepend(["Player", "Set", "Name", "Strategy"])
        .Chunk(PageRows)
        .SelectMany(Columns.Align);
}
