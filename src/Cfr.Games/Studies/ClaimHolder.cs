using Cfr.Common;

namespace Cfr.Games.Studies;

/// <summary>
/// One holder of a claim on a flop. Its lock file stands outside the folders that get renamed, since Windows renames no
/// folder that has an open file.
/// </summary>
/// <param name="Folder">The study's folder.</param>
/// <param name="Id">Never used twice.</param>
internal sealed record ClaimHolder(string Folder, string Id)
{
    private const string LockExtension = ".holder";

    /// <summary>The file that is locked for as long as the holder's process lives and wants the flop.</summary>
    public string LockPath => Path.Combine(Folder, $".{Id}{LockExtension}");

    /// <summary>Where a new claim is put together before it is moved into place.</summary>
    public string DraftClaim => Path.Combine(Folder, $".{Id}.draft");

    public static ClaimHolder New(string folder) => new(folder, $"{Guid.NewGuid():N}");

    /// <summary>The flop's holder, alive or not, or null if it has none.</summary>
    public static ClaimHolder? Of(FlopFiles flop)
    {
        if (!Directory.Exists(flop.Claim)) return null;
        string? own = null;
        DiskError.Try(() => own = Directory.EnumerateDirectories(flop.Claim).FirstOrDefault());
        return own is null ? null : new ClaimHolder(flop.Folder, Path.GetFileName(own));
    }

    /// <summary>Deletes what dead processes have left outside their claims.</summary>
    public static void RemoveDead(string folder)
    {
        foreach (string path in Directory.GetFiles(folder, $".*{LockExtension}"))
        {
            var holder = new ClaimHolder(folder, Path.GetFileNameWithoutExtension(path).TrimStart('.'));
            if (Guid.TryParse(holder.Id, out _) && !holder.IsAlive()) holder.Remove();
        }
    }

    /// <summary>The holder's own folder within a flop's claim.</summary>
    public string FolderIn(FlopFiles flop) => Path.Combine(flop.Claim, Id);

    public FileStream Lock() => new(
        LockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);

    /// <summary>It asks for a shared lock, so two that ask at once do not take each other for the holder.</summary>
    public bool IsAlive()
    {
        try
        {
            File.OpenHandle(LockPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite).Dispose();
            return false;
        }
        catch (Exception error) when (DiskError.Is(error))
        {
            // Where the lock cannot be tested, the heartbeat decides.
            return error is not (FileNotFoundException or DirectoryNotFoundException);
        }
    }

    public void Remove()
    {
        if (Directory.Exists(DraftClaim)) DiskError.Try(() => Directory.Delete(DraftClaim, recursive: true));
        DiskError.Try(() => File.Delete(LockPath));
    }
}
