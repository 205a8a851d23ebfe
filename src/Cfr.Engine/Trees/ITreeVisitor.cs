namespace Cfr.Engine.Trees;

/// <summary>Receives a tree in depth-first order: a node, then the whole subtree of each branch in turn.</summary>
internal interface ITreeVisitor
{
    /// <summary>Whether chance branches need names. Most visitors spare the game the cost of making them.</summary>
    bool WantsLabels => false;

    void Chance(ReadOnlySpan<double> probabilities, IReadOnlyList<string>? labels);

    void Decision(int player, long index, int actions);

    void Terminal(ReadOnlySpan<double> payoffs);
}
