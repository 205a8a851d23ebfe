using Cfr.Engine;
using OwnGame;

Game game = Game.Define("Bluff", players: 2, new Bluff());
using var solver = new Solver(game);
Report report = solver.Run(new StopRule { Target = 1e-9 });

// A deuce may check or bet, in that order.
double bluffs = solver.Strategy(player: 1, "deuce")[1];
Console.WriteLine($"Value {report.Values[0]:F6}; a deuce bluffs {bluffs:F6} of the time");
