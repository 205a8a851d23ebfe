using System.Collections.Concurrent;
using Cfr.Host.Jobs;

namespace Cfr.Host.Cluster;

/// <summary>
/// Lists the jobs of all nodes, with one call to each node and not one to each grain. A job whose node does not answer
/// is shown as it last was, and as queued once that node has left the membership.
/// </summary>
internal sealed class ClusterJobList(StateFolder state, ClusterStatus cluster, Membership membership)
{
    private readonly ConcurrentDictionary<string, NodeReport> lastReports = [];

    public async Task<JobBody[]> ListAsync()
    {
        NodeReport[] reports = await cluster.GetReportsAsync();
        foreach (NodeReport report in reports) lastReports[report.Status.Id] = report;
        string[] ids = [.. state.SharedGames()];
        Dictionary<string, JobBody> reported = ById(reports.SelectMany(report => report.Jobs));
        HashSet<string> unreported = [.. ids.Where(id => !reported.ContainsKey(id))];

        List<JobBody> lastKnown = [];
        IEnumerable<string> silentNodes = lastReports.Keys.Except(reports.Select(report => report.Status.Id));
        foreach (string node in silentNodes) lastKnown.AddRange(RecallJobs(node, unreported));
        Dictionary<string, JobBody> recalled = ById(lastKnown);

        JobBody Find(string id) => reported.GetValueOrDefault(id) ?? recalled.GetValueOrDefault(id) ?? new JobBody(id);
        return [.. ids.Select(Find)];
    }

    /// <summary>A node that was taken for dead reports its job until it notices, beside the new owner.</summary>
    private static Dictionary<string, JobBody> ById(IEnumerable<JobBody> jobs) => jobs
        .GroupBy(job => job.Id)
        .ToDictionary(copies => copies.Key, copies => copies.MaxBy(job => job.Iterations)!);

    /// <summary>Also forgets a node that has left, once none of its jobs is without an owner.</summary>
    private IEnumerable<JobBody> RecallJobs(string node, HashSet<string> unreported)
    {
        if (!lastReports.TryGetValue(node, out NodeReport? report)) return [];
        JobBody[] jobs = [.. report.Jobs.Where(job => unreported.Contains(job.Id))];
        if (membership.SiloOf(node) is not null) return jobs;
        if (jobs.Length == 0) lastReports.TryRemove(node, out _);
        return jobs.Select(job => job.State == JobState.Running ? job with { State = JobState.Queued } : job);
    }
}
