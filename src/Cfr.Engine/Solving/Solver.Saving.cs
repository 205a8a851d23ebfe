using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.Solving;
using Cfr.Engine.Strategies;

namespace Cfr.Engine;

// This part writes checkpoints and strategy files.
public sealed partial class Solver
{
    /// <summary>Writes the average strategy: CSV if the name ends in <c>.csv</c>, and else JSON.</summary>
    public void SaveStrategy(string path)
    {
        ThrowIfUnusable();
        StrategyFormat format = Csv.IsNameOfFile(path) ? StrategyFormat.Csv : StrategyFormat.Json;
        OutputFile.Write(path, stream => WriteStrategy(stream, format));
    }

    /// <summary>Writes a checkpoint. A crash at any moment leaves the file's old content or its new one.</summary>
    /// <exception cref="IOException">The disk refuses it, or a running solve owns the file.</exception>
    public void SaveCheckpoint(string path)
    {
        ThrowIfUnusable();
        OutputFile.Write(path, WriteCheckpoint);
    }

    /// <summary>Writes what <see cref="SaveStrategy"/> would to a stream, and leaves the stream open.</summary>
    public void WriteStrategy(Stream stream, StrategyFormat format)
    {
        ArgumentNullException.ThrowIfNull(stream);
        (Game infosets, IStrategy strategy) = Readable;
        StrategyWriter.Write(infosets, strategy, stream, format);
    }

    /// <summary>
    /// Writes what <see cref="SaveCheckpoint"/> would to a stream, and leaves the stream open. With shards it must be a
    /// <see cref="FileStream"/> in their folder, opened with <see cref="FileShare.ReadWrite"/>.
    /// </summary>
    public void WriteCheckpoint(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var header = CheckpointHeader.Of(Game, Plan, Progress, Sampler?.GrownBytes ?? 0);
        CheckpointFile.Write(stream, header, Compiled);
    }

    /// <summary>Begins to copy the strategy of this iteration. Do not iterate until the copy is complete.</summary>
    /// <param name="store">
    /// An empty stream that can read, write and seek. Close it when the snapshot is no longer read.
    /// </param>
    public StrategySnapshot BeginSnapshot(Stream store)
    {
        ArgumentNullException.ThrowIfNull(store);
        if (store is not { CanRead: true, CanWrite: true, CanSeek: true, Length: 0 })
            throw new ArgumentException("The stream must be empty, and able to read, write and seek.", nameof(store));
        return new StrategySnapshot(this, store);
    }
}
