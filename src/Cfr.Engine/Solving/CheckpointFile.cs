using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Storage;
using ProtoBuf;

namespace Cfr.Engine.Solving;

/// <summary>A checkpoint opened for reading: a signature, a header in one block, then the tables. docs/checkpoints.md has the format.</summary>
internal sealed class CheckpointFile : IDisposable
{
    public const int Version = 1;

    private readonly string path;
    private readonly FileStream file;
    private readonly BlockReader blocks;

    /// <summary>Opens the file and checks that it belongs to the game.</summary>
    public CheckpointFile(string path, Game game)
    {
        (this.path, file) = (path, InputFile.Open(path));
        try
        {
            if (!HasSignature(file))
                throw new InputException(path, "this is not a Cfr checkpoint", "Name a checkpoint, or a new file to write one to") { IsDamage = true };
            blocks = new BlockReader(file, path);
            Header = ReadHeader();
            if (Header.Version > Version)
                throw new InputException(path, $"this checkpoint has format {Header.Version}, and this Cfr reads up to {Version}", "Open it with a newer Cfr");
            if (Header.Fingerprint != FingerprintOf(game))
            {
                throw new InputException(path, $"this checkpoint is for another game, {Printable.Quote(Header.Game)} with other rules or payoffs than {game.Source} has now",
                    "Give the game it was made with, or another checkpoint file");
            }
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public CheckpointHeader Header { get; }

    private static ReadOnlySpan<byte> Signature => "CFRCKPT\n"u8;

    public static string FingerprintOf(Game game) => game.Facts.Fingerprint.ToString("x32", System.Globalization.CultureInfo.InvariantCulture);

    public static bool IsOne(string path)
    {
        using FileStream file = InputFile.Open(path);
        return HasSignature(file);
    }

    public static void Write(Stream file, CheckpointHeader header, ICompiledGame form)
    {
        using var bytes = new MemoryStream();
        Serializer.Serialize(bytes, header);
        file.Write(Signature);
        var blocks = new BlockWriter(file);
        blocks.Transfer(bytes.ToArray());
        blocks.EndBlock();
        form.Save(blocks);
        blocks.EndFile();
    }

    /// <summary>The setup that the solve had. Options may leave it out, but not contradict it.</summary>
    public Setup SetupFor(Game game, SolverOptions options)
    {
        if (options.Concept is { } concept && concept != Header.Concept)
            throw new InputException(path, $"this checkpoint was made for the concept {Header.Concept}, not {concept}".ToLowerInvariant(), "Leave the concept out, or use another checkpoint file");
        Setup asked = (options with { Precision = Header.Precision, Concept = Header.Concept }).SetupFor(game);
        Setup setup = asked with { Rule = RuleKeys.Apply(new Rule(), Header.Settings, path) };
        if (options.Precision is { } precision && precision != Header.Precision)
            throw new InputException(path, $"this checkpoint has precision {Header.Precision}, not {precision}", "Leave the precision out, or use another checkpoint file");
        if (options.Algorithm is { } wanted && wanted.ToString() != Header.Algorithm && asked.Rule != setup.Rule)
            throw new InputException(path, $"this checkpoint was made with {Header.Algorithm}, not {wanted}", "Leave the algorithm out, or use another checkpoint file");
        return setup;
    }

    public void ReadTables(ICompiledGame form)
    {
        form.Load(blocks);
        blocks.RequireEnd();
    }

    /// <summary>Checks the tables' checksums instead of reading them.</summary>
    public void Verify() => blocks.Skip();

    public void Dispose() => file.Dispose();

    private static bool HasSignature(FileStream file)
    {
        Span<byte> start = stackalloc byte[Signature.Length];
        return file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length && start.SequenceEqual(Signature);
    }

    private CheckpointHeader ReadHeader()
    {
        try
        {
            CheckpointHeader header = Serializer.Deserialize<CheckpointHeader>(blocks.ReadBlock());
            if (header.Version > Version || header is { Version: >= 1, Iterations: >= 0, Seconds: >= 0, Precision: 64 or 32 or 16, Concept: >= Concept.Nash and <= Concept.Ce }) return header;
        }
        catch (Exception error) when (error is ProtoException or EndOfStreamException or InvalidOperationException or OverflowException)
        {
            // Refused below, like a header that parses but makes no sense.
        }
        throw blocks.Damaged("its header cannot be read");
    }
}
