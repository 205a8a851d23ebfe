namespace Cfr.Host.Tests;

/// <summary>What the tests of a running worker start from: an empty folder, and games to put in it.</summary>
public abstract class WorkerTestBase : IDisposable
{
    /// <summary>A limit of iterations that no job reaches.</summary>
    private protected const string Endless = "1000000000000";

    private protected static readonly string Kuhn = Samples.GameText("kuhn.game");
    private protected static readonly string Leduc = Samples.GameText("leduc.game");

    private protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private protected TemporaryFolder Folder { get; } = new();

    public void Dispose()
    {
        StopProcesses();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string LeducWithRanks(int ranks) => $"game = \"leduc\"\nranks = {ranks}";

    /// <summary>A study whose only bet is an all-in on the flop.</summary>
    private protected static string StudyOf(string flops) => Spots
        .Text(board: flops, oop: "AA,JTs", ip: "KK,AQs", rest: "[flop]\noop_bet = \"a\"")
        .Replace("board =", "flops =", StringComparison.Ordinal);

    private protected static long IterationsInCheckpoint(string gameText, string checkpoint) =>
        Solver.Score(GameFile.Parse(gameText), checkpoint).Iterations;

    private protected virtual void StopProcesses()
    {
    }

    /// <summary>The strategy file of a solve that nothing has interrupted.</summary>
    private protected byte[] UninterruptedStrategy(string name, long iterations)
    {
        using Solver solver = Solves.Start(GameFile.Load(Folder[name]));
        solver.RunTo(iterations);
        return solver.StrategyBytes();
    }

    /// <summary>Puts a job of release 0.1 into the state folder: Kuhn poker after 25 iterations of dcfr.</summary>
    private protected void CopyStoredJobTo(string jobFolder)
    {
        string destination = Directory.CreateDirectory(Folder[$".cfr/{jobFolder}"]).FullName;
        foreach (string file in Directory.GetFiles(Samples.Fixture("v1-job")))
            File.Copy(file, Path.Combine(destination, Path.GetFileName(file)));
    }

    private protected string[] StateFiles(string pattern) =>
        Directory.GetFiles(Folder[".cfr"], pattern, SearchOption.AllDirectories);

    /// <summary>For a single job and game. The previous checkpoint has the longer name.</summary>
    private protected string NewestCheckpoint() => StateFiles("*.ckpt").MinBy(path => path.Length);

    private protected string OnlyCheckpoint() => Assert.Single(StateFiles("*.ckpt"));
}
