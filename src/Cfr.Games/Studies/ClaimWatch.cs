using System.Diagnostics;

namespace Cfr.Games.Studies;

/// <summary>Tells which of the others' claims may be taken over. It reads only this process's own clock.</summary>
internal sealed class ClaimWatch(TimeSpan takeOverAfter)
{
    private readonly Dictionary<FlopFiles, Sighting> sightings = [];

    /// <summary>Whether the holder is dead, or its heartbeat has stood still since an earlier call long ago.</summary>
    public bool IsAbandoned(FlopFiles flop, ClaimHolder holder)
    {
        if (!holder.IsAlive()) return true;

        long beats = Heartbeat.Read(holder.FolderIn(flop)).Count;
        if (sightings.TryGetValue(flop, out Sighting? earlier) && earlier.Holder == holder && earlier.Beats == beats)
            return Stopwatch.GetElapsedTime(earlier.Timestamp) >= takeOverAfter;

        sightings[flop] = new Sighting(holder, beats, Stopwatch.GetTimestamp());
        return false;
    }

    private sealed record Sighting(ClaimHolder Holder, long Beats, long Timestamp);
}
