using Cfr.Games.Poker;

namespace Cfr.Games.Tests;

/// <summary>What the tests of a study's folder start from: a place for it, and short ways to solve into it.</summary>
public abstract class StudyRunTestBase : IDisposable
{
    /// <summary>What a folder of <see cref="TinyStudy.TwoFlops"/> holds once both are done.</summary>
    private protected static readonly string[] FinishedEntries = ["9h8h4c.solution", "Ks7d2c.solution", "study.toml"];

    private protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private protected TemporaryFolder Scratch { get; } = new();

    private protected List<string> Warnings { get; } = [];

    private protected string Root => Scratch["study"];

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A slice without length is one iteration.</summary>
    private protected static void Iterate(StudySolver solver, int iterations)
    {
        for (int done = 0; done < iterations; done++)
            Assert.Equal(StudyStep.Working, solver.Advance(TimeSpan.Zero, Cancellation));
    }

    /// <summary>The report of a flop that is solved as a spot of its own, without a break.</summary>
    private protected static Report SolvedAlone(Study study, int flop, long iterations)
    {
        using Solver solver = Solves.Start(study.GameOf(study.Flops[flop]));
        return solver.RunTo(iterations);
    }

    private protected static FlopState[] States(StudyProgress progress) =>
        [.. progress.Flops.Select(flop => flop.State)];

    private protected string PathOf(string name) => Path.Combine(Root, name);

    private protected StudyFolder Create(string flops = TinyStudy.TwoFlops) =>
        StudyFolder.Create(Root, TinyStudy.Parse(flops));

    private protected StudySettings Settings(long iterations = 4) => new()
    {
        Options = new SolverOptions { Threads = 1 },
        Stop = new StopRule { Iterations = iterations },
        Warn = Warnings.Add,
    };

    private protected StudyProgress Solve(StudyFolder folder, StudySettings settings = null)
    {
        using var solver = new StudySolver(folder, settings ?? Settings());
        return solver.Run(progress: null, Cancellation);
    }
}
