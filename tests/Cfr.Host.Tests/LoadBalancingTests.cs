using Cfr.Host.Cluster;
using Cfr.Host.Jobs;

namespace Cfr.Host.Tests;

public class LoadBalancingTests
{
    [Fact]
    public void Moves_end_and_leave_no_core_idle_beside_an_overloaded_node()
    {
        Gen<(int Threads, int Jobs)> shape = Gen.Select(Gen.Int[1, 8], Gen.Int[0, 20]);
        shape.Array[1, 6].ForAll(200, shapes =>
        {
            List<NodeReport> nodes = [.. shapes.Select((node, index) => BusyNode($"{index}", node.Threads, node.Jobs))];
            int mostMoves = shapes.Sum(node => node.Jobs) * nodes.Count;
            for (int moves = 0; LoadBalancing.FindMove(nodes) is { } move; moves++)
            {
                Assert.InRange(moves, 0, mostMoves);
                int source = nodes.IndexOf(move.From);
                int destination = nodes.FindIndex(node => node.Status == move.To);
                nodes[source] = WithJobs(nodes[source], [.. nodes[source].Jobs.Except([move.Job])]);
                nodes[destination] = WithJobs(nodes[destination], [.. nodes[destination].Jobs, move.Job]);
            }

            bool hasIdleCore = nodes.Exists(node => node.Status.Load < node.Status.Threads);
            bool hasOverloadedNode = nodes.Exists(node => node.Status.Load > node.Status.Threads);
            Assert.False(hasIdleCore && hasOverloadedNode);
        });
    }

    [Fact]
    public void A_job_that_waits_for_memory_goes_where_it_fits()
    {
        NodeReport full = IdleNode("full", threads: 1, freeBytes: 0) with
        {
            Jobs = [new JobBody("a") { MemoryBytes = 100 }],
            WaitingForMemory = ["a"],
        };
        NodeReport small = IdleNode("small", threads: 1, freeBytes: 99);
        NodeReport large = IdleNode("large", threads: 1, freeBytes: 100);

        Assert.Null(LoadBalancing.FindMove([full, small]));
        Assert.Equal("large", LoadBalancing.FindMove([full, small, large])?.To.Id);
    }

    private static NodeReport IdleNode(string id, int threads, long freeBytes) =>
        new(new NodeStatus(id, "url", threads, BudgetBytes: 0, freeBytes, Load: 0), Jobs: [], WaitingForMemory: []);

    private static NodeReport BusyNode(string id, int threads, int jobs)
    {
        JobBody[] running = [.. Enumerable.Range(0, jobs).Select(job => new JobBody($"{id}.{job}", JobState.Running))];
        return WithJobs(IdleNode(id, threads, freeBytes: 0), running);
    }

    private static NodeReport WithJobs(NodeReport node, JobBody[] jobs) =>
        node with { Status = node.Status with { Load = jobs.Length }, Jobs = jobs };
}
