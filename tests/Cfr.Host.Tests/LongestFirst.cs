using Cfr.Host.Tests;
using Xunit.Sdk;
using Xunit.v3;

// The tests mostly wait for timeouts, polls and other processes, so it takes several at once to keep two cores busy.
[assembly: Parallelization(MaxThreads = 6)]
[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace Cfr.Host.Tests;

/// <summary>Starts the longest classes first, so that none of them runs alone at the end.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] LongestClasses =
    [
        nameof(RedisOutageTests), nameof(ManualTests), nameof(StalledNodeTests), nameof(ClusterStartupTests),
        nameof(ClusterTests), nameof(DashboardJobTests), nameof(ShardFailoverTests), nameof(DashboardNodeTests),
        nameof(ClusterJobIdentityTests), nameof(FailoverTests), nameof(SamplingTests), nameof(DashboardSetupTests),
        nameof(StudyJobTests), nameof(FaultTests), nameof(BudgetTests), nameof(SpotRouteTests),
        nameof(DashboardLockTests), nameof(DashboardReportTests), nameof(WideningTests),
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
