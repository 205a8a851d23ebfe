using System.CommandLine;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Benchmarks;

/// <summary>The time of whole commands that report over a solution file for each of the 1,755 flops.</summary>
internal static class StudyReportBenchmark
{
    // A report reads as much from a rough solution as from a close one.
    private const int Iterations = 2;

    private static readonly (string Line, string By)[] Reports =
        [("", "flop"), ("x", "flop"), ("x", "hand"), ("x x 2c", "flop"), ("x x", "card")];

    public static Command Create()
    {
        var study = new Argument<string>("STUDY") { Description = "A study, whose own flops are ignored" };
        var cache = new Option<string>("--cache")
        {
            Description = "The folder for the solution files, which later runs reuse",
            Required = true,
        };
        var command = new Command("study-report", "Time reports over all flops") { study, cache };
        command.SetAction(parsed =>
        {
            var folder = StudyFolder.Create(parsed.GetRequiredValue(cache), OnAllFlops(parsed.GetRequiredValue(study)));
            Fill(folder);
            foreach ((string line, string by) in Reports)
                Time($"report --line \"{line}\" --by {by}", ["report", folder.Path, "--line", line, "--by", by]);
            Time("exploitability", ["exploitability", folder.Path]);
        });
        return command;
    }

    private static Study OnAllFlops(string path)
    {
        Study study = StudyBenchmark.LoadStudy(path);
        SpotDefinition tree = ((SpotGame)study.GameOf(study.Flops[0])).Definition;
        return GameFile.Parse(SpotWriter.WriteStudy(tree, "all"), path).AsStudy()!;
    }

    private static void Fill(StudyFolder folder)
    {
        var stop = new StopRule { Iterations = Iterations };
        using var solver = new StudySolver(folder, new StudySettings { Stop = stop, Warn = Console.Error.WriteLine });
        StudyProgress progress = solver.Run();
        long bytes = folder.Study.Flops.Sum(flop => new FileInfo(folder.SolutionPath(flop)).Length);
        Console.WriteLine($"{progress.Done} solution files, {bytes / 1e6:0} MB in all");
    }

    private static void Time(string what, string[] arguments)
    {
        TimedRun run = CfrProgram.Run(arguments);
        Console.WriteLine($"  {what,-36}{run.Seconds,8:0.00} s{run.PeakBytes / 1e6,8:0} MB");
    }
}
