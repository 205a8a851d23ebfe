using Cfr.Common;
using Cfr.Games.Studies;

namespace Cfr.Games.Tests;

/// <summary>Several solvers on one folder. File locks keep them apart within a process as between two.</summary>
public sealed class StudySharingTests : StudyRunTestBase
{
    [Fact]
    public void Two_solvers_take_different_flops_and_a_third_waits()
    {
        using var first = new StudySolver(Create(), Settings() with { SolverName = "first" });
        using var second = new StudySolver(Create(), Settings() with { SolverName = "second" });
        using var third = new StudySolver(Create(), Settings());
        Iterate(first, 1);
        Iterate(second, 1);
        Assert.Equal(StudyStep.Waiting, third.Advance(TimeSpan.Zero, Cancellation));
        Assert.Equal(["first", "second"], third.Progress.Flops.Select(flop => flop.SolverName));

        Iterate(first, 3);
        second.SaveCheckpoint();
        second.Dispose();
        Iterate(third, 3);
        Assert.Equal(StudyStep.Finished, first.Advance(TimeSpan.Zero, Cancellation));
        Assert.Equal(FinishedEntries, TinyStudy.Entries(Root));
    }

    [Fact]
    public void Solvers_that_race_write_each_flop_once()
    {
        var disk = new CountingDisk();
        Parallel.For(0, 4, _ =>
        {
            using var solver = new StudySolver(Create(TinyStudy.ThreeFlops), Settings(iterations: 1), disk);
            Assert.Equal(3, solver.Run(progress: null, Cancellation).Done);
        });
        Assert.Equal((3, 0), (disk.Renames, Warnings.Count));
        Assert.Equal(4, TinyStudy.Entries(Root).Length);
    }

    [Fact]
    public void A_solver_that_was_taken_over_writes_and_deletes_nothing()
    {
        StudyFolder folder = Create("Ks7d2c");
        FlopFiles files = folder.Stored[0].Files;
        using FlopClaim frozen = FlopClaim.TryTake(files, former: null, solverName: null, Disk.Real);
        Assert.Null(FlopClaim.TryTake(files, former: null, solverName: null, Disk.Real));

        // The other solver takes the flop over and saves it while the frozen one is half-way through its own file.
        StudySettings impatient = Settings() with { TakeOverAfter = TimeSpan.Zero, CheckpointInterval = TimeSpan.Zero };
        using var other = new StudySolver(folder, impatient);
        void FreezeWhileWriting(Stream draft)
        {
            Assert.Equal(StudyStep.Waiting, other.Advance(TimeSpan.Zero, Cancellation));
            while (other.Flop is null)
                other.Advance(TimeSpan.Zero, Cancellation);
            draft.Write("stale"u8);
        }
        Assert.ThrowsAny<IOException>(() => frozen.Replace(files.Checkpoint, FreezeWhileWriting));
        Assert.ThrowsAny<IOException>(() => frozen.Delete(files.Checkpoint));
        frozen.Dispose();

        Assert.Equal(1, CheckpointInfo.Read(other.Solver.Game, files.Checkpoint).Progress.Iterations);
        Iterate(other, 3);
        Assert.Equal(["Ks7d2c.solution", "study.toml"], TinyStudy.Entries(Root));
    }

    [Fact]
    public void A_solver_that_loses_its_flop_says_so_and_takes_the_next()
    {
        using var slow = new StudySolver(Create(), Settings());
        using var impatient = new StudySolver(Create("Ks7d2c"), Settings() with { TakeOverAfter = TimeSpan.Zero });
        Iterate(slow, 1);
        while (impatient.Flop is null)
            impatient.Advance(TimeSpan.Zero, Cancellation);

        Iterate(slow, 2);
        Assert.Contains("another solver has taken this flop over", Assert.Single(Warnings));
        Assert.Equal("9h8h4c", slow.Flop.Name);
        Assert.Equal([FlopState.Running, FlopState.Running], States(slow.Progress));
    }

    [Fact]
    public void What_a_crash_leaves_of_a_finished_flop_is_removed()
    {
        StudyFolder folder = Create();
        using (var solver = new StudySolver(folder, Settings()))
        {
            Iterate(solver, 2);
            solver.SaveCheckpoint();
            File.Copy(PathOf("Ks7d2c.checkpoint"), Scratch["spent"]);
            solver.Run(progress: null, Cancellation);
        }
        File.Move(Scratch["spent"], PathOf("Ks7d2c.checkpoint"));
        var dead = ClaimHolder.New(Root);
        File.WriteAllText(dead.LockPath, "");
        Directory.CreateDirectory(dead.DraftClaim);
        Directory.CreateDirectory(ClaimHolder.New(Root).FolderIn(folder.Stored[0].Files));
        Directory.CreateDirectory(folder.Stored[1].Files.Claim);

        Solve(folder);
        Assert.Equal(FinishedEntries, TinyStudy.Entries(Root));
    }

    [Fact]
    public void A_run_with_looser_limits_keeps_the_checkpoint_of_a_tighter_one()
    {
        StudyFolder folder = Create("Ks7d2c");
        Solve(folder);
        using (var tighter = new StudySolver(folder, Settings(iterations: 100)))
        {
            Iterate(tighter, 2);
            tighter.Stop = Settings().Stop;
            Assert.Equal(4, tighter.Run(progress: null, Cancellation).Iterations);
        }
        Assert.Equal(2, folder.Progress(Settings(iterations: 100)).Iterations);
    }

    private sealed class CountingDisk : Disk
    {
        private int renames;

        public int Renames => renames;

        public override void Rename(string from, string to)
        {
            Interlocked.Increment(ref renames);
            base.Rename(from, to);
        }
    }
}
