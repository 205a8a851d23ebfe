using Cfr.Common;
using Cfr.Host.Cluster;
using Cfr.Host.Jobs;

namespace Cfr.Host.Tests;

public sealed class EpochTests : WorkerTestBase
{
    private const string Job = "a.game";

    [Fact]
    public async Task Of_many_nodes_that_take_a_new_job_at_once_only_one_gets_it()
    {
        using var state = new StateFolder(LocalWorker.OptionsFor(Folder.Root));
        var epochs = new Epochs(state);
        for (int round = 0; round < 20; round++)
        {
            string job = $"{round}.game";
            HeldEpochs[] nodes = [.. Enumerable.Range(0, 8).Select(node => Node($"node{node}", epochs))];
            bool[] acquired = await Task.WhenAll(nodes.Select(node => Task.Run(() => node.TryAcquireAsync(job))));
            Assert.Single(acquired, isOwner => isOwner);
            Assert.Single(nodes, node => node.IsCurrent(job));
        }
    }

    [Fact]
    public async Task A_node_outside_the_membership_takes_a_job_only_once_its_owner_has_released_it()
    {
        using var state = new StateFolder(LocalWorker.OptionsFor(Folder.Root));
        var epochs = new Epochs(state);
        HeldEpochs owner = Node("owner", epochs);
        HeldEpochs other = Node("other", epochs);

        Assert.True(await owner.TryAcquireAsync(Job));
        Assert.False(await other.TryAcquireAsync(Job));
        owner.Release(Job);
        Assert.True(await other.TryAcquireAsync(Job));
    }

    [Fact]
    public async Task A_node_that_has_lost_a_job_can_neither_save_nor_remove_nor_release_it()
    {
        using var state = new StateFolder(LocalWorker.OptionsFor(Folder.Root));
        var epochs = new Epochs(state);
        HeldEpochs former = Node("former", epochs);
        await former.TryAcquireAsync(Job);
        string file = Folder.Write("file", "kept");
        using var checkpoint = OutputFile.Fenced(file, epochs.FolderOf(former[Job]));

        Epoch taken = epochs.TryAdvance(former[Job], "successor");

        Assert.True(former.IsLost(Job));
        Assert.ThrowsAny<IOException>(() => checkpoint.Replace(draft => draft.WriteByte(0)));
        Assert.ThrowsAny<IOException>(() => former.DeleteFenced(Job, file));
        former.Release(Job);
        Assert.Equal(taken, epochs.Current(Job));
        Assert.Equal("kept", File.ReadAllText(file));
    }

    private static HeldEpochs Node(string id, Epochs epochs)
    {
        var identity = new NodeIdentity(id, Version: "0.0", UsesTls: false);
        return new HeldEpochs(identity, epochs, new Membership(identity));
    }
}
