using Cfr.Engine;
using Cfr.Games;
using OwnRules;

const int Iterations = 1000;

Game game = args is [string path] ? GameFile.Load(path) : GameFile.Parse("game = \"leduc\"");
var schedules = new HyperparameterSchedules(Iterations);
(string Name, SolverOptions Options)[] rules =
[
    ("cfr+", new SolverOptions { Algorithm = Algorithm.Parse("cfr+") }),
    ("regret matching+", new SolverOptions { Minimizer = new RegretMatchingPlus() }),
    ("HS-DCFR(30)", schedules.Dcfr),
    ("HS-PCFR+(30)", schedules.PcfrPlus),
    ("APCFR+", AsymmetricPrediction.ApcfrPlus),
    ("RTCFR+, last iterate", new RewardTransformation().RtcfrPlus),
];

Console.WriteLine($"Exploitability in {game.Title} after {Iterations} iterations");
foreach ((string name, SolverOptions options) in rules)
{
    using var solver = new Solver(game, options);
    Report report = solver.Run(new StopRule { Iterations = Iterations });
    Console.WriteLine($"  {name,-22}{report.Exploitability:0.00e+0}");
}
