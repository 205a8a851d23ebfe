namespace Cfr.Host.Jobs;

/// <summary>A job whose file has been read, or one flop of it if it is a study.</summary>
internal sealed record Selection(JobView View, string? Flop)
{
    public string Id => View.Job.Id;

    public JobKind Kind => View.Job.Kind;

    public bool IsWholeStudy => Kind == JobKind.Study && Flop is null;
}
