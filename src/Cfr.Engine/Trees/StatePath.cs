using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cfr.Common;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Trees;

/// <summary>
/// A line of play through a game's states. It reads and checks the state at its end, and a refusal names the moves that
/// lead there.
/// </summary>
/// <param name="source">What refusals name.</param>
/// <param name="start">The first state.</param>
internal sealed class StatePath(string source, IGameState start)
{
    public const int MostMoves = 100_000;
    public const double LargestPayoff = 1e300;

    /// <summary>The cure for <see cref="DifferentActions"/>.</summary>
    public const string SameActions = "Give all its states the same actions, or put what tells them apart in its name";

    private const int MostMovesInRefusal = 40;
    private const double ProbabilitySumTolerance = 1e-6;

    // Adding up probabilities can be off by this much for each. Those whose sum is that near to 1 are kept as given.
    private const double RoundingPerProbability = 2e-16;

    private readonly List<Move> moves = [];

    // This holds the latest probabilities or payoffs, which stay valid until the next are read.
    private readonly List<double> numbers = [];

    /// <summary>The state at the end of the path.</summary>
    public IGameState State { get; private set; } = start;

    /// <summary>The problem of a set whose states differ in their actions. The player is counted from 1.</summary>
    public static string DifferentActions(int player, string name, IEnumerable<string> here, string[] elsewhere) =>
        $"information set {Printable.Quote(name)} of player {player} has the actions "
        + $"{Printable.Quote(string.Join(", ", here))}, and elsewhere {Printable.Quote(string.Join(", ", elsewhere))}";

    [MethodImpl(Jit.Inline)]
    public static bool IsDistribution(ReadOnlySpan<double> probabilities, out double sum)
    {
        sum = 0;
        bool noneIsNegative = true;
        foreach (double probability in probabilities)
        {
            sum += probability;
            noneIsNegative &= probability >= 0;
        }
        return noneIsNegative && Math.Abs(sum - 1) <= ProbabilitySumTolerance;
    }

    /// <summary>Extends the path by one of the <paramref name="actionCount"/> actions of its state.</summary>
    [MethodImpl(Jit.Inline)]
    public void Play(int action, int actionCount)
    {
        moves.Add(new Move(State, action, actionCount));
        State = State.After(action);
    }

    /// <summary>
    /// Goes from a leaf to the next state in depth-first order, or gives false if the leaf was the last one.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public bool TryNextBranch()
    {
        while (moves.Count > 0)
        {
            ref Move last = ref CollectionsMarshal.AsSpan(moves)[^1];
            if (last.Action + 1 < last.ActionCount)
            {
                last = last with { Action = last.Action + 1 };
                State = last.From.After(last.Action);
                return true;
            }
            moves.RemoveAt(moves.Count - 1);
        }
        return false;
    }

    /// <summary>The player to move, counted from 1, at a state that is neither chance's nor an end.</summary>
    [MethodImpl(Jit.Inline)]
    public int ReadPlayer(int players)
    {
        int player = State.Player;
        return player >= 1 && player <= players ? player : throw NoSuchPlayer(player, players);
    }

    public IReadOnlyList<string> ReadActions()
    {
        if (moves.Count >= MostMoves)
        {
            throw new InputException(
                source, $"a line of play has more than {MostMoves:N0} moves", "Make sure that every line ends");
        }
        if (State.Actions is { Count: > 0 } actions) return actions;
        throw Refuse("there is no action", "Give at least one, or end the game there");
    }

    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<double> ReadProbabilities(int actionCount)
    {
        IReadOnlyList<double>? given = State.Probabilities;
        if (given is not null && given.Count != actionCount) throw WrongProbabilityCount(actionCount, given.Count);

        Span<double> probabilities = ResizeNumbers(actionCount);
        for (int action = 0; action < actionCount; action++)
            probabilities[action] = given?[action] ?? 1.0 / actionCount;

        if (!IsDistribution(probabilities, out double sum)) throw WrongProbabilities();
        if (Math.Abs(sum - 1) > actionCount * RoundingPerProbability)
        {
            foreach (ref double probability in probabilities)
                probability /= sum;
        }
        return probabilities;
    }

    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<double> ReadPayoffs(int players)
    {
        IReadOnlyList<double> given = State.Payoffs;
        if (given.Count != players) throw WrongPayoffs(given, players);

        Span<double> payoffs = ResizeNumbers(players);
        for (int player = 0; player < players; player++)
        {
            payoffs[player] = given[player];
            bool isInRange = Math.Abs(payoffs[player]) <= LargestPayoff;
            if (!isInRange) throw WrongPayoffs(given, players);
        }
        return payoffs;
    }

    /// <summary>A refusal of the state at the end of the path.</summary>
    public InputException Refuse(string problem, string cure)
    {
        IEnumerable<string> lastMoves = moves.TakeLast(MostMovesInRefusal).Select(move => move.Name);
        string where = moves.Count == 0 ? "at the start" : $"after {string.Join(", ", lastMoves)}";
        return new InputException(source, $"{where}, {problem}", cure);
    }

    private InputException NoSuchPlayer(int player, int players) => Refuse(
        $"the player to move is {player}",
        $"Count players from 1 to {players}, or give IGameState.Chance or IGameState.End");

    private InputException WrongProbabilityCount(int actions, int probabilities) => Refuse(
        $"chance has {Printable.Count(actions, "action")} and {probabilities} probabilities", "Give one for each");

    private InputException WrongProbabilities() => Refuse(
        $"chance has the probabilities {Printable.Quote(string.Join(", ", numbers))}",
        "Give numbers from 0 to 1 that sum to 1");

    private InputException WrongPayoffs(IReadOnlyList<double> given, int players) => Refuse(
        $"the payoffs are {Printable.Quote(string.Join(", ", given))}",
        $"Give a finite number for each of the {players} players");

    [MethodImpl(Jit.Inline)]
    private Span<double> ResizeNumbers(int count)
    {
        CollectionsMarshal.SetCount(numbers, count);
        return CollectionsMarshal.AsSpan(numbers);
    }

    private readonly record struct Move(IGameState From, int Action, int ActionCount)
    {
        public string Name => From.Actions[Action];
    }
}
