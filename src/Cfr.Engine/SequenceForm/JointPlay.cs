using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;
using Cfr.Engine.Trees;

namespace Cfr.Engine.SequenceForm;

/// <summary>The average joint play of a table game, with a sum for each cell. The last player's action changes fastest.</summary>
internal sealed class JointPlay : ITreeVisitor
{
    private readonly double[] sums, product, payoffs;
    private int filled;

    public JointPlay(Game game)
    {
        Strategies = [.. game.Infosets().Select(set => new double[set.Actions.Count])];
        int cells = (int)game.Facts.Leaves;
        (sums, product, payoffs) = (new double[cells], new double[cells], new double[(long)cells * Strategies.Length]);
        game.Walk(this);
    }

    /// <summary>Where the caller puts each player's strategy for <see cref="Add"/>.</summary>
    public double[][] Strategies { get; }

    /// <summary>
    /// Each cell that has been played by now, with its actions counted from 0. Before the first round, play is uniform.
    /// </summary>
    public IEnumerable<(int[] Actions, double Probability)> Cells()
    {
        int[] actionCounts = [.. Strategies.Select(strategy => strategy.Length)];
        int[] ActionsOf(int cell)
        {
            int[] actions = new int[actionCounts.Length];
            for (int player = actions.Length - 1; player >= 0; player--)
                (cell, actions[player]) = Math.DivRem(cell, actionCounts[player]);
            return actions;
        }
        return Shares().Index().Where(cell => cell.Item > 0).Select(cell => (ActionsOf(cell.Index), cell.Item));
    }

    [MethodImpl(Jit.Hot)]
    public void Add(double keep)
    {
        int size = 1;
        product[0] = 1;
        foreach (double[] strategy in Strategies)
        {
            for (int cell = size - 1; cell >= 0; cell--)
            {
                for (int action = strategy.Length - 1; action >= 0; action--) product[(cell * strategy.Length) + action] = product[cell] * strategy[action];
            }
            size *= strategy.Length;
        }
        for (int cell = 0; cell < sums.Length; cell++) sums[cell] = (keep * sums[cell]) + product[cell] is > 1e-120 and double sum ? sum : 0;
    }

    /// <summary>The most that one player gains by remapping its recommended actions, or if <paramref name="coarse"/>, by one fixed action.</summary>
    [MethodImpl(Jit.Hot)]
    public double Gap(bool coarse)
    {
        (double[] shares, double most, int players) = (Shares(), 0, Strategies.Length);
        for (int player = players - 1, stride = 1; player >= 0; stride *= Strategies[player--].Length)
        {
            int count = Strategies[player].Length;
            (double[] gains, double total) = (new double[count], 0);
            for (int told = 0; told < count; told++)
            {
                for (int other = 0; other < shares.Length / count; other++)
                {
                    int first = (other / stride * stride * count) + (other % stride), cell = first + (told * stride);
                    for (int played = 0; played < count && shares[cell] > 0; played++)
                        gains[played] += shares[cell] * (payoffs[((first + (played * stride)) * players) + player] - payoffs[(cell * players) + player]);
                }
                if (coarse && told < count - 1) continue;
                total += gains.Max();
                Array.Clear(gains);
            }
            most = Math.Max(most, total);
        }
        return most;
    }

    public void Transfer(ITableStream stream)
    {
        foreach (ref double sum in sums.AsSpan()) stream.Transfer(ref sum);
    }

    void ITreeVisitor.Chance(ReadOnlySpan<double> odds, IReadOnlyList<string>? labels)
    {
    }

    void ITreeVisitor.Decision(int player, long index, int actions)
    {
    }

    void ITreeVisitor.Terminal(ReadOnlySpan<double> payoffs) => payoffs.CopyTo(this.payoffs.AsSpan(payoffs.Length * filled++));

    private double[] Shares()
    {
        double total = sums.Sum();
        return Array.ConvertAll(sums, sum => total > 0 ? sum / total : 1.0 / sums.Length);
    }
}
