using System.Diagnostics;
using Cfr.Engine;

namespace Cfr.Host.Upi;

/// <summary>The commands that solve, their settings, and the solve that runs between commands.</summary>
internal sealed class SolveCommands(TreeSlot slot, ReplyWriter replies)
{
    private const int MostThreads = 1024;
    private const long MostCount = 1_000_000_000;
    private const long MostPartialIterations = 10_000;

    // A command waits for at most this and one iteration.
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);

    // The shares of the pot to which solve_partial solves a flop, a turn and a river.
    private readonly double[] partialAccuracy = [0.0025, 0.001, 0.0005];
    private readonly Stopwatch sinceProgress = new();

    // The target of set_accuracy, if any. It has no other limit.
    private StopRule accuracy = new();
    private bool isAnnounced;

    // A change of strategy or locks brings a new solver with a new count, so the limits are counted down here.
    private long? stepsLeft;
    private TimeSpan? timeLeft;

    public bool IsRunning { get; private set; }

    public Verb[] Verbs =>
    [
        Verb.Ok("go [N] [seconds|steps]", Go),
        Verb.Ok("stop", _ => Stop()),
        Verb.Ok("wait_for_solver", _ => Wait()),
        Verb.Ok("solve_partial NODE", SolvePartial),
        new("calc_results", request => ReplyWriter.Results(slot.Require(request).Measure())),
        Verb.Ok("set_accuracy NUMBER [chips|fraction]", SetAccuracy),
        Verb.Ok("set_recalc_accuracy [FLOP] [TURN] [RIVER]", SetPartialAccuracy),
        Verb.Ok("set_threads COUNT", SetThreads),

        // Stored streets are exact, and all that a file has cut is always solved again.
        Verb.Ok($"set_always_recalc {Verb.FreeText}", _ => { }),
    ];

    /// <summary>Says that a solve has started, which must follow the reply to <c>go</c>.</summary>
    public void AnnounceStart()
    {
        if (!IsRunning || isAnnounced) return;
        isAnnounced = true;
        replies.Tell("SOLVER: started");
        sinceProgress.Restart();
    }

    /// <summary>Gives the running solve, if any, one slice of time.</summary>
    public void Advance()
    {
        if (!IsRunning) return;
        try
        {
            AdvanceSolver(slot.Tree!.SolverToAdvance());
        }
        catch (Exception error)
        {
            // Clients wait for this line, whatever has happened.
            End($"failed: {Failures.Describe(error)}");
        }
    }

    public void Stop()
    {
        if (IsRunning) End("requested");
    }

    private static string Reason(StopReason? reason) => reason switch
    {
        StopReason.Target => "required accuracy reached",
        StopReason.Iterations => "steps done",
        StopReason.Time => "time is up",
        _ => "more precision does not fit in memory",
    };

    private void AdvanceSolver(Solver solver)
    {
        SolveProgress before = solver.Progress;
        StopRule rule = accuracy with
        {
            Iterations = before.Iterations + stepsLeft,
            Time = timeLeft,
            ClockStart = before.Seconds,
        };
        Report? last = solver.Advance(rule, Slice);
        stepsLeft -= solver.Iterations - before.Iterations;
        timeLeft -= TimeSpan.FromSeconds(solver.Progress.Seconds - before.Seconds);
        if (last is not null)
        {
            replies.Progress(last);
            End(Reason(last.StoppedBy));
            return;
        }

        // A solve measures itself now and then, and only those measurements are shown.
        bool wasMeasured = solver.History is [.., var point] && point.Iteration == solver.Iterations;
        if (!wasMeasured || sinceProgress.Elapsed < ProgressInterval) return;
        replies.Progress(solver.Measure());
        sinceProgress.Restart();
    }

    private void End(string reason)
    {
        IsRunning = false;
        isAnnounced = false;
        replies.Tell($"SOLVER: stopped ({reason})");
    }

    private void Go(Request request)
    {
        bool countsSteps = request.Choice(1, "seconds", "steps") == "steps";
        bool hasLimit = request.Arguments.Length > 0;
        long? steps = countsSteps ? request.Whole(0, MostCount) : null;
        TimeSpan? time = hasLimit && !countsSteps ? TimeSpan.FromSeconds(request.Number(0, MostCount)) : null;
        slot.Require(request);

        stepsLeft = steps;
        timeLeft = time;
        IsRunning = true;
    }

    private void Wait()
    {
        while (IsRunning)
            Advance();
    }

    private void SolvePartial(Request request)
    {
        WorkingTree tree = slot.Require(request);
        TreeNode node = TreeNode.Find(tree.Spot, request.Arguments[0]);
        int street = (int)node.Street + node.Line.CardsToDeal;
        double target = partialAccuracy[street] * node.Line.Pot;
        double? targetOfWholeTree = new SolvePlan(tree.Spot).Resolve(accuracy).Target;
        if (targetOfWholeTree > 0) target = Math.Min(target, targetOfWholeTree.Value);
        tree.SolveBelow(node.Line, new StopRule { Target = target, Iterations = MostPartialIterations });
    }

    private void SetAccuracy(Request request)
    {
        bool isFraction = request.Choice(1, "chips", "fraction") == "fraction";
        double number = request.Number(0, MostCount);
        accuracy = isFraction ? new StopRule { TargetPercent = 100 * number } : new StopRule { Target = number };
    }

    private void SetPartialAccuracy(Request request)
    {
        double[] given = [.. request.Arguments.Select((_, street) => request.Number(street, MostCount))];
        given.CopyTo(partialAccuracy, 0);
    }

    private void SetThreads(Request request)
    {
        int count = (int)request.Whole(0, MostThreads);
        slot.Threads = count == 0 ? Environment.ProcessorCount : count;
    }
}
