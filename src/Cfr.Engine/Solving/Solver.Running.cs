using System.Diagnostics;
using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.PublicTree;
using Cfr.Engine.Solving;

namespace Cfr.Engine;

// This part has the solve loop, and the measurements on its way.
public sealed partial class Solver
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    // The report with which the last run ended.
    private Report? lastStop;

    /// <summary>
    /// Iterates until the rule is met or the token is cancelled. Either way the solve can be saved, or run further.
    /// </summary>
#pragma warning disable RS0027 // The longer overload has no optional parameter, so no call is ambiguous.
    public Report Run(StopRule? stop = null, CancellationToken cancellation = default) =>
        RunInSlices(stop, TimeSpan.MaxValue, progress: null, cancellation);
#pragma warning restore RS0027

    /// <summary>Runs, and reports the progress about ten times a second and at the end.</summary>
    /// <param name="stop">When to stop.</param>
    /// <param name="progress">It is called on this thread, between two iterations.</param>
    /// <param name="cancellation">Ends the run after the current iteration.</param>
    public Report Run(StopRule? stop, IProgress<SolveProgress> progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(progress);
        return RunInSlices(stop, ProgressInterval, progress, cancellation);
    }

    /// <summary>
    /// Iterates for about one slice of time, so that the caller can do other work between slices. However a solve is
    /// sliced, it meets a target or a count of iterations at the same iteration and with the same bits.
    /// </summary>
    /// <param name="stop">
    /// When the solve is over. Its time counts from the start of the whole solve, unless it has a
    /// <see cref="StopRule.ClockStart"/>.
    /// </param>
    /// <param name="slice">When to return. At least one iteration is done, however long it takes.</param>
    /// <param name="cancellation">Ends the slice after the current iteration.</param>
    /// <returns>The last report if the rule is met, and null if it is not met yet.</returns>
    public Report? Advance(StopRule? stop, TimeSpan slice, CancellationToken cancellation = default)
    {
        RequireAbleToIterate();
        StopRule rule = Plan.Resolve(stop);
        double sliceEnd = Math.Min(seconds + slice.TotalSeconds, rule.Deadline);
        long iterationsBefore = Iterations;
        while (true)
        {
            if (ReasonToStop(rule) is { } reason) return Finish(reason, cancellation);
            bool sliceIsOver = Iterations > iterationsBefore && seconds >= sliceEnd;
            if (sliceIsOver || cancellation.IsCancellationRequested) return null;

            if (Iterations >= Plan.WidensAfter) WidenTables();
            long nextTest = Math.Min(MeasurementSchedule.NextAfter(Iterations), rule.Iterations ?? long.MaxValue);
            nextTest = Math.Min(nextTest, Plan.WidensAfter ?? long.MaxValue);
            IterateUpTo(nextTest, sliceEnd - seconds, cancellation);
        }
    }

    /// <summary>Measures, and says why the solve stopped if it has not iterated since.</summary>
    internal Report FinalReport() =>
        Measure() with { StoppedBy = lastStop?.Iterations == Iterations ? lastStop.StoppedBy : null };

    private Report RunInSlices(
        StopRule? stop, TimeSpan slice, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        StopRule rule = Plan.Resolve(stop) with { ClockStart = stop?.ClockStart ?? seconds };
        Report? report = null;
        while (report is null)
        {
            report = Advance(rule, slice, cancellation);
            if (report is null && cancellation.IsCancellationRequested)
                report = Finish(StopReason.Interrupt, cancellation);
            progress?.Report(Progress);
        }
        return report;
    }

    private void RequireAbleToIterate()
    {
        ThrowIfUnusable();
        if (isReadOnly)
        {
            throw new InvalidOperationException(
                "This solver was opened to read a strategy, and has no regrets. Resume a checkpoint to solve further.");
        }
        if (Plan.Setup.Own is { HasCode: false } parts)
        {
            throw new InvalidOperationException(
                $"This solver was opened without {parts.Outline.InWords()}. "
                + "Resume its checkpoint with the same in the options to solve further.");
        }
    }

    /// <summary>Tests the limits, and measures if this iteration is one that may meet the target.</summary>
    private StopReason? ReasonToStop(StopRule rule)
    {
        // In the sequence form exploitability can fall far faster than any power, so no measurement is left out.
        double? distantTarget = Plan.Form == GameForm.PublicTree ? rule.Target : null;
        bool isDue = MeasurementSchedule.IsDue(Iterations, history, distantTarget, Plan.MeasurementSpacing);
        if (isDue || Iterations >= rule.Iterations) AddToHistory(isExtra: !isDue);
        return Plan.LimitsMet(rule, Progress) is [var first, ..] ? first : null;
    }

    private void IterateUpTo(long lastIteration, double secondsLeft, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        double elapsed;
        long done;
        do
        {
            isWithinIteration = true;
            done = IterateSome(Plan.Setup.WarmRounds + Iterations + 1, lastIteration - Iterations);
            isWithinIteration = false;
            Iterations += done;
            elapsed = (double)(Stopwatch.GetTimestamp() - started) / Stopwatch.Frequency;
        }
        while (done > 0
            && Iterations < lastIteration
            && elapsed < secondsLeft
            && !cancellation.IsCancellationRequested);
        seconds += elapsed;
        if (done == 0) NoteLackOfMemory();
    }

    /// <summary>If a user's own part fails, this names the information set, which only the game knows.</summary>
    private long IterateSome(long t, long most)
    {
        try
        {
            return compiled.IterateSome(t, most, Pool);
        }
        catch (BatchException error)
        {
            throw error.ForUser(Game, Plan.Setup.Own!.Outline, t);
        }
    }

    private void WidenTables()
    {
        long started = Stopwatch.GetTimestamp();
        isWithinIteration = true;
        ((CompiledPublicTree)compiled).Widen();
        isWithinIteration = false;
        Plan = Plan.Widened!;
        seconds += Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>The last measurement of a run, which also ends its curve.</summary>
    private Report Finish(StopReason reason, CancellationToken cancellation)
    {
        AddToHistory(isExtra: true);
        lastStop = MeasureUnlessKnown(cancellation) with { StoppedBy = reason };
        return lastStop;
    }

    /// <summary>An extra point stays only while it is the last, so the curve stays short.</summary>
    private void AddToHistory(bool isExtra)
    {
        if (!Plan.IsMeasured) return;
        if (history is [.., var last])
        {
            if (last.Iteration == Iterations && (isExtra || !last.IsExtra)) return;
            if (last.IsExtra) history = history.RemoveAt(history.Count - 1);
        }
        Report report = Measure();
        var point = new HistoryPoint(Iterations, report.Seconds, report.Exploitability);
        history = history.Add(point with { CorrelatedGap = report.CorrelatedGap, IsExtra = isExtra });
    }
}
