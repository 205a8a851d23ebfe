using Cfr.Host.Jobs;

namespace Cfr.Host.Tests;

public sealed class JobIdentityTests : WorkerTestBase
{
    private readonly FailingDisk disk = new();

    /// <summary>CFR_JOB_HISTORIES asks for more.</summary>
    [Fact]
    public void Whatever_happens_to_the_files_each_job_keeps_its_own_settings_and_all_its_work()
    {
        int count = int.Parse(Environment.GetEnvironmentVariable("CFR_JOB_HISTORIES") ?? "20", provider: null);
        Gen.Int[0, int.MaxValue].Array[40].ForAll(count, seeds =>
        {
            using var folder = new TemporaryFolder();
            Task history = Task.Run(() => new JobIdentityModel(folder).Run(seeds));
            history.WaitAsync(Wait.Timeout).GetAwaiter().GetResult();
        });
    }

    [Fact]
    public async Task A_change_is_answered_only_once_every_client_sees_it()
    {
        Folder.Write("a.game", Kuhn);
        await using LocalWorker worker = await LocalWorker.Start(Folder.Root, disk, ("iterations", "30"));
        await worker.UntilIdle("a.game");
        for (int change = 0; change < 2000; change++)
        {
            JobView answered = await worker.Scheduler.NotifyAsync("a.game", JobEvent.RecordChanged);
            Assert.Same(answered, await worker.Scheduler.FindAsync("a.game"));
        }
    }

    [Fact]
    public async Task A_job_that_cannot_be_saved_is_not_deleted()
    {
        Folder.Write("a.game", Kuhn);
        disk.IsFull = true;
        await using LocalWorker worker = await LocalWorker.Start(Folder.Root, disk, ("iterations", "30"));
        await worker.UntilIdle("a.game");
        var error = await Assert.ThrowsAsync<RequestException>(() => worker.Deletions.DeleteAsync("a.game"));
        Assert.Equal(409, error.Status);
        Assert.Equal(30, (await worker.SetLimit("a.game", "iterations", 1)).Job.Iterations);
        Assert.Equal(Kuhn, File.ReadAllText(Folder["a.game"]));
    }

    [Fact]
    public async Task The_unsaved_work_of_a_removed_file_is_saved_as_soon_as_the_disk_takes_it()
    {
        Folder.Write("a.game", Kuhn);
        disk.IsFull = true;
        await using LocalWorker worker = await LocalWorker.Start(Folder.Root, disk, ("iterations", "30"));
        await worker.UntilIdle("a.game");
        File.Delete(Folder["a.game"]);
        await worker.Scan();
        Assert.Empty(worker.Scheduler.Views);
        disk.IsFull = false;
        await Wait.Until(() => worker.Scheduler.Budget.ReservedBytes == 0);
        Assert.Equal(30, IterationsInCheckpoint(Kuhn, OnlyCheckpoint()));
    }

    [Fact]
    public async Task A_rename_waits_until_the_jobs_folder_can_follow()
    {
        Folder.Write("a.game", Kuhn);
        await using LocalWorker worker = await LocalWorker.Start(Folder.Root, disk, ("iterations", "1"));
        await worker.SetLimit("a.game", "iterations", 30);
        await worker.UntilIdle("a.game");
        disk.RefusesMoves = true;
        File.Move(Folder["a.game"], Folder["b.game"]);
        Folder.Write("a.game", Kuhn);
        await worker.Scan();
        Assert.Empty(worker.Scheduler.Views);
        disk.RefusesMoves = false;
        await worker.Scan();
        Assert.Equal(1, (await worker.UntilIdle("a.game")).Job.Iterations);
        Assert.Equal(30, (await worker.UntilIdle("b.game")).Job.Iterations);
    }

    [Fact]
    public async Task A_damaged_record_fails_the_job_by_name_and_costs_no_work()
    {
        Folder.Write("a.game", Leduc);
        await using LocalWorker worker = await LocalWorker.Start(Folder.Root, disk, ("iterations", Endless));
        await Wait.Until(() => worker.Scheduler.Views.Single().Job.Iterations > 0);
        Folder.Write(".cfr/jobs/a.game/job.json", """{ "format": 1, "settings": { "iterations": "many" } }""");
        JobBody failed = (await worker.UntilIdle("a.game")).Job;
        Assert.Contains("job.json: iterations", failed.Error);
        Assert.Equal(failed.Iterations, IterationsInCheckpoint(Leduc, OnlyCheckpoint()));
    }

    [Theory]
    [InlineData("jobs/kuhn.game", "left/kuhn.game")]
    [InlineData("detached/0123456789abcdef@kuhn.game", "detached/0123456789abcdef@kuhn.game/0123456789abcdef.file")]
    public async Task A_stored_job_whose_file_had_left_is_taken_up_when_that_is_put_back(string job, string mark)
    {
        CopyStoredJobTo(job);
        Directory.CreateDirectory(Folder[".cfr/left"]);
        Folder.Write($".cfr/{mark}", "");
        await using LocalWorker worker = await LocalWorker.Start(Folder.Root, disk);
        Folder.Write("kuhn.game", Kuhn[..40]);
        await worker.Scan();
        Folder.Write("kuhn.game", Kuhn);
        await worker.Scan();
        JobView view = await worker.UntilIdle("kuhn.game");
        Assert.Equal(25, view.Job.Iterations);
        Assert.Equal("dcfr", view.Report.Algorithm);
    }
}
