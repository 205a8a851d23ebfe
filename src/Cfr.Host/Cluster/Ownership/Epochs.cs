using System.Globalization;
using Cfr.Common;
using Cfr.Host.Jobs;

namespace Cfr.Host.Cluster;

/// <summary>One period of a job's ownership.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Number">Rises with every change of owner.</param>
/// <param name="Node">The owner, or null if the job has been released.</param>
internal sealed record Epoch(string Job, long Number, string? Node);

/// <summary>
/// The fence around each job's checkpoints, for when Orleans has two activations of one grain. A job's epoch is the
/// name of one folder, owners/JOB/NUMBER-NODE. Taking the job renames that folder, which only one node can do. The
/// owner drafts its checkpoints there, so once it has lost the job, the rename that would commit one finds no source.
/// The write does not depend on an earlier check, so there is no moment at which a frozen node could slip through.
/// </summary>
internal sealed class Epochs(StateFolder state)
{
    private const string NoOwner = "free";

    public string FolderOf(Epoch epoch) =>
        Path.Combine(ParentFolder(epoch.Job), $"{epoch.Number}-{epoch.Node ?? NoOwner}");

    public bool IsCurrent(Epoch epoch) => Directory.Exists(FolderOf(epoch));

    /// <summary>Returns null if the job has never had an owner.</summary>
    public Epoch? Current(string job)
    {
        string parent = ParentFolder(job);
        if (!Directory.Exists(parent)) return null;
        return Directory.GetDirectories(parent).Select(folder => Parse(job, folder)).MaxBy(epoch => epoch?.Number);
    }

    /// <summary>Returns the current epoch, after making a first one without an owner if there is none.</summary>
    public Epoch? CurrentOrFirst(string job)
    {
        if (Current(job) is { } current) return current;

        // The folder is made elsewhere and moved into place whole, so that there is never a second first epoch.
        string draft = state.Scratch.NewPath();
        Directory.CreateDirectory(Path.Combine(draft, $"0-{NoOwner}"));
        string parent = ParentFolder(job);
        Directory.CreateDirectory(Path.GetDirectoryName(parent)!);
        if (!DiskError.Try(() => Directory.Move(draft, parent))) Directory.Delete(draft, recursive: true);
        return Current(job);
    }

    /// <summary>Starts the next epoch. Returns null if <paramref name="from"/> is over, or the disk fails.</summary>
    public Epoch? TryAdvance(Epoch from, string? newOwner)
    {
        var next = new Epoch(from.Job, from.Number + 1, newOwner);
        if (!DiskError.Try(() => Directory.Move(FolderOf(from), FolderOf(next)))) return null;
        DiskError.Try(() => DeleteDrafts(next));
        return next;
    }

    private static Epoch? Parse(string job, string folder)
    {
        if (Path.GetFileName(folder).Split('-') is not [var digits, var node]) return null;
        if (!long.TryParse(digits, CultureInfo.InvariantCulture, out long number)) return null;
        return new Epoch(job, number, node == NoOwner ? null : node);
    }

    private string ParentFolder(string job) => Path.Combine(state.Root, "owners", job);

    private void DeleteDrafts(Epoch epoch)
    {
        foreach (string draft in Directory.GetFiles(FolderOf(epoch))) File.Delete(draft);
    }
}
