using System.CommandLine;
using System.Diagnostics;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Benchmarks;

/// <summary>The time and peak memory of a whole study, beside those of its flops solved one by one.</summary>
internal static class StudyBenchmark
{
    public static Command Create()
    {
        var study = new Argument<string>("STUDY") { Description = "Such as spots/study_3bet.toml" };
        var percent = new Option<double>("--percent") { Description = "The target", DefaultValueFactory = _ => 0.1 };
        var command = new Command("study", "Time a study against the sum of its flops' solves") { study, percent };
        command.SetAction(parsed => Compare(parsed.GetRequiredValue(study), parsed.GetValue(percent)));
        return command;
    }

    public static Study LoadStudy(string path) => GameFile.Load(path).AsStudy()
        ?? throw new InputException(path, "this is not a study", "Give a spot with flops in place of board");

    private static void Compare(string path, double percent)
    {
        Study study = LoadStudy(path);
        using var scratch = new ScratchFolder();
        TimedRun whole = Solve(path, percent, scratch.PathOf("study"));
        Console.WriteLine($"{study.Flops.Count} flops, {whole.Output["iterations"]} iterations");
        Console.WriteLine($"{"",-44}{"seconds",9}{"study / this",14}{"peak MB",9}");
        void Print(string what, double seconds, long? peakBytes = null) =>
            Console.WriteLine($"{what,-44}{seconds,9:0.00}{whole.Seconds / seconds,14:0.000}{peakBytes / 1e6,9:0}");

        Print("the study, as one command", whole.Seconds, whole.PeakBytes);
        Print("its iterations and measurements alone", (double)whole.Output["seconds"]!);

        (double solving, double saving) = SolveInThisProcess(study, percent, scratch);
        Print("its flops in one process, saving nothing", solving);
        Print("its flops in one process, with their files", solving + saving);

        TimedRun[] commands = [.. study.Flops.Select(flop => SolveAsSpot(study.GameOf(flop), percent, scratch))];
        long largestPeak = commands.Max(run => run.PeakBytes);
        Print("its flops, as a command each", commands.Sum(run => run.Seconds), largestPeak);
    }

    private static (double Solving, double Saving) SolveInThisProcess(
        Study study, double percent, ScratchFolder scratch)
    {
        var solving = new Stopwatch();
        var saving = new Stopwatch();
        foreach (StudyFlop flop in study.Flops)
        {
            solving.Start();
            using (var solver = new Solver(study.GameOf(flop)))
            {
                solver.Run(new StopRule { TargetPercent = percent });
                solving.Stop();
                saving.Start();
                using var solution = Solution.Of(solver);
                solution.Save(scratch.PathOf("flop.solution"));
                saving.Stop();

                // Freeing the solver's tables counts as solving.
                solving.Start();
            }
            solving.Stop();
        }
        return (solving.Elapsed.TotalSeconds, saving.Elapsed.TotalSeconds);
    }

    private static TimedRun SolveAsSpot(Game flop, double percent, ScratchFolder scratch)
    {
        string spot = scratch.PathOf($"{flop.Title}.toml");
        File.WriteAllText(spot, ((SpotGame)flop).ToText());
        return Solve(spot, percent, Path.ChangeExtension(spot, ".solution"));
    }

    private static TimedRun Solve(string game, double percent, string solution) =>
        CfrProgram.Run("solve", game, "--target", $"{percent}%", "--solution", solution);
}
