using System.Numerics;
using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Solving;

namespace Cfr.Engine;

/// <summary>How to solve. What is left unset comes from the checkpoint being resumed, or takes its default.</summary>
public sealed partial record SolverOptions
{
    // Up to here 32-bit tables take less memory than the runtime itself, and in the cache they are the faster ones.
    private const long MostSequencesToStartWide = 5_000_000;

    // Up to here the default algorithm gives up some iterations for a steadier average.
    private const long MostSequencesOfSmallGame = 1_000_000;

    /// <summary>
    /// The learning rule. By default it is <see cref="Algorithm.Default"/>, or <c>cfr+</c> with parts of your own.
    /// </summary>
    public Algorithm? Algorithm { get; init; }

    /// <summary>
    /// What to compile the game into. By default it is the form that has the given precision and concept. Where both
    /// would do, it is the public tree for a hold'em spot or a large two-player ACPC game, and else the sequence form.
    /// </summary>
    public GameForm? Form { get; init; }

    /// <summary>
    /// The bits of a table entry: 64 in the sequence form, and 32 or 16 on the public tree. By default a small public
    /// tree has 32, and a large one starts with 16 and is widened after <see cref="SolvePlan.WidensAfter"/>.
    /// </summary>
    public int? Precision { get; init; }

    /// <summary>
    /// The most bytes to which the solve may widen or grow its tables in each process, to be compared with
    /// <see cref="SolvePlan.MemoryBytes"/>. By default tables widen to what the machine has, and grow to 3/4 of that.
    /// </summary>
    public long? MemoryLimit { get; init; }

    /// <summary>What fixes the random numbers of sampling; 0 by default.</summary>
    public long? Seed { get; init; }

    /// <summary>How many sampled plays estimate the values of a game too large to list; 20,000 by default.</summary>
    public long? Plays { get; init; }

    /// <summary>How many threads to use; all processors by default. No result depends on it.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// What to converge to; a Nash equilibrium by default. The others need the sequence form, and a target then refers
    /// to their gap.
    /// </summary>
    public Concept? Concept { get; init; }

    /// <summary>Whether to score and write the strategy that would be played next, rather than the average.</summary>
    public bool Current { get; init; }

    /// <summary>Other processes that are each to hold a share of a public tree. No result depends on them.</summary>
    public ShardGroup? Shards { get; init; }

    private Rule? SampledRule => Algorithm?.Expand() is { Sampling: not SamplingScheme.None } rule ? rule : null;

    /// <summary>Fills in the defaults, and refuses options that do not suit the game or each other.</summary>
    internal Setup SetupFor(Game game)
    {
        if (Precision is not (null or 64 or 32 or 16))
            throw new InputException("precision", $"tables cannot have {Precision} bits an entry", "Give 64, 32 or 16");
        if (SampledRule is { } sampled) return SamplingPlanner.SetupFor(game, sampled, this);

        Concept concept = Concept ?? Engine.Concept.Nash;
        GameForm form = Form ?? DefaultForm(game, concept);
        int precision = Precision ?? (form == GameForm.Sequence ? 64 : 32);
        RequirePrecisionOfForm(form, precision);
        RequireConceptApplies(game, concept, form, precision);
        RequireGameHasForm(game, form, precision);

        BigInteger sequences = game.Facts.TotalSequences;
        bool isSmall = sequences <= MostSequencesOfSmallGame;
        bool isZeroSumTable = game is { IsTable: true, Players.Count: 2, ConstantSum: true };
        Rule rule = AlgorithmInForce.Expand(form, concept, isSmall, isZeroSumTable);
        bool widens = Precision is null
            && form == GameForm.PublicTree
            && rule.SuitsShortCells
            && sequences > MostSequencesToStartWide;
        var setup = new Setup(rule, form, widens ? 16 : precision);
        return WithOwnParts(setup with { Concept = concept, Current = Current, Widens = widens });
    }

    /// <summary>As <see cref="SetupFor"/>, for tables that hold a strategy and follow no algorithm.</summary>
    internal Setup SetupForHolding(Game game) =>
        (SampledRule is null ? this : this with { Algorithm = null }).SetupFor(game);

    /// <summary>Refuses options that ask for more than the average strategy, which is all that a file holds.</summary>
    internal void RequireAverageIn(string path)
    {
        if (!Current && Concept is null or Engine.Concept.Nash) return;
        string what = Current ? "its last strategy" : "its joint play";
        throw new InputException(
            path,
            $"only a checkpoint can be scored for {what}",
            "Give the solve's checkpoint, or leave the option out");
    }

    /// <summary>The two forms have no precision in common.</summary>
    internal static GameForm FormWith(int precision) => precision == 64 ? GameForm.Sequence : GameForm.PublicTree;

    private static void RequirePrecisionOfForm(GameForm form, int precision)
    {
        if (!Enum.IsDefined(form))
            throw new InputException("form", $"there is no form {form}", "Give the sequence form or the public tree");
        if (form == FormWith(precision)) return;
        bool isSequence = form == GameForm.Sequence;
        throw new InputException(
            "precision",
            $"the {(isSequence ? "sequence form" : "public tree")} has no tables of {precision} bits an entry",
            $"Give {(isSequence ? "64" : "32 or 16")}, or leave out the form");
    }

    private GameForm DefaultForm(Game game, Concept concept)
    {
        if (Precision is { } precision) return FormWith(precision);
        return concept == Engine.Concept.Nash ? game.DefaultForm : GameForm.Sequence;
    }

    private void RequireConceptApplies(Game game, Concept concept, GameForm form, int precision)
    {
        if (concept == Engine.Concept.Nash) return;
        if (form == GameForm.PublicTree && Form is null)
        {
            throw new InputException(
                "concept", $"joint play is not kept at precision {precision}", "Use precision 64, or the concept nash");
        }
        if (form == GameForm.PublicTree)
        {
            throw new InputException(
                "concept", "joint play is not kept on the public tree", "Use the sequence form, or the concept nash");
        }
        if (Current)
        {
            throw new InputException(
                "concept",
                "a correlated equilibrium is an average over rounds, so the last round alone cannot be scored for it",
                "Leave out current, or use the concept nash");
        }
        if (concept == Engine.Concept.Ce && !game.IsTable)
        {
            throw new InputException(
                game.Source,
                "the concept ce is for table games: in a tree, internal regret at each information set does not give "
                + "a correlated equilibrium",
                "Use cce or nash, or give the game as a table (.nfg)");
        }
    }

    /// <summary>The refusal names the option that the user gave.</summary>
    private void RequireGameHasForm(Game game, GameForm form, int precision)
    {
        if (form == GameForm.Sequence || game.HasPublicTree()) return;
        throw Form is null
            ? new InputException(game.Source, $"precision {precision} is for two-player poker only", "Use precision 64")
            : new InputException(game.Source, "the public tree is for two-player poker only", "Use the sequence form");
    }
}
