using System.Text.Json.Serialization;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Host.Output;

namespace Cfr.Host.Jobs;

/// <summary>A job as the routes list it.</summary>
internal sealed record JobBody(string Id, JobState State = JobState.Queued, long Iterations = 0)
{
    /// <summary>A job counts as a game until its file has been read.</summary>
    public JobKind Kind { get; init; }

    /// <summary>For a study, the weighted mean over the flops that have a solution.</summary>
    public double? Exploitability { get; init; }

    /// <summary>The last measurement's gap, if the job seeks a correlated equilibrium.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? CorrelatedGap { get; init; }

    /// <summary>If the game is too large to list, why the job has no exploitability.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Unmeasured { get; init; }

    public string? Unit { get; init; }

    public double Seconds { get; init; }

    /// <summary>When the job stops, with the defaults filled in and the target in payoff units.</summary>
    public JobLimits? Limits { get; init; }

    /// <summary>The starting pot, if the game is a hold'em spot.</summary>
    public double? Pot { get; init; }

    /// <summary>In a spot for prizes, what winning that pot is worth in the job's unit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? PotValue { get; init; }

    /// <summary>In a spot for prizes, what its pots and bets are counted in.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ChipUnit { get; init; }

    /// <summary>The flops of a spot that starts before the flop.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? DealtFlops { get; init; }

    /// <summary>The cards in a hand, if the game is poker.</summary>
    public int? HoleCards { get; init; }

    /// <summary>Why the solve may not reach a Nash equilibrium, if it may not.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Caveat { get; init; }

    /// <summary>A guess at the share done, from 0 to 1.</summary>
    public double Progress { get; init; }

    /// <summary>The bits of a table entry.</summary>
    public int? Precision { get; init; }

    /// <summary>What the job's tables take while they are loaded, on each node if it is split.</summary>
    public long MemoryBytes { get; init; }

    public string? Error { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The URL of the worker that runs the job, or last ran it.</summary>
    public string? Node { get; init; }

    /// <summary>
    /// In a cluster, the URLs of the nodes that the job is or last was split over; empty if it is not.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Shards { get; init; }

    /// <summary>The nodes that the job is to be split over, if more than one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int ShardsWanted { get; init; }

    /// <summary>For a study, how many of its flops are in each state.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FlopCounts? Flops { get; init; }

    /// <summary>For a study, the solved flop with the highest exploitability.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WorstFlop? Worst { get; init; }

    /// <summary>The fields that depend on the game alone.</summary>
    public static JobBody Of(Game game, JobKind kind)
    {
        PokerTree? poker = game.AsPoker();
        bool isForPrizes = poker is { IsForPrizes: true };
        return new JobBody(Id: "")
        {
            Kind = kind,
            Unit = game.Unit,
            Pot = game.Pot,
            PotValue = isForPrizes ? game.PotValue : null,
            ChipUnit = isForPrizes ? poker!.ChipUnit : null,
            DealtFlops = poker?.Flops,
            HoleCards = poker?.HoleCards,
            Caveat = game.Size.ExceededLimit is null ? ReportText.Caveat(game) : null,
        };
    }
}

internal sealed record JobLimits(double? Target, long? Iterations, double? Seconds)
{
    public static JobLimits Of(StopRule rule) => new(rule.Target, rule.Iterations, rule.Time?.TotalSeconds);
}

internal sealed record FlopCounts(int Total, int Waiting, int Running, int Done, int Failed)
{
    public static FlopCounts Of(StudyProgress study) =>
        new(study.Flops.Count, study.Waiting, study.Running, study.Done, study.Failed);
}

internal sealed record WorstFlop(string Name, double Exploitability)
{
    /// <summary>Returns null until a flop is solved.</summary>
    public static WorstFlop? Of(StudyProgress study) =>
        study.Worst is { Report: { } report } worst ? new WorstFlop(worst.Flop.Name, report.Exploitability) : null;
}
