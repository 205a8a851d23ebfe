using Cfr.Engine.Simd;

namespace Cfr.Engine.Online;

/// <summary>Regret against a user's maps, of which entry [i, j] is the share of action i that goes to j.</summary>
internal sealed class MapRegret(double[][,] maps, RegretVector vector) : RegretKind([vector])
{
    /// <summary>How far from 1 rounding may take the sum of a row.</summary>
    private const double RowSumTolerance = 1e-9;

    /// <summary>Whether a map takes distributions over so many actions to distributions.</summary>
    public static bool KeepsSimplex(double[,] map, int actions)
    {
        if (map.GetLength(0) != actions || map.GetLength(1) != actions) return false;
        return map.Cast<double>().Chunk(actions).All(IsDistribution);
    }

    public override double[] Decide(double[][] gradients)
    {
        double[] weights = VectorMath.Normalised(gradients[0]);

        double Flow(int from, int to)
        {
            double flow = 0;
            for (int map = 0; map < maps.Length; map++)
                flow += weights[map] * maps[map][from, to];
            return flow;
        }

        return Stationary(maps[0].GetLength(0), Flow);
    }

    public override double[][] Changes(double[] point, double[] loss) =>
        [Array.ConvertAll(maps, map => Change(map, point, loss))];

    private static bool IsDistribution(double[] row) =>
        row.All(share => share >= 0) && Math.Abs(row.Sum() - 1) <= RowSumTolerance;

    /// <summary>How much less the mapped point loses than the point.</summary>
    private static double Change(double[,] map, double[] point, double[] loss)
    {
        double change = 0;
        for (int from = 0; from < point.Length; from++)
        {
            double mappedLoss = 0;
            for (int to = 0; to < loss.Length; to++)
                mappedLoss += map[from, to] * loss[to];
            change += point[from] * (loss[from] - mappedLoss);
        }
        return change;
    }
}
