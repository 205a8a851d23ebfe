namespace Cfr.Host.Tests;

/// <summary>What the tests of a running worker start from: an empty folder, and games to put in it.</summary>
public abstract class WorkerScene : IDisposable
{
    private protected const string Endless = "1000000000000";

    private protected static readonly string Kuhn = File.ReadAllText(Samples.GamePath("kuhn.game")), Leduc = File.ReadAllText(Samples.GamePath("leduc.game"));

    private protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private protected TemporaryFolder Folder { get; } = new();

    public void Dispose()
    {
        StopProcesses();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected virtual void StopProcesses()
    {
    }

    /// <summary>The strategy file of a solve that nothing has interrupted.</summary>
    private protected byte[] Unbroken(string name, long iterations)
    {
        using Solver solver = Solves.Start(GameFile.Load(Folder[name]));
        solver.RunTo(iterations);
        return solver.StrategyBytes();
    }

    private protected string[] StateFiles(string pattern) => Directory.GetFiles(Folder[".cfr"], pattern, SearchOption.AllDirectories);
}
