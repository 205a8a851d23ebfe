using System.Numerics;
using Cfr.Common;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Schedule;
using Cfr.Engine.Solving;

namespace Cfr.Engine;

/// <summary>
/// How a game would be solved with some options: the defaults filled in, the memory, and what a stop rule comes to.
/// Making one allocates no tables, and it keeps no reference to the game.
/// </summary>
public sealed partial class SolvePlan
{
    // Up to here 16-bit tables converge nearly as fast as 32-bit ones, as docs/performance.md shows.
    private const long IterationsIn16Bits = 2000;

    // The largest shard takes this share of the whole memory beyond an even one, because every shard holds some things
    // in full, and because the parts differ in size.
    private const double ShardOverhead = 0.04;

    private readonly string source;
    private readonly string? exceededLimit;
    private readonly int shards;
    private readonly int? shardParts;
    private readonly long memoryLimit;
    private readonly bool hasUnusedSeed;

    // The amount that a target in percent refers to.
    private readonly double hundredPercent;

    /// <summary>Checks the options against the game.</summary>
    /// <exception cref="InputException">The options do not suit the game or each other.</exception>
    public SolvePlan(Game game, SolverOptions? options = null)
        : this(game, SetupOf(game, options), NameOf(options), options)
    {
    }

    internal SolvePlan(Game game, Setup setup, string algorithm, SolverOptions? options = null)
    {
        Setup = setup;
        WrittenAlgorithm = algorithm;
        MemoryBytes = game.MemoryBytes(setup);
        source = game.Source;
        HowToFit = setup.Sampling switch
        {
            null => game.HowToShrinkOrSample,
            { StoredBytes: > 0 } => "Open its checkpoint on a machine with more memory",
            _ => game.HowToShrink,
        };
        exceededLimit = setup.Sampling is null ? game.Facts.ExceededLimit : null;
        MeasurementSpacing = MeasurementSchedule.SpacingFor(game.Facts, setup);
        hasUnusedSeed = options?.Seed is not null && setup.Sampling is null;
        shards = options?.Shards?.Count ?? 1;
        shardParts = game.ShardParts;
        memoryLimit = options?.MemoryLimit ?? (MachineMemory.Available - MachineMemory.RuntimeBytes);
        hundredPercent = game.PotValue ?? game.Facts.PayoffRange;
        if (setup.Widens) Widened = new SolvePlan(game, setup.Widen(), algorithm, options);
    }

    /// <summary>The algorithm's name and settings as they were given, and the names of your own parts.</summary>
    public string Algorithm => Setup.Own?.Outline.NameWith(WrittenAlgorithm) ?? WrittenAlgorithm;

    /// <summary>What the game is compiled into.</summary>
    public GameForm Form => Setup.Form;

    /// <summary>The bits of a table entry.</summary>
    public int Precision => Setup.Precision;

    /// <summary>The plan once the solver has widened its tables, or null if they keep their precision.</summary>
    public SolvePlan? Widened { get; }

    /// <summary>
    /// How many iterations are done before the tables are <see cref="Widened"/>, or null if they are not. It depends on
    /// no limit of the solve, so a solve has the same bits however it is stopped and resumed.
    /// </summary>
    public long? WidensAfter => Widened is null ? null : IterationsIn16Bits;

    /// <summary>
    /// An estimate of the solve's peak memory in one process at this precision, apart from the runtime's own. If the
    /// solve <see cref="Grows"/>, it is the memory to begin with.
    /// </summary>
    public BigInteger MemoryBytes { get; }

    /// <summary>Whether the solve samples a game's rules, so that its tables grow as it meets new sets.</summary>
    public bool Grows => Setup.Sampling is { FromRules: true };

    /// <summary>
    /// Whether exploitability is measured. It is not where a game too large to list is sampled, and a solve then has
    /// neither a target nor a convergence curve.
    /// </summary>
    public bool IsMeasured => Setup.Sampling is not { Scoring: null };

    /// <summary>What to do if the solve does not fit in memory, as a sentence without its full stop.</summary>
    public string HowToFit { get; }

    /// <summary>Settings that have no guarantee of convergence or no effect, one sentence each.</summary>
    public IReadOnlyList<string> Warnings => SettingWarnings.Of(Setup, WrittenAlgorithm, hasUnusedSeed);

    internal Setup Setup { get; }

    /// <inheritdoc cref="MeasurementSchedule.SpacingFor"/>
    internal long MeasurementSpacing { get; }

    /// <summary>Whether <see cref="RequireFit"/> would pass.</summary>
    internal bool Fits =>
        exceededLimit is null && MemoryBytesPerShard(shards) + MachineMemory.RuntimeBytes <= MachineMemory.Available;

    /// <summary>The algorithm's name and settings alone.</summary>
    internal string WrittenAlgorithm { get; }

    /// <summary>What the largest shard takes of <see cref="MemoryBytes"/>, if there are so many in all.</summary>
    /// <remarks>
    /// Shards divide the first deal, so this holds for no more of them than that has outcomes. A river has no deal, and
    /// stays whole in the solver's own process.
    /// </remarks>
    /// <exception cref="InputException">There are several shards, and the form is not the public tree.</exception>
    public BigInteger MemoryBytesPerShard(int shards)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(shards, 1);
        if (shards > 1 && Form != GameForm.PublicTree)
        {
            throw new InputException(
                source,
                "only the public tree can be split into shards",
                "Give a spot or a two-player ACPC game the form public-tree, or leave out shards");
        }
        int parts = shardParts is { } outcomes ? Math.Min(outcomes, DealChunks.MostChunks) : shards;
        double mostParts = Math.Ceiling((double)parts / shards);
        double share = Math.Min(1, (mostParts / parts) + ShardOverhead);
        return MemoryBytes * (int)(1000 * share) / 1000;
    }

    /// <summary>Refuses a solve that is too large for this machine, as making a <see cref="Solver"/> would.</summary>
    /// <exception cref="InputException">The solve is too large.</exception>
    public void RequireFit()
    {
        if (Fits) return;
        BigInteger needed = MemoryBytesPerShard(shards) + MachineMemory.RuntimeBytes;
        string size = Printable.Bytes((double)needed);
        if (exceededLimit is not null)
            throw TooLarge($"it has {exceededLimit}, and would need at least {size} of memory");
        throw TooLarge($"it needs {size} of memory, and there is {Printable.Bytes(MachineMemory.Available)}");
    }

    /// <summary>
    /// The memory that a solve needs to go on from where it is, apart from the runtime's own. If it <see cref="Grows"/>
    /// and has stopped for memory, this is more than its limit was.
    /// </summary>
    public BigInteger MemoryBytesAfter(SolveProgress progress)
    {
        ArgumentNullException.ThrowIfNull(progress);
        return Grows ? (BigInteger)Setup.Sampling!.FixedBytes + progress.NeededGrowth : MemoryBytes;
    }

    private static Setup SetupOf(Game game, SolverOptions? options)
    {
        ArgumentNullException.ThrowIfNull(game);
        return (options ?? new SolverOptions()).SetupFor(game);
    }

    private static string NameOf(SolverOptions? options) => (options ?? new()).AlgorithmInForce.ToString();

    private InputException TooLarge(string how) => new(source, $"this game is too large: {how}", HowToFit);
}
