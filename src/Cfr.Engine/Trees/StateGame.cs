using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using Cfr.Common;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Trees;

/// <summary>
/// A game given by its states. It keeps each information set's name and actions, and never more of the tree than one
/// path.
/// </summary>
internal sealed class StateGame : Game
{
    // What a solve takes for each leaf and player, and for each set with its name. These serve to judge a game before
    // it has been walked to the end.
    private const int LeafBytes = 32;
    private const int InfosetBytes = 600;

    private const int LeavesPerMemoryCheck = 1 << 20;

    // A count that is reported is capped here, so that it stays finite.
    private const double LargestCount = 1e300;

    private readonly IGameState start;

    private readonly bool firstWalkIsDone;
    private NamedInfosets infosets;

    /// <param name="source">What refusals name.</param>
    /// <param name="title">For reports.</param>
    /// <param name="players">Their names.</param>
    /// <param name="start">The first state.</param>
    /// <param name="size">A formula's count of the leaves and of all sets, where there is one.</param>
    /// <param name="warnings">Those about its file.</param>
    public StateGame(
        string source,
        string title,
        IReadOnlyList<string> players,
        IGameState start,
        (double Leaves, double Sets)? size = null,
        IReadOnlyList<string>? warnings = null)
        : base(source, title, players, warnings ?? [])
    {
        this.start = start;
        infosets = new NamedInfosets(players.Count);

        // An estimate is halved, so that only a game that is clearly too large goes without a walk.
        double leaves = size?.Leaves ?? (RandomPlays.EstimateLeaves(source, start) / 2);
        double infosetCount = size?.Sets ?? 0;
        Facts = FitsInMemory(leaves, infosetCount)
            ? CollectFacts()
            : FactsOfTooLargeGame(Math.Min(leaves, LargestCount), Math.Min(infosetCount, LargestCount));
        firstWalkIsDone = true;
    }

    internal override string HowToShrink => "Choose smaller parameters";

    internal override GameFacts Facts { get; }

    internal override bool HasRules => true;

    internal override IGameState Start => start;

    /// <summary>Whether the game is listed depends on the machine, and its random plays do not.</summary>
    internal override string RulesFingerprint => TextOf(RandomPlays.Fingerprint);

    internal override BigInteger HeldBytes => infosets.Bytes;

    internal override long IndexLimit(int player) => infosets.CountOf(player);

    internal override Infoset Describe(int player, long index) => infosets.Describe(player, index);

    internal override long NumberOf(int player, string name)
    {
        if (player < 0 || player >= Players.Count) return -1;
        return infosets.TryFind(player, name, out int index) ? index + 1 : -1;
    }

    [MethodImpl(Jit.Hot)]
    internal override void Walk(ITreeVisitor visitor)
    {
        var path = new StatePath(Source, start);
        int players = Players.Count;
        long leaves = 0;
        while (true)
        {
            int player = path.State.Player;
            if (player == IGameState.End)
            {
                visitor.Terminal(path.ReadPayoffs(players));
                leaves++;
                if (leaves % LeavesPerMemoryCheck == 0 && !firstWalkIsDone) RequireMemoryFor(leaves);
                if (!path.TryNextBranch()) return;
                continue;
            }

            IReadOnlyList<string> actions = path.ReadActions();
            int actionCount = actions.Count;
            if (player == IGameState.Chance)
                visitor.Chance(path.ReadProbabilities(actionCount), actions);
            else
                visitor.Decision(player - 1, infosets.FindOrAdd(path, actions, mayAdd: !firstWalkIsDone), actionCount);
            path.Play(action: 0, actionCount);
        }
    }

    private bool FitsInMemory(double leaves, double infosetCount)
    {
        double bytes = (leaves * Players.Count * LeafBytes) + (infosetCount * InfosetBytes);
        return leaves <= TreeLimits.MostLeaves && bytes <= MachineMemory.Available;
    }

    private void RequireMemoryFor(long leaves)
    {
        long infosetCount = infosets.TotalCount;
        if (!FitsInMemory(leaves, infosetCount)) throw new TooLargeException(leaves, infosetCount);
    }

    /// <summary>Walks the game, unless it turns out to be larger than its estimate and too large.</summary>
    private GameFacts CollectFacts()
    {
        try
        {
            return GameFactsVisitor.Collect(this, LacksPerfectRecall);
        }
        catch (TooLargeException soFar)
        {
            infosets = new NamedInfosets(Players.Count);
            return FactsOfTooLargeGame(soFar.Leaves, soFar.Infosets);
        }
    }

    /// <summary>The counts are lowered, since they are reported as lower bounds.</summary>
    private GameFacts FactsOfTooLargeGame(double leaves, double infosetCount)
    {
        var infosetsOfEachPlayer = new BigInteger(infosetCount / Players.Count / 2);
        return new GameFacts
        {
            Infosets = [.. Enumerable.Repeat(infosetsOfEachPlayer, Players.Count)],
            Sequences = [.. Enumerable.Repeat(infosetsOfEachPlayer, Players.Count)],
            Leaves = new BigInteger(leaves * 0.99),
            PayoffRange = RandomPlays.PayoffRange,
            ConstantSum = false,
            Fingerprint = RandomPlays.Fingerprint,
            ExceededLimit = FormattableString.Invariant($"some {leaves:0.0e0} leaf nodes or more"),
        };
    }

    private InputException LacksPerfectRecall(RecallViolation violation)
    {
        string name = Printable.Quote(infosets.Describe(violation.Player, violation.Index).Name);
        return new InputException(
            Source,
            $"this game lacks perfect recall: player {violation.Player + 1} reaches information set {name} "
                + "after different moves or knowledge of its own",
            "Put all that the player has seen and done in the set's name");
    }

    /// <summary>Ends the first walk, with the counts so far.</summary>
    [SuppressMessage("Design", "CA1064", Justification = "It never leaves this class.")]
    private sealed class TooLargeException(long leaves, long infosets) : Exception
    {
        public long Leaves => leaves;

        public long Infosets => infosets;
    }
}
