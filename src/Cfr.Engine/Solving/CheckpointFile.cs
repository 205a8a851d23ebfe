using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Storage;
using ProtoBuf;

namespace Cfr.Engine.Solving;

/// <summary>
/// A checkpoint opened for reading: a signature, a header in one block, then the tables. docs/checkpoints.md has the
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

    /// <summary>The plan that the solve had. The options may leave its settings out, but not contradict them.</summary>
    /// <param name="options">Those with which the checkpoint is opened.</param>
    /// <param name="needsOwnCode">Whether they must have the parts that the user supplied to the solve.</param>
    public SolvePlan PlanWith(SolverOptions options, bool needsOwnCode)
    {
        OwnParts? ownParts = StoredOwnParts.Match(Header.OwnParts?.Outline, options, needsOwnCode, path);
        if (options.Concept is { } concept && concept != Header.Concept)
        {
            string concepts = $"{Header.Concept}, not {concept}".ToLowerInvariant();
            throw Contradiction("concept", $"was made for the concept {concepts}");
        }
        int precision = options.Precision ?? Header.Precision;
        if (precision != Header.Precision && !(Header.Widens && precision == 32))
            throw Contradiction("precision", $"has precision {Header.Precision}, not {precision}");
        if (options.Form is { } form && form != Header.Form)
        {
            string stored = Header.Form == GameForm.Sequence ? "sequence form" : "public tree";
            throw Contradiction("form", $"holds the {stored}");
        }

        SolverOptions completed = options with { Precision = precision, Concept = Header.Concept };
        Setup asked = completed.SetupFor(game);
        Rule storedRule = RuleKeys.Apply(new Rule(), Header.Settings, path);

        // A name whose settings have been retuned since is no contradiction, and nor is another name for the same rule.
        if (options.Algorithm is { } wanted && wanted.ToString() != Header.Algorithm && asked.Rule != storedRule)
            throw Contradiction("algorithm", $"was made with {Header.Algorithm}, not {wanted}");

        if (Header.Sampling is { } sampling) return SampledPlanWith(options, storedRule, sampling);

        // A precision that is asked for holds from now on, also for tables that the solver would have widened.
        Setup setup = asked with
        {
            Rule = storedRule,
            Own = ownParts,
            Widens = Header.Widens && options.Precision is null,
            HasPlainSums = !Header.HasShares,
            WarmRounds = Header.WarmRounds,
        };
        return new SolvePlan(game, setup, Header.Algorithm, options);
    }

    public void ReadTables(ICompiledGame tables)
    {
        tables.Load(blocks);
        blocks.RequireEnd();
    }

    /// <summary>Checks the tables' checksums instead of reading them.</summary>
    public void Verify() => blocks.VerifyRest();

    public void Dispose() => file.Dispose();

    private SolvePlan SampledPlanWith(SolverOptions options, Rule rule, StoredSampling stored)
    {
        if (options.Seed is { } seed && seed != stored.Seed)
            throw Contradiction("seed", $"was made with the seed {stored.Seed}, not {seed}");
        Setup setup = SamplingPlanner.SetupFor(game, rule, options, stored.FromRules);
        return new SolvePlan(game, stored.ApplyTo(setup), Header.Algorithm, options);
    }

    private InputException Contradiction(string option, string how) =>
        new(path, $"this checkpoint {how}", $"Leave the {option} out, or use another checkpoint file");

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
