using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

internal static class CompareCommand
{
    private const long DefaultIterations = 1000, SmallGameBytes = 150_000_000;

    private enum Axis { Iterations, Seconds }

    public static Command Create(Terminal terminal)
    {
        var flags = new Flags();
        var algorithms = new Option<string[]>("--algorithm") { HelpName = "SPEC", Description = "One for each curve. Default: cfr+, dcfr, pcfr+ and olh+" };
        Option<string> csv = Flags.Text("--csv", "FILE", "Write the curves as CSV"), plot = Flags.Text("--plot", "FILE", "Draw them as a log-log SVG");
        Option<string> against = Flags.Text("--against", "iterations|seconds", "The plot's horizontal axis. Default: iterations");
        Command command = flags.WithSolveOptions(new Command("compare", $"Run several algorithms on one game; by default for {DefaultIterations} iterations")
            { flags.Game, algorithms, csv, plot, against, flags.Json }, [.. SolveSettings.Keys.Except(["algorithm"])]);
        command.SetAction(parsed =>
        {
            (SolveSettings settings, string path) = (flags.Settings(parsed), parsed.GetRequiredValue(flags.Game));
            Axis axis = Quantities.Choice<Axis>("against", parsed.GetValue(against) ?? "iterations");
            string[] names = parsed.GetValue(algorithms) is [_, ..] given ? given : ["cfr+", "dcfr", "pcfr+", "olh+"];
            SolverOptions[] contenders = [.. names.Select(Algorithm.Parse).DistinctBy(algorithm => algorithm.ToString()).Select(algorithm => settings.Options with { Algorithm = algorithm })];
            using var outputs = new Outputs(path);
            OutputFile? table = parsed.GetValue(csv) is { } tablePath ? outputs.ClaimForResult(tablePath) : null;
            OutputFile? picture = parsed.GetValue(plot) is { } plotPath ? outputs.ClaimForResult(plotPath) : null;
            Game game = terminal.Load(path);
            foreach (SolverOptions options in contenders) new SolvePlan(game, options).RequireFit();

            using var interrupt = new Interrupt();
            StopRule stop = settings.Stop == new StopRule() ? new StopRule { Iterations = DefaultIterations } : settings.Stop;
            Report[][] curves = [.. contenders.TakeWhile((_, i) => i == 0 || !interrupt.Token.IsCancellationRequested).Select(options => Run(terminal, game, options, stop, interrupt.Token))];
            void Print()
            {
                if (parsed.GetValue(flags.Json)) terminal.PrintJson(Json.Array(curves, AsJson));
                else terminal.Print(Table(game, curves));
            }
            Outputs.Deliver(
                () => table?.Replace(file => file.Write(Encoding.UTF8.GetBytes(AsCsv(curves)))),
                () => picture?.Replace(Draw(game, curves, axis).Save),
                Print);
            return interrupt.Token.IsCancellationRequested ? ExitStatus.Interrupted : ExitStatus.Success;
        });
        return command;
    }

    /// <summary>Solves with a measurement at ten points a decade, besides the solver's own.</summary>
    private static Report[] Run(Terminal terminal, Game game, SolverOptions options, StopRule stop, CancellationToken interrupt)
    {
        // Compiling a kernel takes longer than a whole solve of a small game, so it is done before the clock starts.
        if (new SolvePlan(game, options).MemoryBytes < SmallGameBytes)
        {
            using var rehearsal = new Solver(game, options);
            rehearsal.Run(new StopRule { Iterations = 2 }, interrupt);
        }
        using var solver = new Solver(game, options);
        terminal.Warn(solver);
        StopRule rule = solver.Plan.Resolve(stop);
        List<Report> curve = [];
        bool Step()
        {
            long next = Math.Min(Math.Max(solver.Iterations + 1, (long)(solver.Iterations * 1.26)), rule.Iterations ?? long.MaxValue);
            Report report = solver.Run(rule with { Iterations = next, ClockStart = 0 }, interrupt);
            bool more = report.StoppedBy == StopReason.Iterations && next != rule.Iterations;
            if (curve is [.., var last] && last.Iterations == solver.Iterations) curve.Remove(last);
            curve.Add(report);
            return more;
        }
        ProgressBar.Run(terminal, solver, rule, Step);
        return [.. curve];
    }

    private static string Measure(Report report) => report.CorrelatedGap is null ? "Exploitability" : "Correlated gap";

    private static IEnumerable<string> Table(Game game, Report[][] curves) => Columns.Align(
    [
        ["Algorithm", "Iterations", "Seconds", $"{Measure(curves[0][0])} ({game.Unit})"],
        .. curves.Select(curve => curve[^1]).Select(last => new[] { last.Algorithm!, $"{last.Iterations:N0}", ReportText.Figure(last.Seconds), ReportText.Figure(last.CorrelatedGap ?? last.Exploitability) }),
    ]).Prepend(game.Title);

    private static JsonObject AsJson(Report[] curve)
    {
        JsonObject json = Json.Object(ReportBody.Of(curve[^1]));
        json["history"] = Json.Array(curve, point => Json.Object(new PointBody(point.Iterations, point.Seconds, point.Exploitability, point.CorrelatedGap)));
        return json;
    }

    private static string AsCsv(Report[][] curves) => $"algorithm,iteration,seconds,exploitability{(curves[0][0].CorrelatedGap is null ? "" : ",correlatedGap")}\n"
        + string.Concat(curves.SelectMany(curve => curve).Select(point =>
            $"{Csv.Cell(point.Algorithm!)},{point.Iterations},{point.Seconds},{point.Exploitability}{(point.CorrelatedGap is { } gap ? $",{gap}" : "")}\n"));

    private static Plot Draw(Game game, Report[][] curves, Axis axis) => new(game.Title, $"{axis}", $"{Measure(curves[0][0])} ({game.Unit})",
        [.. curves.Select(curve => new Curve(curve[0].Algorithm!, [.. curve.Select(point => (axis == Axis.Seconds ? point.Seconds : point.Iterations, point.CorrelatedGap ?? point.Exploitability))]))]);
}
