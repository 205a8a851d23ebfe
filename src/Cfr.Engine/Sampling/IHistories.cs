using Cfr.Engine.Trees;

namespace Cfr.Engine.Sampling;

/// <summary>A game's histories as a sampled traversal sees them. Players count from 0.</summary>
/// <typeparam name="THistory">Whatever stands for one history.</typeparam>
internal interface IHistories<THistory>
    where THistory : struct
{
    THistory Root { get; }

    /// <summary>The player to move, <see cref="Mover.Chance"/> or <see cref="Mover.End"/>.</summary>
    int MoverAt(THistory history);

    /// <summary>The learner of the player who is to move, and its current strategy.</summary>
    Decision DecisionAt(THistory history, int player);

    double PayoffAt(THistory history, int player);

    THistory After(THistory history, int action);

    /// <summary>The history after a move of chance, which takes exactly one random number.</summary>
    THistory AfterChance(THistory history, ref RandomStream random);
}

/// <summary>Who moves where no player does.</summary>
internal static class Mover
{
    public const int Chance = IGameState.Chance - 1;
    public const int End = IGameState.End - 1;
}

/// <summary>A player's decision in a sampled traversal.</summary>
internal readonly ref struct Decision(LearnerNumber learner, ReadOnlySpan<double> strategy)
{
    public LearnerNumber Learner { get; } = learner;

    public ReadOnlySpan<double> Strategy { get; } = strategy;
}
