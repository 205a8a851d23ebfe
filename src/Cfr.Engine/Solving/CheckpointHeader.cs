using Cfr.Engine.Forms;
using ProtoBuf;

namespace Cfr.Engine.Solving;

[ProtoContract]
internal sealed class CheckpointHeader
{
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

    /// <summary>Every setting spelled out, so that a solve goes on unchanged even if its algorithm's name is retuned.</summary>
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

    /// <summary>The curve and the last measurement. Those of the average and those of the last strategy do not mix.</summary>
    public Progress ProgressOf(Game game, bool current)
    {
        if (current != Current) return new Progress(Iterations, Seconds, [], null);
        Report? latest = Latest is { } scores && scores.Values.Length == game.Players.Count && scores.Gains.Length == game.Players.Count
            ? Report.Of(game, new Scores(scores.Values, scores.Gains, scores.CorrelatedGap)) with { Algorithm = Algorithm, Iterations = scores.Iteration, Seconds = scores.Seconds }
            : null;
        return new Progress(
            Iterations, Seconds, [.. History.Select(point => new HistoryPoint(point.Iteration, point.Seconds, point.Exploitability) { CorrelatedGap = point.CorrelatedGap })], latest);
    }
}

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
}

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

    public static StoredScores Of(Report report) =>
        new() { Iteration = report.Iterations, Seconds = report.Seconds, Values = [.. report.Values], Gains = [.. report.Gains], CorrelatedGap = report.CorrelatedGap };
}
