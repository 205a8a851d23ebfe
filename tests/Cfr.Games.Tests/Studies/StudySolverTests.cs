using Cfr.Common;
using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

public sealed class StudySolverTests : StudyRunTestBase
{
    [Fact]
    public void An_interrupted_study_goes_on_to_the_same_bits()
    {
        StudyFolder folder = Create();
        using (var solver = new StudySolver(folder, Settings()))
        {
            Iterate(solver, 4 + 2);
            StudyProgress stopped = solver.Run(progress: null, new CancellationToken(canceled: true));
            Assert.Equal([FlopState.Done, FlopState.Waiting], States(stopped));
            Assert.Equal((6, null), (stopped.Iterations, stopped.Report.StoppedBy));
        }
        Assert.Equal(["9h8h4c.checkpoint", "Ks7d2c.solution", "study.toml"], TinyStudy.Entries(Root));

        using var resumed = new StudySolver(StudyFolder.Open(Root), Settings());
        Iterate(resumed, 1);
        Assert.Equal(("9h8h4c", 3), (resumed.Flop.Name, resumed.Solver.Iterations));
        Report second = resumed.Run(progress: null, Cancellation).Flops[1].Report;
        Assert.Equal(SolvedAlone(folder.Study, 1, iterations: 4).Gains, second.Gains);
        Assert.Equal(FinishedEntries, TinyStudy.Entries(Root));
    }

    [Fact]
    public void A_flops_tables_are_freed_before_the_next_is_loaded()
    {
        using var solver = new StudySolver(Create(), Settings());
        Iterate(solver, 3);
        Solver first = solver.Solver;
        Iterate(solver, 1);
        Assert.Null(solver.Solver);
        Assert.Throws<ObjectDisposedException>(() => first.RunTo(5));
    }

    [Fact]
    public void Tighter_limits_solve_again_only_the_flops_that_miss_them()
    {
        StudyFolder folder = Create();
        StudyProgress rough = Solve(folder);
        FlopProgress better = rough.Flops.Single(flop => flop != rough.Worst);
        string worstPath = folder.SolutionPath(rough.Worst.Flop);
        byte[] worstBefore = File.ReadAllBytes(worstPath);
        byte[] betterBefore = File.ReadAllBytes(folder.SolutionPath(better.Flop));

        using var solver = new StudySolver(folder, Settings());
        Assert.Equal(StudyStep.Finished, solver.Advance(TimeSpan.Zero, Cancellation));
        solver.Stop = new StopRule { Target = better.Exploitability };
        Iterate(solver, 1);
        Assert.Equal(rough.Worst.Flop, solver.Flop);
        Assert.Equal(worstBefore, File.ReadAllBytes(worstPath));
        Assert.Equal((1, rough.Report.Exploitability), (solver.Progress.Done, solver.Progress.Report.Exploitability));

        StudyProgress close = solver.Run(progress: null, Cancellation);
        Assert.Equal((StopReason.Target, better.Flop), (close.Report.StoppedBy, close.Worst.Flop));
        Assert.Equal(betterBefore, File.ReadAllBytes(folder.SolutionPath(better.Flop)));
    }

    [Fact]
    public void Keeping_more_streets_solves_a_flop_again()
    {
        StudyFolder folder = Create("Ks7d2c");
        foreach (Street keep in new[] { Street.Flop, Street.Turn })
        {
            Solve(folder, Settings() with { Keep = keep });
            using Solution solution = folder.OpenSolution(folder.Study.Flops[0]);
            Assert.Equal(keep, solution.CutAfter);
        }
        Assert.Equal(1, folder.Progress(Settings() with { Keep = Street.Flop }).Done);
    }

    [Fact]
    public void A_study_starts_from_another_on_the_flops_that_they_share()
    {
        Solve(Create("Ks7d2c"), Settings(iterations: 60));
        Study study = TinyStudy.Parse(pot: 102);
        StudySettings fromEarlier = Settings(iterations: 1) with { StartFrom = Root };

        StudyProgress warm = Solve(StudyFolder.Create(Scratch["warm"], study), fromEarlier);
        Assert.True(warm.Flops[0].Exploitability < SolvedAlone(study, 0, iterations: 1).Exploitability / 5);
        Assert.Equal(SolvedAlone(study, 1, iterations: 1).Exploitability, warm.Flops[1].Exploitability);

        string Refusal(Study other) =>
            Assert.Throws<InputException>(() => StudySolver.Check(other, fromEarlier)).Message;
        Assert.Contains("no solution for any flop", Refusal(TinyStudy.Parse("Qd6s3s")));
        Assert.Contains("another tree", Refusal(TinyStudy.Parse(rest: "ip_bet = \"a\"")));
    }

    [Theory]
    [InlineData("Ks7d2c.checkpoint")]
    [InlineData("Ks7d2c.solution")]
    public void A_damaged_file_fails_its_flop_once_and_is_kept(string name)
    {
        StudyFolder folder = Create();
        File.WriteAllText(PathOf(name), "damaged");
        StudyProgress failed = Solve(folder);
        Assert.Equal([FlopState.Failed, FlopState.Done], States(failed));
        Assert.StartsWith($"Ks7d2c failed: {PathOf(name)}", Assert.Single(Warnings));
        Assert.Equal(failed.Flops[0].Error, StudyFolder.Open(Root).Progress().Flops[0].Error);
        Assert.Equal(failed.Flops[1].Exploitability.Value, failed.Report.Exploitability, 1e-12);

        using (var other = new StudySolver(StudyFolder.Open(Root), Settings()))
            Assert.Equal(StudyStep.Finished, other.Advance(TimeSpan.Zero, Cancellation));
        Assert.Equal(2, Solve(folder).Done);
        string kept = Assert.Single(TinyStudy.Entries(Root).Except(FinishedEntries));
        Assert.Equal("damaged", File.ReadAllText(PathOf(kept)));
    }

    [Fact]
    public void A_checkpoint_of_another_algorithm_fails_its_flop_and_stays()
    {
        StudyFolder folder = Create();
        using (var solver = new StudySolver(folder, Settings() with { CheckpointInterval = TimeSpan.Zero }))
            Iterate(solver, 2);

        var other = new SolverOptions { Threads = 1, Algorithm = Algorithm.Parse("dcfr") };
        FlopProgress first = Solve(folder, Settings() with { Options = other }).Flops[0];
        Assert.Equal((FlopState.Failed, 2), (first.State, first.Iterations));
        Assert.Contains("was made with olh+, not dcfr", first.Error);
        Assert.Equal("olh+ and dcfr", Solve(folder).Report.Algorithm);
    }

    [Fact]
    public void Three_disk_failures_in_a_row_stop_the_study()
    {
        StudyFolder folder = Create($"{TinyStudy.ThreeFlops}, Tc9c2d");
        var disk = new FullDisk();
        using var solver = new StudySolver(folder, Settings(iterations: 1), disk);
        var stop = Assert.Throws<IOException>(() => solver.Run(progress: null, Cancellation));
        Assert.Contains("failed for 3 flops in a row: No space left", stop.Message);
        Assert.Equal((3, 1), (solver.Progress.Failed, solver.Progress.Waiting));
        Assert.Equal(["study.toml"], TinyStudy.Entries(Root));

        disk.IsFull = false;
        Assert.Equal(4, solver.Run(progress: null, Cancellation).Done);
    }

    [Fact]
    public void A_checkpoint_that_cannot_be_written_costs_no_work()
    {
        var disk = new FullDisk();
        StudySettings settings = Settings() with { CheckpointInterval = TimeSpan.Zero };
        using var solver = new StudySolver(Create("Ks7d2c"), settings, disk);
        Iterate(solver, 1);
        Assert.Contains("the checkpoint was not written, and the solve goes on", Assert.Single(Warnings));
        Assert.Throws<IOException>(solver.SaveCheckpoint);

        disk.IsFull = false;
        Iterate(solver, 3);
        Assert.Equal(1, solver.Progress.Done);
    }

    [Fact]
    public void A_solver_does_not_bring_a_deleted_folder_back()
    {
        using var solver = new StudySolver(Create(), Settings());
        Iterate(solver, 1);
        Directory.Move(Root, Scratch["moved"]);
        for (int tries = 0; tries < 2; tries++)
            Assert.Contains("moved or deleted", Assert.Throws<IOException>(() => Iterate(solver, 1)).Message);
        Assert.False(Path.Exists(Root));
        Assert.Equal(2, Solve(StudyFolder.Open(Scratch["moved"])).Done);
    }

    private sealed class FullDisk : Disk
    {
        public bool IsFull { get; set; } = true;

        public override FileStream CreateDraft(string path) =>
            IsFull ? throw new IOException("No space left on device") : base.CreateDraft(path);
    }
}
