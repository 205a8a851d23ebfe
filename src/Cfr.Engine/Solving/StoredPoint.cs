using ProtoBuf;

namespace Cfr.Engine.Solving;

/// <summary>A <see cref="HistoryPoint"/> in a checkpoint. The field numbers are part of the format.</summary>
[ProtoContract]
internal sealed class StoredPoint
{
    [ProtoMember(1)]
    public long Iteration { get; set; }

    [ProtoMember(2)]
    public double Seconds { get; set; }

    [ProtoMember(3)]
    public double Exploitability { get; set; }

    [ProtoMember(4)]
    public double? CorrelatedGap { get; set; }

    /// <summary>From format 2. In format 1, the extra points are those off the schedule.</summary>
    [ProtoMember(5)]
    public bool IsExtra { get; set; }

    public static StoredPoint Of(HistoryPoint point) => new()
    {
        Iteration = point.Iteration,
        Seconds = point.Seconds,
        Exploitability = point.Exploitability,
        CorrelatedGap = point.CorrelatedGap,
        IsExtra = point.IsExtra,
    };

    public HistoryPoint ToHistoryPoint() => new(Iteration, Seconds, Exploitability)
    {
        CorrelatedGap = CorrelatedGap,
        IsExtra = IsExtra || !MeasurementSchedule.Contains(Iteration),
    };
}
