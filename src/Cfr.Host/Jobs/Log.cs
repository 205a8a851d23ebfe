using System.Net;
using Microsoft.Extensions.Logging;

namespace Cfr.Host.Jobs;

/// <summary>The worker's log events. Callers pass names and messages that are already safe to print.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Watching {Folder} and listening on {Url}")]
    public static partial void Listening(this ILogger log, string folder, string url);

    [LoggerMessage(2, LogLevel.Information, "{Job} started at iteration {Iterations}")]
    public static partial void Started(this ILogger log, string job, long iterations);

    [LoggerMessage(
        3,
        LogLevel.Information,
        "{Job} is done after {Iterations} iterations, stopped by {Reason}: exploitability {Exploitability}")]
    public static partial void Done(
        this ILogger log, string job, long iterations, string? reason, string exploitability);

    [LoggerMessage(4, LogLevel.Warning, "{Job} failed: {Error}")]
    public static partial void Failed(this ILogger log, string job, string error, Exception? fault);

    [LoggerMessage(5, LogLevel.Warning, "{Warning}")]
    public static partial void Warned(this ILogger log, string warning);

    [LoggerMessage(6, LogLevel.Information, "{Job} left the folder; its checkpoints are kept")]
    public static partial void Removed(this ILogger log, string job);

    [LoggerMessage(7, LogLevel.Information, "Stopped, after saving every job")]
    public static partial void Stopped(this ILogger log);

    [LoggerMessage(8, LogLevel.Information, "{Job} keeps the work that it had as {Former}")]
    public static partial void Renamed(this ILogger log, string former, string job);

    [LoggerMessage(9, LogLevel.Information, "{Job} is deleted; its file and checkpoints are in {Folder}")]
    public static partial void Deleted(this ILogger log, string job, string folder);

    [LoggerMessage(10, LogLevel.Error, "A request met a fault in Cfr")]
    public static partial void Faulted(this ILogger log, Exception fault);

    [LoggerMessage(11, LogLevel.Information, "Joined the cluster of {Redis} from {Address}; nodes now: {Nodes}")]
    public static partial void Joined(this ILogger log, string redis, IPEndPoint address, int nodes);

    [LoggerMessage(12, LogLevel.Information, "Holding shard {Shard} of {Shards} of {Job}")]
    public static partial void ShardOpened(this ILogger log, string job, int shard, int shards);

    [LoggerMessage(13, LogLevel.Error, "One of the node's periodic tasks met a fault in Cfr, and will be tried again")]
    public static partial void PeriodicTaskFaulted(this ILogger log, Exception fault);

    [LoggerMessage(14, LogLevel.Information, "{Job} started with {Done} of {Flops} flops done")]
    public static partial void StudyStarted(this ILogger log, string job, int done, int flops);

    [LoggerMessage(15, LogLevel.Information, "{Job} is done: {Done} of {Flops} flops are solved")]
    public static partial void StudyDone(this ILogger log, string job, int done, int flops);

    [LoggerMessage(16, LogLevel.Information, "Helping with the flops of {Job}")]
    public static partial void Helping(this ILogger log, string job);
}
