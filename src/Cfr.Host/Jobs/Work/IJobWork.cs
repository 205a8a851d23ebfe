using Cfr.Engine;

namespace Cfr.Host.Jobs;

/// <summary>
/// What one kind of job does in its time slices. <see cref="JobRunner"/> makes one each time it reads the job's file.
/// </summary>
internal interface IJobWork
{
    /// <summary>Whether it uses the memory that was reserved for it.</summary>
    bool IsLoaded { get; }

    JobView View();

    /// <summary>Plans the work from the job's limits, its pause and what has been saved. It loads no tables.</summary>
    void ReadRecord();

    /// <summary>Solves and answers for a slice, and first loads the tables if it has none.</summary>
    void Work(TimeSlice slice);

    /// <summary>Returns whether all the work is on disk.</summary>
    bool TrySave();

    /// <summary>Saves the tables, and frees them if that succeeds.</summary>
    void Unload();

    /// <summary>Frees the tables whatever they hold. It is for those that are saved, broken, or taken over.</summary>
    void DiscardTables();

    /// <summary>
    /// For a file that has changed while the tables cannot be saved: goes on in them if the game is still theirs.
    /// </summary>
    bool TryKeepTables(Func<Game> readGame);
}
