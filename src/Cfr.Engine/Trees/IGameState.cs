namespace Cfr.Engine;

/// <summary>
/// One point in the play of your own game, for <see cref="Game.Define"/>. A state never changes, and the same actions
/// always lead to the same state. Each member is read only where it applies.
/// </summary>
public interface IGameState
{
    /// <summary>The <see cref="Player"/> where chance moves.</summary>
    const int Chance = 0;

    /// <summary>The <see cref="Player"/> where the game is over.</summary>
    const int End = -1;

    /// <summary>Who moves: a player counted from 1, <see cref="Chance"/> or <see cref="End"/>.</summary>
    int Player { get; }

    /// <summary>
    /// The names of the moves. All states of an information set must give the same ones in the same order.
    /// </summary>
    IReadOnlyList<string> Actions { get; }

    /// <summary>
    /// All that the player to move knows, including its own earlier moves. It is both the information set's key and its
    /// name.
    /// </summary>
    string Infoset { get; }

    /// <summary>
    /// Where chance moves, the probability of each action. Null, the default, makes them equally likely.
    /// </summary>
    IReadOnlyList<double>? Probabilities => null;

    /// <summary>At the end, what each player gets.</summary>
    IReadOnlyList<double> Payoffs { get; }

    /// <summary>The state after the move at this place in <see cref="Actions"/>.</summary>
    IGameState After(int action);
}
