using Cfr.Engine.Forms;
using ProtoBuf;

namespace Cfr.Engine.Solving;

/// <summary>A measurement in a checkpoint. The field numbers are part of the format.</summary>
[ProtoContract]
internal sealed class StoredScores
{
    [ProtoMember(1)]
    public long Iteration { get; set; }

    [ProtoMember(2)]
    public double Seconds { get; set; }

    [ProtoMember(3)]
    public double[] Values { get; set; } = [];

    [ProtoMember(4)]
    public double[] Gains { get; set; } = [];

    [ProtoMember(5)]
    public double? CorrelatedGap { get; set; }

    /// <summary>This and the next two are for values that were estimated by sampled play.</summary>
    [ProtoMember(6)]
    public double[] ValueErrors { get; set; } = [];

    [ProtoMember(7)]
    public long Plays { get; set; }

    [ProtoMember(8)]
    public double UnmetShare { get; set; }

    public static StoredScores Of(Report report) => new()
    {
        Iteration = report.Iterations,
        Seconds = report.Seconds,
        Values = [.. report.Values],
        Gains = [.. report.Gains],
        CorrelatedGap = report.CorrelatedGap,
        ValueErrors = report.Estimate?.Errors ?? [],
        Plays = report.Estimate?.Plays ?? 0,
        UnmetShare = report.Estimate?.UnmetShare ?? 0,
    };

    public Scores ToScores() => new(Values, Gains, CorrelatedGap)
    {
        Estimate = Plays > 0 ? new PlayEstimate(ValueErrors, Plays, UnmetShare) : null,
    };
}
