using Cfr.Engine.Minimizers;
using ProtoBuf;

namespace Cfr.Engine.Solving;

/// <summary>The first block of a checkpoint. The field numbers are part of the stored format.</summary>
[ProtoContract]
internal sealed class CheckpointHeader
{
    private const int LongestTitle = 200;

    [ProtoMember(1)]
    public int Version { get; set; }

    [ProtoMember(2)]
    public string Fingerprint { get; set; } = "";

    /// <summary>The title, for messages only.</summary>
    [ProtoMember(3)]
    public string Game { get; set; } = "";

    /// <summary>As the user wrote it.</summary>
    [ProtoMember(4)]
    public string Algorithm { get; set; } = "";

    /// <summary>Every setting spelled out, so that a solve goes on unchanged if its algorithm is retuned.</summary>
    [ProtoMember(5)]
    public string Settings { get; set; } = "";

    [ProtoMember(6)]
    public int Precision { get; set; }

    [ProtoMember(7)]
    public long Iterations { get; set; }

    [ProtoMember(8)]
    public double Seconds { get; set; }

    [ProtoMember(9)]
    public List<StoredPoint> History { get; set; } = [];

    [ProtoMember(10)]
    public Concept Concept { get; set; }

    /// <summary>Whether the history is that of the last strategy.</summary>
    [ProtoMember(11)]
    public bool Current { get; set; }

    /// <summary>The last measurement, so that a worker can report on a job without loading its tables.</summary>
    [ProtoMember(12)]
    public StoredScores? Latest { get; set; }

    /// <summary>From format 2: whether the 16-bit tables were not asked for, and are to be widened.</summary>
    [ProtoMember(13)]
    public bool Widens { get; set; }

    /// <summary>From format 2: whether the tables have 16 bits, and hold the average as shares.</summary>
    [ProtoMember(14)]
    public bool HasShares { get; set; }

    /// <summary>From format 2: the rounds of a warm start, which came before the iterations.</summary>
    [ProtoMember(15)]
    public long WarmRounds { get; set; }

    /// <summary>From format 3: what a solve that samples needs beyond its settings.</summary>
    [ProtoMember(16)]
    public StoredSampling? Sampling { get; set; }

    /// <summary>From format 3: the parts of the rule that the user supplied.</summary>
    [ProtoMember(30)]
    public StoredOwnParts? OwnParts { get; set; }

    /// <summary>The form is not stored, since each of its precisions belongs to one.</summary>
    public GameForm Form => SolverOptions.FormWith(Precision);

    /// <summary>Whether the fields hold values that a solver could have written.</summary>
    public bool IsPlausible => Version >= 1
        && Iterations >= 0
        && WarmRounds is >= 0 and <= int.MaxValue
        && Seconds >= 0
        && Precision is 64 or 32 or 16
        && (Precision == 16 || !(Widens || HasShares))
        && (OwnParts is null || (OwnParts.IsPlausible && Precision != 16))
        && Enum.IsDefined(Concept)
        && Sampling is null or { IsPlausible: true };

    public static CheckpointHeader Of(Game game, SolvePlan plan, SolveProgress progress, long grownBytes = 0) => new()
    {
        Version = plan.Setup is { Own: null, Sampling: null } ? CheckpointFile.EarlierVersion : CheckpointFile.Version,
        Fingerprint = plan.Grows ? game.RulesFingerprint : game.Fingerprint,
        Game = game.Title[..Math.Min(game.Title.Length, LongestTitle)],
        Algorithm = plan.WrittenAlgorithm,
        Settings = RuleKeys.Format(plan.Setup.Rule),
        Precision = plan.Precision,
        Iterations = progress.Iterations,
        Seconds = progress.Seconds,
        History = [.. progress.History.Select(StoredPoint.Of)],
        Concept = plan.Setup.Concept,
        Current = plan.Setup.Current,
        Widens = plan.Setup.Widens,
        WarmRounds = plan.Setup.WarmRounds,
        HasShares = plan.Precision == 16 && !plan.Setup.HasPlainSums,
        OwnParts = StoredOwnParts.Of(plan.Setup.Own?.Outline),
        Latest = progress.Latest is { } latest ? StoredScores.Of(latest) : null,
        Sampling = plan.Setup.Sampling is { } sampling ? StoredSampling.Of(sampling, grownBytes, progress) : null,
    };

    /// <summary>Measurements of the average and of the last strategy do not mix, so one kind is dropped.</summary>
    public SolveProgress ProgressOf(Game game, bool current)
    {
        HistoryPoint[] history = current == Current ? [.. History.Select(point => point.ToHistoryPoint())] : [];
        Report? latest = current == Current ? LatestReport(game) : null;
        return new SolveProgress(Iterations, Seconds, history, latest) { NeededGrowth = Sampling?.NeededGrowth ?? 0 };
    }

    private Report? LatestReport(Game game)
    {
        int players = game.Players.Count;
        if (Latest is null || Latest.Values.Length != players) return null;
        if (Latest.Gains.Length != players && Latest.ValueErrors.Length != players) return null;
        var report = Report.Of(game, Latest.ToScores());
        string algorithm = OwnParts?.Outline.NameWith(Algorithm) ?? Algorithm;
        return report with { Algorithm = algorithm, Iterations = Latest.Iteration, Seconds = Latest.Seconds };
    }
}
