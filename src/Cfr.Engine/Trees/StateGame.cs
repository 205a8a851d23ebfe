using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Common;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Trees;

/// <summary>A game given by its states. It keeps each information set's name and actions, and never more of the tree than one path.</summary>
internal sealed class StateGame : Game
{
    private const int MostDepth = 100_000, Probes = 300;
    private const double SumTolerance = 1e-6, LargestPayoff = 1e300;

    // What a solve takes for each leaf and player, and for each set with its name, to judge a game before it is walked to the end.
    private const int LeafBytes = 32, SetBytes = 600, NameBytes = 250;

    private readonly IGameState start;
    private readonly Dictionary<string, int>[] indices;
    private readonly List<(string Name, string[] Actions)>[] sets;
    private readonly bool surveyed;
    private long setCount;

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
        (indices, sets) = ([.. players.Select(_ => new Dictionary<string, int>())], [.. players.Select(_ => new List<(string, string[])>())]);
        (double leaves, double allSets) = size ?? (GuessLeaves() / 2, 0);
        Facts = Fits(leaves, allSets) ? Survey.Of(this, Forgets) : Unwalked(Math.Min(leaves, 1e300), Math.Min(allSets, 1e300));
        surveyed = true;
    }

    internal override GameFacts Facts { get; }

    public override string HowToShrink => "Choose smaller parameters";

    internal override long IndexLimit(int player) => sets[player].Count;

    internal override Infoset Describe(int player, long index) => new(player, index, index + 1, sets[player][(int)index].Name, sets[player][(int)index].Actions);

    internal override long NumberOf(int player, string name) => player >= 0 && player < indices.Length && indices[player].TryGetValue(name, out int index) ? index + 1 : -1;

    internal override BigInteger HeldBytes => Facts.Infosets.Aggregate(BigInteger.Add) * NameBytes;

    [MethodImpl(Jit.Hot)]
    internal override void Walk(ITreeVisitor visitor)
    {
        List<Fork> path = [];
        List<double> numbers = [];
        for (long leaves = 0; ;)
        {
            IGameState state = path.Count == 0 ? start : path[^1].State.After(path[^1].Taken);
            if (state.Player is not IGameState.End and int player)
            {
                IReadOnlyList<string> actions = ActionsOf(state, path);
                if (player == IGameState.Chance) visitor.Chance(Odds(state, actions.Count, numbers, path), actions);
                else visitor.Decision(player - 1, IndexOf(state, player, actions, path), actions.Count);
                path.Add(new Fork(state, actions.Count, 0));
                continue;
            }
            visitor.Terminal(PayoffsOf(state, numbers, path));
            if ((++leaves & 0xFFFFF) == 0 && !Fits(leaves, setCount))
                throw new InputException(Source, $"this game is too large: its first {Printable.Count(leaves, "leaf node")} would already not fit in memory", HowToShrink);
            while (path.Count > 0 && path[^1].Taken + 1 == path[^1].Actions) path.RemoveAt(path.Count - 1);
            if (path.Count == 0) return;
            path[^1] = path[^1] with { Taken = path[^1].Taken + 1 };
        }
    }

    private bool Fits(double leaves, double allSets) => leaves <= TreeLimits.MostLeaves && (leaves * Players.Count * LeafBytes) + (allSets * SetBytes) <= MachineMemory.Available;

    private GameFacts Unwalked(double leaves, double allSets) => new()
    {
        Infosets = [.. Players.Select(_ => new BigInteger(allSets / Players.Count / 2))],
        Sequences = [.. Players.Select(_ => new BigInteger(allSets / Players.Count / 2))],
        Leaves = new BigInteger(leaves * 0.99),
        PayoffRange = 0,
        ConstantSum = false,
        Fingerprint = 0,
        PastLimit = FormattableString.Invariant($"some {leaves:0.0e0} leaf nodes or more"),
    };

    /// <summary>Knuth's estimate: the product of the branchings along a random path, averaged. It tends to fall short on a lopsided tree.</summary>
    private double GuessLeaves()
    {
        (var random, double sum) = (new Random(1), 0);
        for (int probe = 0; probe < Probes; probe++)
        {
            (List<Fork> path, double product) = ([], 1);
            for (IGameState state = start; state.Player != IGameState.End; state = state.After(path[^1].Taken))
            {
                int actions = ActionsOf(state, path).Count;
                path.Add(new Fork(state, actions, random.Next(actions)));
                product *= actions;
            }
            sum += product;
        }
        return sum / Probes;
    }

    private IReadOnlyList<string> ActionsOf(IGameState state, List<Fork> path) =>
        path.Count >= MostDepth ? throw new InputException(Source, $"a line of play has more than {MostDepth:N0} moves", "Make sure that every line ends")
        : state.Actions is { Count: > 0 } actions ? actions
        : throw Refuse(path, "there is no action", "Give at least one, or end the game there");

    [MethodImpl(Jit.Hot)]
    private int IndexOf(IGameState state, int player, IReadOnlyList<string> actions, List<Fork> path)
    {
        if (player < 1 || player > Players.Count) throw Refuse(path, $"the player to move is {player}", $"Count players from 1 to {Players.Count}, or give IGameState.Chance or IGameState.End");
        string name = state.Infoset;
        if (!indices[player - 1].TryGetValue(name, out int index))
        {
            if (surveyed) throw Refuse(path, $"the information set {Printable.Quote(name)} was not there before", "Make the states depend on the actions alone");
            indices[player - 1][name] = index = sets[player - 1].Count;
            sets[player - 1].Add((name, [.. actions]));
            setCount++;
        }
        string[] known = sets[player - 1][index].Actions;
        bool same = known.Length == actions.Count;
        for (int i = 0; i < known.Length && same; i++) same = known[i] == actions[i];
        return same ? index : throw Refuse(path, $"information set {Printable.Quote(name)} of player {player} has the actions {Printable.Quote(string.Join(", ", actions))}, and elsewhere {Printable.Quote(string.Join(", ", known))}",
            "Give all its states the same actions, or put what tells them apart in its name");
    }

    [MethodImpl(Jit.Hot)]
    private ReadOnlySpan<double> Odds(IGameState state, int count, List<double> numbers, List<Fork> path)
    {
        IReadOnlyList<double>? given = state.Probabilities;
        if (given is not null && given.Count != count) throw Refuse(path, $"chance has {Printable.Count(count, "action")} and {given.Count} probabilities", "Give one for each");
        CollectionsMarshal.SetCount(numbers, count);
        double sum = 0;
        for (int i = 0; i < count; i++) sum += (numbers[i] = given?[i] ?? 1.0 / count) >= 0 ? numbers[i] : double.NaN;
        if (!(Math.Abs(sum - 1) <= SumTolerance)) throw Refuse(path, $"chance has the probabilities {Printable.Quote(string.Join(", ", numbers))}", "Give numbers from 0 to 1 that sum to 1");
        for (int i = 0; i < count && Math.Abs(sum - 1) > count * 2e-16; i++) numbers[i] /= sum;
        return CollectionsMarshal.AsSpan(numbers);
    }

    [MethodImpl(Jit.Hot)]
    private ReadOnlySpan<double> PayoffsOf(IGameState state, List<double> numbers, List<Fork> path)
    {
        (IReadOnlyList<double> given, int players) = (state.Payoffs, sets.Length);
        CollectionsMarshal.SetCount(numbers, players);
        bool sound = given.Count == players;
        for (int i = 0; i < players && sound; i++) sound = Math.Abs(numbers[i] = given[i]) <= LargestPayoff;
        return sound ? CollectionsMarshal.AsSpan(numbers) : throw Refuse(path, $"the payoffs are {Printable.Quote(string.Join(", ", given))}", $"Give a finite number for each of the {players} players");
    }

    private InputException Forgets(Forgetting lapse) => new(Source,
        $"this game lacks perfect recall: player {lapse.Player + 1} reaches information set {Printable.Quote(sets[lapse.Player][(int)lapse.Index].Name)} after different moves or knowledge of its own",
        "Put all that the player has seen and done in the set's name");

    private InputException Refuse(List<Fork> path, string problem, string cure) =>
        new(Source, $"{(path.Count == 0 ? "at the start" : $"after {string.Join(", ", path.TakeLast(40).Select(fork => fork.State.Actions[fork.Taken]))}")}, {problem}", cure);

    private readonly record struct Fork(IGameState State, int Actions, int Taken);
}
