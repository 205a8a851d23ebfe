namespace Cfr.Engine.Tests.Oracles;

/// <summary>
/// The paper's quantities, worked out from the decisions and losses alone. Φ is given as maps from action to action,
/// and every vector has an entry for each map.
/// </summary>
internal sealed class RegretHistory
{
    /// <param name="rounds">What was played.</param>
    /// <param name="maps">Φ.</param>
    /// <param name="predicts">Whether the prediction is the last change, rather than zero.</param>
    /// <param name="plus">Whether regret is clipped at zero.</param>
    public RegretHistory(List<PlayedRound> rounds, int[][] maps, bool predicts, bool plus)
    {
        double[] zero = new double[maps.Length];
        Regrets.Add(zero);
        foreach (PlayedRound round in rounds)
        {
            double[] change = Array.ConvertAll(maps, map => Change(round, map));
            Predictions.Add(predicts && Changes.Count > 0 ? Changes[^1] : zero);
            Changes.Add(change);

            double[] regret = [.. Regrets[^1].Zip(change, (sum, more) => sum + more)];
            Regrets.Add(plus ? PositivePart(regret) : regret);
        }
    }

    /// <summary>s in each round.</summary>
    public List<double[]> Changes { get; } = [];

    /// <summary>m in each round.</summary>
    public List<double[]> Predictions { get; } = [];

    /// <summary>R before each round, and then after the last.</summary>
    public List<double[]> Regrets { get; } = [];

    public int MapCount => Regrets[0].Length;

    /// <summary>The largest sum of changes, never clipped.</summary>
    public double Regret => Enumerable.Range(0, MapCount).Max(map => Changes.Sum(change => change[map]));

    public static int[][] Maps(string phi, int actions) => phi switch
    {
        "external" => [.. Enumerable.Range(0, actions).Select(to => Enumerable.Repeat(to, actions).ToArray())],
        "internal" => [.. MapsThatMoveOneAction(actions)],
        _ => [.. AllMaps(actions)],
    };

    public static double Norm(IEnumerable<double> vector, double p)
    {
        if (double.IsInfinity(p)) return vector.Max(Math.Abs);
        return Math.Pow(vector.Sum(entry => Math.Pow(Math.Abs(entry), p)), 1 / p);
    }

    public static double Distance(double[] from, double[] to, double p) => Norm(from.Zip(to, (x, y) => x - y), p);

    public static double[] PositivePart(double[] vector) => Array.ConvertAll(vector, entry => Math.Max(0, entry));

    /// <summary>‖s − m‖ₚ in each round.</summary>
    public double[] Errors(double p) =>
        [.. Changes.Zip(Predictions, (change, prediction) => Distance(change, prediction, p))];

    /// <summary>η in each round.</summary>
    public double[] Steps(string schedule, double firstStep)
    {
        double[] errors = Errors(double.PositiveInfinity);
        double[] steps = new double[errors.Length];
        double squaredErrors = 0;
        for (int t = 0; t < steps.Length; t++)
        {
            steps[t] = schedule switch
            {
                "constant" => firstStep,
                "sqrt" => firstStep / Math.Sqrt(t + 1),
                _ => 1 / Math.Sqrt((1 / (firstStep * firstStep)) + squaredErrors),
            };
            squaredErrors += errors[t] * errors[t];
        }
        return steps;
    }

    private static double Change(PlayedRound round, int[] map) =>
        round.Decision.Select((share, action) => share * (round.Loss[action] - round.Loss[map[action]])).Sum();

    private static IEnumerable<int[]> MapsThatMoveOneAction(int actions)
    {
        for (int from = 0; from < actions; from++)
        {
            for (int to = 0; to < actions; to++)
            {
                if (to == from) continue;
                int[] map = [.. Enumerable.Range(0, actions)];
                map[from] = to;
                yield return map;
            }
        }
    }

    /// <summary>The nⁿ maps, as the digits of each number in base n.</summary>
    private static IEnumerable<int[]> AllMaps(int actions)
    {
        int count = (int)Math.Pow(actions, actions);
        for (int number = 0; number < count; number++)
        {
            int[] map = new int[actions];
            int rest = number;
            for (int action = 0; action < actions; action++)
            {
                map[action] = rest % actions;
                rest /= actions;
            }
            yield return map;
        }
    }
}
