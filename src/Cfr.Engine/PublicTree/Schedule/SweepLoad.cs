using System.Runtime.CompilerServices;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Simd;

namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>The columns of sweeps that subtrees need, and how many of those hold each player's paired folds.</summary>
internal readonly record struct SweepLoad(int Columns, int FirstPlayerFolds, int SecondPlayerFolds, int ChanceNodes)
{
    [MethodImpl(Jit.Inline)]
    public static SweepLoad operator +(SweepLoad left, SweepLoad right) => new(
        left.Columns + right.Columns,
        left.FirstPlayerFolds + right.FirstPlayerFolds,
        left.SecondPlayerFolds + right.SecondPlayerFolds,
        left.ChanceNodes + right.ChanceNodes);

    /// <summary>That of a node and all below it on its street.</summary>
    public static SweepLoad Of(PublicNode node)
    {
        if (node is PublicNode.Chance) return new SweepLoad { ChanceNodes = 1 };
        if (node is PublicNode.AllIn) return default;
        if (node is not PublicNode.Decision decision) return new SweepLoad { Columns = 1 };

        SweepLoad load = default;
        if (PairedFold.IsPossibleAt(decision))
        {
            // The fold shares its showdown's column.
            load = decision.Player == 0
                ? new SweepLoad { Columns = -1, FirstPlayerFolds = 1 }
                : new SweepLoad { Columns = -1, SecondPlayerFolds = 1 };
        }
        foreach (PublicNode child in decision.Children)
            load += Of(child);
        return load;
    }

    /// <summary>The sweeps needed, given that none holds paired folds of both players.</summary>
    [MethodImpl(Jit.Inline)]
    public int Sweeps(int width)
    {
        int SweepsFor(int columns) => (columns + width - 1) / width;
        return Math.Max(SweepsFor(Columns), SweepsFor(FirstPlayerFolds) + SweepsFor(SecondPlayerFolds));
    }
}
