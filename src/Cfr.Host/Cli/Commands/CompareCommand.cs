using System.CommandLine;
using System.Text;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

internal sealed class CompareCommand(Terminal terminal)
{
    private const long DefaultIterations = 1000;

    private static readonly string[] DefaultAlgorithms = ["cfr+", "dcfr", "pcfr+", "olh+"];

    private readonly Flags flags = new();

    private readonly Argument<string[]> gamesArgument = new("GAME")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "One or more game files",
    };

    private readonly Option<string[]> algorithmsFlag = new("--algorithm")
    {
        HelpName = "SPEC",
        Description = "One for each curve. A list, as in \"pcfr+:gamma=2|4|8\", gives a curve for each value. "
            + "Default: cfr+, dcfr, pcfr+ and olh+",
    };

    private readonly Option<string> csvFlag = Flags.Text("--csv", "FILE", "Write the curves as CSV");
    private readonly Option<string> plotFlag = Flags.Text("--plot", "FILE", "Draw them as a log-log SVG");

    private readonly Option<string> againstFlag = Flags.Text(
        "--against", "iterations|seconds", "The plot's horizontal axis. Default: iterations");

    public static Command Create(Terminal terminal)
    {
        var compare = new CompareCommand(terminal);
        Flags flags = compare.flags;
        string description = $"Run several algorithms on each game; by default for {DefaultIterations} iterations";
        var command = new Command("compare", description)
        {
            compare.gamesArgument, compare.algorithmsFlag, compare.csvFlag, compare.plotFlag, compare.againstFlag,
            flags.Json,
        };
        flags.WithSolveOptions(command, [.. SolveSettings.Keys.Except(["algorithm"])]).SetAction(compare.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        SolveSettings settings = flags.Settings(parsed);
        string[] gamePaths = GamePaths(parsed);
        PlotAxis axis = Quantities.Choice<PlotAxis>("against", parsed.GetValue(againstFlag) ?? "iterations");
        SolverOptions[] solves = [.. Algorithms(parsed).Select(one => settings.Options with { Algorithm = one })];
        bool hasLimit = settings.Stop != new StopRule();
        StopRule stop = hasLimit ? settings.Stop : new StopRule { Iterations = DefaultIterations };

        using var outputs = new Outputs(gamePaths);
        OutputFile? csv = parsed.GetValue(csvFlag) is { } csvPath ? outputs.ClaimForResult(csvPath) : null;
        OutputFile? plot = parsed.GetValue(plotFlag) is { } plotPath ? outputs.ClaimForResult(plotPath) : null;
        Game[] games = Array.ConvertAll(gamePaths, path => LoadAndCheck(path, solves));

        using var interrupt = new Interrupt();
        var solver = new CurveSolver(terminal, stop, interrupt.Token);
        List<GameCurves> results = [];
        foreach ((string path, Game game) in gamePaths.Zip(games))
        {
            results.Add(new GameCurves(path, game, solver.SolveEach(game, solves)));
            if (interrupt.Token.IsCancellationRequested) break;
        }

        var comparison = new Comparison(results, namesFiles: games.Length > 1);
        Outputs.WriteAll(
            () => csv?.Replace(file => file.Write(Encoding.UTF8.GetBytes(comparison.AsCsv()))),
            () => plot?.Replace(comparison.AsPlot(axis).Save),
            () => Print(comparison, parsed.GetValue(flags.Json)));
        return interrupt.Token.IsCancellationRequested ? ExitStatus.Interrupted : ExitStatus.Success;
    }

    private string[] GamePaths(ParseResult parsed)
    {
        string[] paths = parsed.GetRequiredValue(gamesArgument);
        HashSet<string> seen = [];
        if (Array.Find(paths, path => !seen.Add(path)) is not { } repeated) return paths;
        throw new InputException(repeated, "this game is named twice", "Name it once");
    }

    private IEnumerable<Algorithm> Algorithms(ParseResult parsed)
    {
        string[] names = parsed.GetValue(algorithmsFlag) is [_, ..] given ? given : DefaultAlgorithms;
        return names.SelectMany(AlgorithmSweep.Parse).DistinctBy(algorithm => algorithm.ToString());
    }

    private Game LoadAndCheck(string path, SolverOptions[] solves)
    {
        Game game = terminal.Load(path);
        if (game.AsStudy() is not null)
            throw new InputException(path, "this is a study, and not one game", "Give a spot on one of its flops");
        foreach (SolvePlan plan in solves.Select(options => new SolvePlan(game, options)))
        {
            plan.RequireFit();
            if (plan.IsMeasured) continue;
            throw new InputException(
                path,
                "this game is too large to list, so there is no exploitability to compare",
                "Solve it with each algorithm, and play the checkpoints against each other with cfr match");
        }
        return game;
    }

    private void Print(Comparison comparison, bool asJson)
    {
        if (asJson) terminal.PrintJson(comparison.AsJson());
        else terminal.Print(comparison.AsTable());
    }
}
