namespace Cfr.Engine.Tests.Oracles;

/// <summary>The paper's quantities, worked out from the decisions and losses alone, for a Φ given as functions from action to action.</summary>
internal sealed class Ledger
{
    public Ledger(List<Turn> turns, int[][] maps, bool predicts, bool plus)
    {
        Changes = [.. turns.Select(turn => maps.Select(map => turn.Decision.Select((share, i) => share * (turn.Loss[i] - turn.Loss[map[i]])).Sum()).ToArray())];
        Predictions = [.. Changes.Select((_, t) => predicts && t > 0 ? Changes[t - 1] : new double[maps.Length])];
        Regrets = [new double[maps.Length]];
        foreach (double[] change in Changes) Regrets.Add([.. Regrets[^1].Zip(change, (sum, more) => plus ? Math.Max(0, sum + more) : sum + more)]);
    }

    public double[][] Changes { get; }

    public double[][] Predictions { get; }

    /// <summary>The vector before each round, and then after the last.</summary>
    public List<double[]> Regrets { get; }

    public double Regret => Changes[0].Select((_, map) => Changes.Sum(change => change[map])).Max();

    public static int[][] Maps(string phi, int size) => phi switch
    {
        "external" => [.. Enumerable.Range(0, size).Select(to => Enumerable.Repeat(to, size).ToArray())],
        "internal" => [.. from source in Enumerable.Range(0, size) from to in Enumerable.Range(0, size) where source != to select Enumerable.Range(0, size).Select(i => i == source ? to : i).ToArray()],
        _ => [.. Enumerable.Range(0, (int)Math.Pow(size, size)).Select(code => Enumerable.Range(0, size).Select(i => code / (int)Math.Pow(size, i) % size).ToArray())],
    };

    public static double Norm(IEnumerable<double> vector, double p) =>
        double.IsInfinity(p) ? vector.Max(Math.Abs) : Math.Pow(vector.Sum(entry => Math.Pow(Math.Abs(entry), p)), 1 / p);

    /// <summary>‖s − m‖ in each round.</summary>
    public double[] Errors(double p) => [.. Changes.Zip(Predictions, (change, hope) => Norm(change.Zip(hope, (seen, hoped) => seen - hoped), p))];

    /// <summary>η in each round.</summary>
    public double[] Steps(string step, double first)
    {
        double[] errors = Errors(double.PositiveInfinity);
        return [.. errors.Select((_, t) => step == "constant" ? first : step == "sqrt" ? first / Math.Sqrt(t + 1) : 1 / Math.Sqrt((1 / (first * first)) + errors.Take(t).Sum(error => error * error)))];
    }
}
