using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.Storage;
using ProtoBuf;

namespace Cfr.Engine.Solving;

/// <summary>
/// A checkpoint opened for reading: a signature, a header in one block, then the tables. docs/stored-files.md has the
/// format.
/// </summary>
internal sealed class CheckpointFile : IDisposable
{
    public const int Version = 3;

    /// <summary>A checkpoint that needs nothing newer keeps this version, so that earlier releases open it.</summary>
    public const int EarlierVersion = 2;

    private readonly string path;
    private readonly Game game;
    private readonly FileStream file;
    private readonly BlockReader blocks;

    /// <summary>Opens the file and checks that it belongs to the game.</summary>
    public CheckpointFile(string path, Game game)
    {
        this.path = path;
        this.game = game;
        file = InputFile.Open(path);
        try
        {
            RequireSignature();
            blocks = new BlockReader(file, path);
            Header = ReadHeader();
            RequireKnownVersion();
            RequireSameGame();
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public CheckpointHeader Header { get; }

    private static ReadOnlySpan<byte> Signature => "CFRCKPT\n"u8;

    /// <summary>Reads as many bytes as the signature has.</summary>
    public static bool HasSignature(Stream file) =>
        InputFile.ReadStart(file, Signature.Length).AsSpan().SequenceEqual(Signature);

    public static void Write(Stream file, CheckpointHeader header, ICompiledGame tables)
    {
        using var headerBytes = new MemoryStream();
        Serializer.Serialize(headerBytes, header);
        file.Write(Signature);
        var blocks = new BlockWriter(file);
        blocks.Transfer(headerBytes.ToArray());
        blocks.EndBlock();
        tables.Save(blocks);
        blocks.EndFile();
    }

    /// <inheritdoc cref="CheckpointPlanner.PlanWith"/>
    public SolvePlan PlanWith(SolverOptions options, bool needsOwnCode) =>
        new CheckpointPlanner(Header, game, path).PlanWith(options, needsOwnCode);

    public void ReadTables(ICompiledGame tables)
    {
        tables.Load(blocks);
        blocks.RequireEnd();
    }

    /// <summary>Checks the tables' checksums instead of reading them.</summary>
    public void Verify() => blocks.VerifyRest();

    public void Dispose() => file.Dispose();

    private void RequireSignature()
    {
        if (HasSignature(file)) return;
        const string Cure = "Name a checkpoint, or a new file to write one to. A strategy file cannot be resumed";
        throw new InputException(path, "this is not a Cfr checkpoint", Cure) { IsDamagedCheckpoint = true };
    }

    private void RequireKnownVersion()
    {
        if (Header.Version <= Version) return;
        throw new InputException(
            path,
            $"this checkpoint has format {Header.Version}, and this Cfr reads up to {Version}",
            "Open it with a newer Cfr");
    }

    private void RequireSameGame()
    {
        bool isFromRules = Header.Sampling is { FromRules: true } && game.HasRules;
        if (Header.Fingerprint == (isFromRules ? game.RulesFingerprint : game.Fingerprint)) return;
        throw new InputException(
            path,
            $"this checkpoint is for another game, {Printable.Quote(Header.Game)} with other rules or payoffs than "
            + $"{game.Source} has now",
            "Give the game it was made with, or another checkpoint file");
    }

    private CheckpointHeader ReadHeader()
    {
        try
        {
            CheckpointHeader header = Serializer.Deserialize<CheckpointHeader>(blocks.ReadBlock());

            // A newer format may allow other values, and is refused for its version.
            if (header.Version > Version || header.IsPlausible) return header;
        }
        catch (Exception error) when (
            error is ProtoException or EndOfStreamException or InvalidOperationException or OverflowException)
        {
            // It is refused below, like a header that parses but makes no sense.
        }
        throw blocks.Damaged("its header cannot be read");
    }
}
