using Cfr.Engine.Learning;
using LeastSquares;

const int MaxRounds = 10_000;

var problem = Regression.Example();
for (int rounds = 10; rounds <= MaxRounds; rounds *= 10)
{
    Learner learner = problem.Fit(rounds);
    double loss = problem.Loss(learner.Average);
    Console.WriteLine(
        $"{rounds,6} rounds: loss {loss:F10}, regret {learner.Regret:F3}, promised at most {learner.RegretBound:F3}");
}

// Adding zero turns a rounded −0 into 0.
IEnumerable<double> weights = problem.Fit(MaxRounds).Average.Select(weight => Math.Round(weight, 3) + 0.0);
Console.WriteLine($"Weights: {string.Join(' ', weights)}");
