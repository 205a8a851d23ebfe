using Cfr.Host.Jobs;

namespace Cfr.Host.Tests;

/// <summary>
/// Does random things to a worker's files, and keeps a model of what each job should be. Each job has a limit of time
/// of its own, by which it is recognised. Its limit of iterations is 1 between steps, so work that was lost is never
/// done again unnoticed.
/// </summary>
internal sealed class JobIdentityModel(TemporaryFolder folder)
{
    private static readonly string[] Names = ["a.nfg", "b.nfg", "c.nfg", "d.nfg"];

    // The last one does not parse.
    private static readonly string[] Games = [Table("3 -3"), Table("5 -5"), Table("7")];

    private readonly FailingDisk disk = new();
    private readonly Dictionary<string, ExpectedJob> present = [];
    private readonly List<ExpectedJob> removed = [];
    private readonly List<string> stepLog = [];
    private LocalWorker worker;
    private int nextTimeLimit = 1001;

    public async Task Run(int[] seeds)
    {
        await Start();
        try
        {
            foreach (int seed in seeds) await DoRandomStep(new Random(seed));
            await CheckAllWorkAfterRestart();
        }
        catch (Exception error)
        {
            throw new InvalidOperationException(string.Join('\n', stepLog), error);
        }
        finally
        {
            await worker.DisposeAsync();
        }
    }

    private static string Table(string firstCell) =>
        $"NFG 1 R \"\" {{ \"a\" \"b\" }} {{ 2 2 }} {firstCell} 0 0 0 0 1 -1";

    private async Task Start() => worker = await LocalWorker.Start(folder.Root, disk, ("iterations", "1"));

    private async Task DoRandomStep(Random random)
    {
        string name = Names[random.Next(Names.Length)];

        // The game that does not parse comes half as often as each of the others.
        int game = random.Next(5) % Games.Length;

        // Each kind of step has one or two chances in twelve.
        switch (random.Next(12), present.GetValueOrDefault(name))
        {
            case (0 or 1, _) when removed.Count > 0:
                PutBack(removed[random.Next(removed.Count)], name);
                break;
            case (_, null):
                await Create(name, game % 2);
                break;
            case (2 or 3, _):
                RenameSome(random);
                break;
            case (4 or 5, var job):
                Edit(name, job, game, byRenaming: random.Next(2) == 0);
                break;
            case (6, _):
                Remove(name);
                break;
            case (7, var job):
                stepLog.Add($"pause or resume {name}");
                job.Paused = !job.Paused;
                await worker.ChangeRecord(name, record => record with { Paused = job.Paused });
                break;
            case (8, _):
                disk.IsFull = !disk.IsFull;
                stepLog.Add($"the disk is full: {disk.IsFull}");
                break;
            case (9, _):
                await Restart(whileStopped: () => RenameSome(random));
                break;
            case (_, var job):
                await SolveMore(name, job);
                break;
        }
        await Check();
    }

    private async Task Create(string name, int game)
    {
        // Which of several jobs that had this name and this game would come back is not promised.
        ExpectedJob[] former = [.. removed.Where(job => job.LastName == name && job.Iterations.ContainsKey(game))];
        if (former.Length > 1) return;
        stepLog.Add($"create {name} with game {game}");
        folder.Write(name, Games[game]);
        await worker.Scan();
        if (former is [ExpectedJob putBack])
        {
            removed.Remove(putBack);
            File.Delete(folder[putBack.HiddenName]);
            putBack.Game = game;
            present[name] = putBack;
            return;
        }
        JobBody fresh = (await worker.UntilIdle(name)).Job;
        Assert.Equal(JobState.Done, fresh.State);
        Assert.Equal(1, fresh.Iterations);
        Assert.Null(fresh.Limits.Seconds);
        present[name] = new ExpectedJob(nextTimeLimit) { Game = game };
        nextTimeLimit++;
        await worker.SetLimit(name, "time", present[name].TimeLimit);
    }

    /// <summary>Shuffles the files among the names, which makes chains and swaps, all between two scans.</summary>
    private void RenameSome(Random random)
    {
        string[] targets = [.. Names];
        random.Shuffle(targets);
        KeyValuePair<string, ExpectedJob>[] before = [.. present];
        present.Clear();
        foreach ((string name, ExpectedJob job) in before) File.Move(folder[name], folder[job.HiddenName]);
        foreach (((string name, ExpectedJob job), string target) in before.Zip(targets))
        {
            stepLog.Add($"rename {name} to {target}");
            File.Move(folder[job.HiddenName], folder[target]);
            present[target] = job;
        }
    }

    private void Edit(string name, ExpectedJob job, int game, bool byRenaming)
    {
        stepLog.Add($"edit {name} to game {game}, by renaming: {byRenaming}");
        job.Game = game;

        // A file's times may tick only every few milliseconds, and no scan is that quick outside a test.
        string text = Games[game] + new string(' ', stepLog.Count * 4);
        if (byRenaming) File.Move(folder.Write("edit.tmp", text), folder[name], overwrite: true);
        else folder.Write(name, text);
    }

    private void Remove(string name)
    {
        stepLog.Add($"remove {name}");
        present.Remove(name, out ExpectedJob job);
        job.LastName = name;
        File.Move(folder[name], folder[job.HiddenName]);
        removed.Add(job);
    }

    private void PutBack(ExpectedJob job, string name)
    {
        if (present.ContainsKey(name)) Remove(name);
        stepLog.Add($"put {job.LastName} back as {name}");
        File.Move(folder[job.HiddenName], folder[name]);
        removed.Remove(job);
        present[name] = job;
    }

    private async Task SolveMore(string name, ExpectedJob job)
    {
        stepLog.Add($"solve {name} further");
        await worker.SetLimit(name, "iterations", job.Iterations.GetValueOrDefault(job.Game) + 3);
        JobView solved = await worker.UntilIdle(name);
        if (solved.HasReadFile) job.Iterations[job.Game] = solved.Job.Iterations;
        await worker.SetLimit(name, "iterations", 1);
    }

    private async Task Restart(Action whileStopped)
    {
        stepLog.Add("restart with room on the disk");
        disk.IsFull = false;
        await worker.DisposeAsync();
        Assert.Equal(0, worker.Scheduler.UnsavedJobCount);
        whileStopped();
        await Start();
    }

    private async Task Check()
    {
        await worker.Scan();
        Assert.Equal(present.Keys.Order(StringComparer.Ordinal), worker.Scheduler.Views.Select(view => view.Job.Id));
        foreach ((string name, ExpectedJob expected) in present)
        {
            JobView view = await worker.UntilIdle(name);
            JobBody job = view.Job;
            Assert.Equal(expected.Game == Games.Length - 1, job.State == JobState.Failed);
            if (!view.HasReadFile)
            {
                Assert.True(job.State == JobState.Failed || (disk.IsFull && view.CannotSave), name);
                continue;
            }
            long before = expected.Iterations.GetValueOrDefault(expected.Game);
            Assert.Equal(expected.TimeLimit, job.Limits.Seconds);
            Assert.Equal(expected.Paused ? before : Math.Max(before, 1), job.Iterations);
            expected.Iterations[expected.Game] = job.Iterations;
        }
    }

    private async Task CheckAllWorkAfterRestart()
    {
        await Restart(whileStopped: () => present.Keys.ToList().ForEach(Remove));
        foreach (ExpectedJob job in removed.ToList())
        {
            PutBack(job, Names[0]);
            await Check();
            foreach (int game in job.Iterations.Keys.ToList())
            {
                Edit(Names[0], job, game, byRenaming: false);
                await Check();
            }
        }
    }

    private sealed record ExpectedJob(int TimeLimit)
    {
        /// <summary>For each game that the job has read.</summary>
        public Dictionary<int, long> Iterations { get; } = [];

        public int Game { get; set; }

        public bool Paused { get; set; }

        public string LastName { get; set; }

        /// <summary>A hidden name, which the worker passes over.</summary>
        public string HiddenName => $".{TimeLimit}";
    }
}
