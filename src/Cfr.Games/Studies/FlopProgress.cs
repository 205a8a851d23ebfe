using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Games.Studies;

namespace Cfr.Games;

/// <summary>Where one flop of a study stands.</summary>
public enum FlopState
{
    /// <summary>It has yet to be solved, or solved further.</summary>
    Waiting,

    /// <summary>A solver in this process or another has it.</summary>
    Running,

    /// <summary>Its solution file meets the limits.</summary>
    Done,

    /// <summary>The last try failed, or its solution file cannot be read.</summary>
    Failed,
}

/// <summary>How far one flop of a study had come at one moment.</summary>
public sealed class FlopProgress
{
    /// <summary>A flop whose figures are those of its solution file, if it has one.</summary>
    internal FlopProgress(StudyFlop flop, FlopState state, Report? stored)
    {
        Flop = flop;
        State = state;
        Iterations = stored?.Iterations ?? 0;
        Seconds = stored?.Seconds ?? 0;
        Exploitability = stored?.Exploitability;
        Report = stored;
    }

    /// <summary>The flop, with its name and weight.</summary>
    public StudyFlop Flop { get; }

    /// <summary>Where it stands.</summary>
    public FlopState State { get; }

    /// <summary>The iterations of its unfinished solve if it has one, and else those of its solution.</summary>
    public long Iterations { get; private init; }

    /// <summary>The time that those iterations took.</summary>
    public double Seconds { get; private init; }

    /// <summary>The last measurement of the same solve, or null before the first.</summary>
    public double? Exploitability { get; private init; }

    /// <summary>The report in its solution file, also while it is solved again. It is null without that file.</summary>
    public Report? Report { get; }

    /// <summary>Why it failed, if it did.</summary>
    public string? Error { get; internal init; }

    /// <summary>While it is running, its solver's <see cref="StudySettings.SolverName"/>.</summary>
    public string? SolverName { get; private init; }

    /// <summary>A flop that is being solved, with the figures of its solver's last heartbeat.</summary>
    internal static FlopProgress Running(StudyFlop flop, Report? stored, Heartbeat heartbeat) =>
        new(flop, FlopState.Running, stored)
        {
            Iterations = heartbeat.Iterations,
            Seconds = heartbeat.Seconds,
            Exploitability = heartbeat.Exploitability,
            SolverName = heartbeat.SolverName,
        };

    /// <summary>The same flop with the figures of an unfinished solve.</summary>
    internal FlopProgress At(SolveProgress solve) => new(Flop, State, Report)
    {
        Iterations = solve.Iterations,
        Seconds = solve.Seconds,
        Exploitability = solve.Latest?.Exploitability,
        Error = Error,
        SolverName = SolverName,
    };
}
