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

    // What this class itself holds for each set.
    private const int NameBytes = 250;

    private const int LeavesPerMemoryCheck = 1 << 20;
    private const int RandomPaths = 300;

    // A count that is reported is capped here, so that it stays finite.
    private const double LargestCount = 1e300;

    private readonly IGameState start;

    // For each player, the sets in order of first appearance, and the index of each by its name.
    private readonly List<(string Name, string[] Actions)>[] infosets;
    private readonly Dictionary<string, int>[] indexOfName;

    private readonly bool firstWalkIsDone;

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
        infosets = [.. players.Select(_ => new List<(string, string[])>())];
        indexOfName = [.. players.Select(_ => new Dictionary<string, int>())];

        // An estimate is halved, so that only a game that is clearly too large goes without a walk.
        double leaves = size?.Leaves ?? (EstimateLeaves() / 2);
        double infosetCount = size?.Sets ?? 0;
        Facts = FitsInMemory(leaves, infosetCount)
            ? CollectFacts()
            : FactsOfTooLargeGame(Math.Min(leaves, LargestCount), Math.Min(infosetCount, LargestCount));
        firstWalkIsDone = true;
    }

    public override string HowToShrink => "Choose smaller parameters";

    internal override GameFacts Facts { get; }

    internal override bool HasRules => true;

    internal override IGameState Start => start;

    /// <summary>Whether the game is listed depends on the machine, and its random plays do not.</summary>
    internal override string RulesFingerprint => TextOf(Plays.Fingerprint);

    internal override BigInteger HeldBytes => infosets.Sum(ofPlayer => (long)ofPlayer.Count) * NameBytes;

    internal override long IndexLimit(int player) => infosets[player].Count;

    internal override Infoset Describe(int player, long index)
    {
        (string name, string[] actions) = infosets[player][(int)index];
        return new Infoset(player, index, index + 1, name, actions);
    }

    internal override long NumberOf(int player, string name)
    {
        if (player < 0 || player >= indexOfName.Length) return -1;
        return indexOfName[player].TryGetValue(name, out int index) ? index + 1 : -1;
    }

    [MethodImpl(Jit.Hot)]
    internal override void Walk(ITreeVisitor visitor)
    {
        var path = new StatePath(Source, start);
        long leaves = 0;
        while (true)
        {
            int player = path.State.Player;
            if (player == IGameState.End)
            {
                visitor.Terminal(path.ReadPayoffs(infosets.Length));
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
                visitor.Decision(player - 1, FindOrAddInfoset(path, actions), actionCount);
            path.Play(action: 0, actionCount);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static bool AreSame(string[] known, IReadOnlyList<string> actions)
    {
        if (known.Length != actions.Count) return false;
        for (int i = 0; i < known.Length; i++)
        {
            if (known[i] != actions[i]) return false;
        }
        return true;
    }

    private static InputException InfosetIsNew(StatePath path, string name) => path.Refuse(
        $"the information set {Printable.Quote(name)} was not there before",
        "Make the states depend on the actions alone");

    /// <summary>The index of the set at the end of the path.</summary>
    [MethodImpl(Jit.Hot)]
    private int FindOrAddInfoset(StatePath path, IReadOnlyList<string> actions)
    {
        int player = path.ReadPlayer(infosets.Length);
        List<(string Name, string[] Actions)> playerInfosets = infosets[player - 1];
        string name = path.State.Infoset;
        if (!indexOfName[player - 1].TryGetValue(name, out int index))
        {
            if (firstWalkIsDone) throw InfosetIsNew(path, name);
            index = playerInfosets.Count;
            indexOfName[player - 1].Add(name, index);
            playerInfosets.Add((name, [.. actions]));
        }

        string[] known = playerInfosets[index].Actions;
        if (AreSame(known, actions)) return index;
        throw path.Refuse(StatePath.DifferentActions(player, name, actions, known), StatePath.SameActions);
    }

    private bool FitsInMemory(double leaves, double infosetCount)
    {
        double bytes = (leaves * Players.Count * LeafBytes) + (infosetCount * InfosetBytes);
        return leaves <= TreeLimits.MostLeaves && bytes <= MachineMemory.Available;
    }

    private void RequireMemoryFor(long leaves)
    {
        long infosetCount = infosets.Sum(ofPlayer => (long)ofPlayer.Count);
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
            for (int player = 0; player < infosets.Length; player++)
            {
                infosets[player] = [];
                indexOfName[player] = [];
            }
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
            PayoffRange = Plays.PayoffRange,
            ConstantSum = false,
            Fingerprint = Plays.Fingerprint,
            ExceededLimit = FormattableString.Invariant($"some {leaves:0.0e0} leaf nodes or more"),
        };
    }

    /// <summary>
    /// Knuth's estimate: the product of the numbers of actions along a random path, averaged over many paths. It tends
    /// to fall short on a lopsided tree.
    /// </summary>
    private double EstimateLeaves()
    {
        var random = new Random(Seed: 1);
        double sum = 0;
        for (int i = 0; i < RandomPaths; i++)
        {
            var path = new StatePath(Source, start);
            double product = 1;
            while (path.State.Player != IGameState.End)
            {
                int actionCount = path.ReadActions().Count;
                path.Play(random.Next(actionCount), actionCount);
                product *= actionCount;
            }
            sum += product;
        }
        return sum / RandomPaths;
    }

    private InputException LacksPerfectRecall(RecallViolation violation)
    {
        string name = Printable.Quote(infosets[violation.Player][(int)violation.Index].Name);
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
