using System.Runtime.InteropServices;
using Cfr.Engine.Trees;

namespace Cfr.Engine.Sampling;

/// <summary>A game's state, and the number of moves that lead to it.</summary>
internal readonly record struct StateAtDepth(IGameState State, int Depth);

/// <summary>
/// Follows a game's rules depth first, and checks each state that it reads, since no walk has checked a game that is
/// not listed. It notes the moves of the current line, and plays them again to say where a fault is. It serves one
/// thread.
/// </summary>
internal sealed class CheckedStates(Game game)
{
    private readonly int players = game.Players.Count;
    private readonly List<double> probabilities = [];
    private int[] moves = new int[64];

    public StateAtDepth Root { get; } = new(game.Start!, Depth: 0);

    /// <inheritdoc cref="IHistories{THistory}.MoverAt"/>
    public int MoverAt(StateAtDepth history)
    {
        int player = history.State.Player;
        if (player >= IGameState.End && player <= players) return player - 1;
        throw Fault(history, path => path.ReadPlayer(players));
    }

    public IReadOnlyList<string> ActionsAt(StateAtDepth history)
    {
        if (history.State.Actions is { Count: > 0 } actions && history.Depth < StatePath.MostMoves) return actions;
        throw Fault(history, path => path.ReadActions());
    }

    public double PayoffAt(StateAtDepth history, int player)
    {
        IReadOnlyList<double> payoffs = history.State.Payoffs;
        if (payoffs.Count == players && Math.Abs(payoffs[player]) <= StatePath.LargestPayoff) return payoffs[player];
        throw Fault(history, path => path.ReadPayoffs(players));
    }

    public StateAtDepth After(StateAtDepth history, int action)
    {
        if (history.Depth == moves.Length) Array.Resize(ref moves, 2 * moves.Length);
        moves[history.Depth] = action;
        return new StateAtDepth(history.State.After(action), history.Depth + 1);
    }

    public StateAtDepth AfterChance(StateAtDepth history, ref RandomStream random)
    {
        int count = ActionsAt(history).Count;
        if (history.State.Probabilities is not { } given) return After(history, random.NextBelow(count));

        probabilities.Clear();
        probabilities.AddRange(given);
        ReadOnlySpan<double> copy = CollectionsMarshal.AsSpan(probabilities);
        if (copy.Length == count && StatePath.IsDistribution(copy, out _)) return After(history, random.Draw(copy));
        throw Fault(history, path => path.ReadProbabilities(count));
    }

    /// <summary>A refusal that names the moves that lead to a state.</summary>
    public InputException Refuse(StateAtDepth history, string problem, string cure) =>
        PathTo(history).Refuse(problem, cure);

    /// <summary>Reads the state again on a path, which refuses it in the words that a walk would use.</summary>
    private InputException Fault(StateAtDepth history, Action<StatePath> read)
    {
        StatePath path = PathTo(history);
        read(path);
        return path.Refuse("the state is not as it was before", "Make the states depend on the actions alone");
    }

    private StatePath PathTo(StateAtDepth history)
    {
        var path = new StatePath(game.Source, Root.State);
        foreach (int move in moves.AsSpan(0, history.Depth))
            path.Play(move, path.State.Actions.Count);
        return path;
    }
}
