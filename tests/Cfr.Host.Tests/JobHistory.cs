using Cfr.Host.Jobs;

namespace Cfr.Host.Tests;

/// <summary>
/// Does random things to a worker's files, and keeps its own account of what each job should be. A job's limit of time
/// is its signature. Its limit of iterations is 1 between steps, so work that was lost is never done again unnoticed.
/// </summary>
internal sealed class JobHistory(TemporaryFolder folder)
{
    private static readonly string[] Names = ["a.nfg", "b.nfg", "c.nfg", "d.nfg"];

    // The last one does not parse.
    private static readonly string[] Games = [Table("3 -3"), Table("5 -5"), Table("7")];

    private readonly FailingDisk disk = new();
    private readonly Dictionary<string, Account> present = [];
    private readonly List<Account> away = [];
    private readonly List<string> story = [];
    private LocalWorker worker;
    private int jobs;

    public async Task Play(int[] steps)
    {
        await Start();
        try
        {
            foreach (int step in steps) await Take(new Random(step));
            await CheckAllWorkAfterRestart();
        }
        catch (Exception error)
        {
            throw new InvalidOperationException(string.Join('\n', story), error);
        }
        finally
        {
            await worker.DisposeAsync();
        }
    }

    private static string Table(string firstCell) =>
        $"NFG 1 R \"\" {{ \"a\" \"b\" }} {{ 2 2 }} {firstCell} 0 0 0 0 1 -1";

    private async Task Start() => worker = await LocalWorker.Start(folder.Root, disk, ("iterations", "1"));

    private async Task Take(Random random)
    {
        string name = Names[random.Next(Names.Length)];
        int game = random.Next(5) % Games.Length;
        switch (random.Next(12), present.GetValueOrDefault(name))
        {
            case (0 or 1, _) when away.Count > 0:
                PutBack(away[random.Next(away.Count)], name);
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
                story.Add($"pause or resume {name}");
                job.Paused = !job.Paused;
                await worker.Steer(name, record => record with { Paused = job.Paused });
                break;
            case (8, _):
                story.Add($"the disk is full: {disk.IsFull = !disk.IsFull}");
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
        Account[] former = [.. away.Where(job => job.LastName == name && job.Iterations.ContainsKey(game))];
        if (former.Length > 1) return;
        story.Add($"create {name} with game {game}");
        folder.Write(name, Games[game]);
        await worker.Scan();
        if (former is [Account putBack])
        {
            away.Remove(putBack);
            File.Delete(folder[putBack.AwayName]);
            (present[name] = putBack).Game = game;
            return;
        }
        JobBody fresh = (await worker.Settled(name)).Job;
        Assert.Equal((JobState.Done, 1, null), (fresh.State, fresh.Iterations, fresh.Limits.Seconds));
        present[name] = new Account(Signature: 1000 + ++jobs) { Game = game };
        await worker.Limit(name, "time", present[name].Signature);
    }

    /// <summary>Shuffles the files among the names, which makes chains and swaps, all between two scans.</summary>
    private void RenameSome(Random random)
    {
        string[] targets = [.. Names];
        random.Shuffle(targets);
        KeyValuePair<string, Account>[] before = [.. present];
        present.Clear();
        foreach ((string name, Account job) in before) File.Move(folder[name], folder[job.AwayName]);
        foreach (((string name, Account job), string target) in before.Zip(targets))
        {
            story.Add($"rename {name} to {target}");
            File.Move(folder[job.AwayName], folder[target]);
            present[target] = job;
        }
    }

    private void Edit(string name, Account job, int game, bool byRenaming)
    {
        story.Add($"edit {name} to game {game}, by renaming: {byRenaming}");
        job.Game = game;

        // A file's times may tick only every few milliseconds, and no scan is that quick outside a test.
        string text = Games[game] + new string(' ', story.Count * 4);
        if (byRenaming) File.Move(folder.Write("edit.tmp", text), folder[name], overwrite: true);
        else folder.Write(name, text);
    }

    private void Remove(string name)
    {
        story.Add($"remove {name}");
        present.Remove(name, out Account job);
        job.LastName = name;
        File.Move(folder[name], folder[job.AwayName]);
        away.Add(job);
    }

    private void PutBack(Account job, string name)
    {
        if (present.ContainsKey(name)) Remove(name);
        story.Add($"put {job.LastName} back as {name}");
        File.Move(folder[job.AwayName], folder[name]);
        away.Remove(job);
        present[name] = job;
    }

    private async Task SolveMore(string name, Account job)
    {
        story.Add($"solve {name} further");
        await worker.Limit(name, "iterations", job.Iterations.GetValueOrDefault(job.Game) + 3);
        if ((await worker.Settled(name)).Job is { Limits: not null } solved)
            job.Iterations[job.Game] = solved.Iterations;
        await worker.Limit(name, "iterations", 1);
    }

    private async Task Restart(Action whileStopped)
    {
        story.Add("restart with room on the disk");
        disk.IsFull = false;
        await worker.DisposeAsync();
        Assert.Equal(0, worker.Board.Unsaved);
        whileStopped();
        await Start();
    }

    private async Task Check()
    {
        await worker.Scan();
        Assert.Equal(present.Keys.Order(StringComparer.Ordinal), worker.Board.Views.Select(view => view.Job.Id));
        foreach ((string name, Account expected) in present)
        {
            JobView view = await worker.Settled(name);
            JobBody job = view.Job;
            Assert.Equal(expected.Game == Games.Length - 1, job.State == JobState.Failed);
            if (job.Limits is null)
            {
                Assert.True(job.State == JobState.Failed || (disk.IsFull && view.CannotSave), name);
                continue;
            }
            long before = expected.Iterations.GetValueOrDefault(expected.Game);
            Assert.Equal(expected.Signature, job.Limits.Seconds);
            Assert.Equal(expected.Paused ? before : Math.Max(before, 1), job.Iterations);
            expected.Iterations[expected.Game] = job.Iterations;
        }
    }

    private async Task CheckAllWorkAfterRestart()
    {
        await Restart(whileStopped: () => present.Keys.ToList().ForEach(Remove));
        foreach (Account job in away.ToList())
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

    private sealed record Account(int Signature)
    {
        /// <summary>For each game that the job has read.</summary>
        public Dictionary<int, long> Iterations { get; } = [];

        public int Game { get; set; }

        public bool Paused { get; set; }

        public string LastName { get; set; }

        /// <summary>A hidden name, which the worker passes over.</summary>
        public string AwayName => $".{Signature}";
    }
}
