using Cfr.Host.Tests;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace Cfr.Host.Tests;

/// <summary>Starts the longest classes first, so that none of them runs alone at the end.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] LongestClasses =
    [
        nameof(RedisOutageTests), nameof(ManualTests), nameof(ShardFailoverTests), nameof(ClusterStartupTests),
        nameof(DashboardJobTests), nameof(StalledNodeTests), nameof(ClusterTests), nameof(DashboardNodeTests),
        nameof(FailoverTests), nameof(ClusterJobIdentityTests), nameof(SamplingTests), nameof(FaultTests),
        nameof(StudyJobTests), nameof(DashboardSetupTests), nameof(BudgetTests), nameof(WorkRetentionTests),
        nameof(JobIdentityTests), nameof(WideningTests), nameof(ShardHostTests), nameof(ArchitectureTests),
        nameof(DashboardLockTests), nameof(DashboardReportTests), nameof(WorkerTests),
    ];

    public IReadOnlyCollection<TCollection> OrderTestCollections<TCollection>(
        IReadOnlyCollection<TCollection> testCollections)
        where TCollection : ITestCollection =>
        [.. testCollections.OrderBy(collection => RankOf(collection.TestCollectionDisplayName))];

    /// <summary>Each class is a collection, whose name holds the full name of the class.</summary>
    private static int RankOf(string collection)
    {
        int rank = Array.FindIndex(LongestClasses, name => collection.Contains($".{name}", StringComparison.Ordinal));
        return rank >= 0 ? rank : LongestClasses.Length;
    }
}
