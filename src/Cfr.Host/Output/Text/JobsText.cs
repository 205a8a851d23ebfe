using System.Text.Json.Nodes;

namespace Cfr.Host.Output;

/// <summary>
/// A worker's jobs, for people. It reads them as loose JSON, since the worker may be of another release.
/// </summary>
internal static class JobsText
{
    public static IEnumerable<string> Table(IEnumerable<JsonNode?> jobs) =>
        Columns.Align([["Job", "State", "Iterations", "Exploitability", ""], .. jobs.Select(Row)]);

    public static IEnumerable<string> Warnings(IEnumerable<JsonNode?> jobs) =>
        jobs.SelectMany(job => job?["warnings"] as JsonArray ?? []).Select(warning => $"{warning}");

    private static string[] Row(JsonNode? job)
    {
        string iterations = $"{(long?)job?["iterations"]:N0}";
        string remark = job?["error"]?.ToString() ?? $"{Flops(job)}  {Nodes(job)}".Trim();
        return [$"{job?["id"]}", $"{job?["state"]}", iterations, Exploitability(job), remark];
    }

    /// <summary>It is empty for a job whose first measurement is still to come.</summary>
    private static string Exploitability(JsonNode? job)
    {
        if ((double?)job?["exploitability"] is { } figure) return $"{ReportText.Figure(figure)} {job?["unit"]}";
        return job?["unmeasured"] is null ? "" : ReportText.NotMeasured;
    }

    private static string Flops(JsonNode? job) =>
        job?["flops"] is JsonObject flops ? $"{(long?)flops["done"]:N0} of {(long?)flops["total"]:N0} flops" : "";

    private static string Nodes(JsonNode? job)
    {
        // Only a cluster's jobs have the field shards.
        if (job?["shards"] is not JsonArray shards) return "";
        return shards.Count > 0 ? string.Join(" + ", shards) : $"{job["node"]}";
    }
}
