using Cfr.Host.Jobs;
using Cfr.Host.Output;
using Orleans.Concurrency;

namespace Cfr.Host.Cluster;

/// <summary>A job's address in the cluster. Its <see cref="Home"/> is the node that the caller believes owns the job.</summary>
internal interface IJobGrain : IGrainWithStringKey
{
    /// <summary>A <see cref="JobOrder"/> as JSON. Loading or saving a large job takes long, and a call to a node that dies fails at once.</summary>
    [ResponseTimeout("1.00:00:00")]
    Task<Reply> CallAsync(string order, CancellationToken abandoned);
}

/// <summary>A node's address.</summary>
internal interface INodeGrain : IGrainWithStringKey
{
    [ResponseTimeout("00:00:02")]
    Task<string> StatusAsync();

    /// <summary>Calls are numbered from 0, which opens the shard. One that is sent again gets its first reply.</summary>
    [ResponseTimeout("1.00:00:00")]
    Task<Reply> ShardAsync(string session, long number, Immutable<byte[]> request);
}

/// <summary>An answer, or a refusal with its HTTP status. Errors travel this way, since Orleans will not carry exceptions that it does not know.</summary>
[GenerateSerializer, Immutable]
internal sealed record Reply(int Status, string Text, byte[] Bytes)
{
    public const int Ok = 200, Gone = 410, Misdirected = 421, Damaged = 422;

    public static Reply Of(string text) => new(Ok, text, []);

    public static Reply Refusing(int status, string why) => new(status, why, []);
}

/// <summary>Holds no state and never solves: the epoch says who owns the job, and the node's board runs it. So two activations do no harm.</summary>
[Reentrant, AtHome]
internal sealed class JobGrain(OwnedJobs holdings) : Grain, IJobGrain
{
    public async Task<Reply> CallAsync(string order, CancellationToken abandoned)
    {
        string id = Home.NameIn(this.GetPrimaryKeyString());
        Reply reply = await Task.Run(() => holdings.ObeyAsync(id, Json.Read<JobOrder>(order), abandoned), CancellationToken.None);
        if (!holdings.Has(id)) DeactivateOnIdle();
        return reply;
    }
}

[Reentrant, AtHome]
internal sealed class NodeGrain(OwnedJobs holdings, ShardHost shards) : Grain, INodeGrain
{
    public Task<string> StatusAsync() => Task.Run(() => Json.Text(holdings.Status()));

    public Task<Reply> ShardAsync(string session, long number, Immutable<byte[]> request) => shards.CallAsync(session, number, request.Value);
}

internal enum JobVerb { Take, Release, Refresh, Find, Tell, Ask, ReadDownload, CloseDownload }

internal sealed record JobOrder(JobVerb Verb, JobEvent Event = default, Query? Query = null);
