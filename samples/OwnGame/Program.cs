using Cfr.Engine;
using OwnGame;

Game game = Game.Define("Bluff", players: 2, new Bluff());
using var solver = new Solver(game);
Report report = solver.Run(new StopRule { Target = 1e-9 });
Console.WriteLine($"Value {report.Values[0]:F6}; a deuce bluffs {solver.Strategy(1, "deuce")[1]:F6} of the time");
