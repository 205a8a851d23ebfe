using LeastSquares;

var problem = Regression.Example();
foreach (int rounds in new[] { 10, 100, 1000, 10_000 })
{
    var learner = problem.Fit(rounds);
    Console.WriteLine($"{rounds,6} rounds: loss {problem.Loss(learner.Average):F10}, regret {learner.Regret:F3}, promised at most {learner.RegretBound:F3}");
}
Console.WriteLine($"Weights: {string.Join(' ', problem.Fit(10_000).Average.Select(weight => $"{Math.Round(weight, 3) + 0.0}"))}");
