using System.Text.Json.Serialization;
using Cfr.Host.Output;

namespace Cfr.Host.Jobs;

/// <summary>A job at one moment. It never changes, so any thread may read it.</summary>
internal sealed record JobView(JobBody Job)
{
    public ReportBody? Report { get; init; }

    public IReadOnlyList<PointBody> History { get; init; } = [];

    /// <summary>The keys of the limits that the job has reached.</summary>
    public IReadOnlyList<string> LimitsMet { get; init; } = [];

    /// <summary>Why the job can take no target, or null if it can.</summary>
    public string? TargetRefusal { get; init; }

    /// <summary>The time of the last checkpoint if there is work in memory only, or else null.</summary>
    public DateTime? UnsavedSince { get; init; }

    /// <summary>Whether the last checkpoint could not be written.</summary>
    public bool CannotSave { get; init; }

    /// <summary>For a study, what any node needs to find its flops.</summary>
    public StudyPlan? Study { get; init; }

    /// <summary>For a study, its report with every flop. It is too large to send with each view.</summary>
    [JsonIgnore]
    public Lazy<StudyBody>? StudyReport { get; init; }

    /// <summary>Whether the job's tables are to be saved and freed, so that larger ones can take their place.</summary>
    [JsonIgnore]
    public bool NeedsMoreMemory { get; init; }

    [JsonIgnore]
    public bool IsSolving => Job.State is JobState.Queued or JobState.Running;

    /// <summary>Whether the job's file has been read, which every kind of job shows by having limits.</summary>
    [JsonIgnore]
    public bool HasReadFile => Job.Limits is not null;
}
